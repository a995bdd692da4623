import type { TrellisView } from '../../server/src/protocol/sentence-views';
import type {
  AutomatonView,
  ClassificationView,
  SpansView,
  WordScore,
  WordScoresView,
} from '../../server/src/protocol/sequence-views';
import type { ReportView } from '../../server/src/protocol/views';
import { trellisOf } from './fixtures';

export const MARKUP = '<b>&"x"';

/** A hidden Markov model without a stop. */
export const WEATHER: AutomatonView = {
  kind: 'automaton',
  states: [
    {
      name: 'Hot',
      start: 0.8,
      stop: 0,
      line: 3,
      emissions: [
        { word: 'swim', probability: 0.7 },
        { word: 'read', probability: 0.3 },
      ],
    },
    { name: 'Mild', start: 0, stop: 0, line: 7, emissions: [{ word: 'walk', probability: 0.6 }], omittedEmissions: 4 },
    {
      name: 'Cold',
      start: 0.2,
      stop: 0,
      line: 11,
      emissions: [
        { word: 'read', probability: 0.9 },
        { word: MARKUP, probability: 0.1 },
      ],
    },
  ],
  arcs: [
    [0.6, 0.35, 0.05],
    [0.3, 0.4, 0.3],
    [0.02, 0.28, 0.7],
  ].flatMap((row, from) => row.map((probability, to) => ({ from, to, probability }))),
  omitted: { states: 0, arcs: 0 },
  path: {
    words: ['swim', 'swim', 'read'],
    steps: [
      { state: 0, log10: Math.log10(0.56) },
      { state: 0, arc: 0, log10: Math.log10(0.42) },
      { state: 2, arc: 2, log10: Math.log10(0.045) },
    ],
    log10: Math.log10(0.56 * 0.42 * 0.045),
    totalLog10: -1.2,
  },
};

/** An automaton that reads words, with parallel arcs and a jump by smoothing. */
export const TICKETS: AutomatonView = {
  kind: 'automaton',
  states: [
    { name: '0', start: 1, stop: 0 },
    { name: '1', start: 0, stop: 0 },
    { name: '2', start: 0, stop: 0.75 },
  ],
  arcs: [
    { from: 0, to: 1, word: 'to', probability: 1 },
    ...Object.entries({ york: 0.4, bath: 0.3, hull: 0.15, ely: 0.1, rye: 0.05 }).map(([word, probability]) => ({
      from: 1,
      to: 2,
      word,
      probability,
    })),
    { from: 2, to: 2, word: 'please', probability: 0.25 },
  ],
  omitted: { states: 2, arcs: 5 },
  path: {
    words: ['to', 'rye', 'via', 'york'],
    steps: [
      { state: 1, arc: 0, log10: 0 },
      { state: 2, arc: 5, log10: -1.3 },
      { state: 1, log10: -4 },
      { state: 2, arc: 1, log10: -0.4 },
    ],
    log10: -5.8,
    totalLog10: -5.7,
  },
};

/** From sentences of `word:log10:order`, under a bigram model. */
export function scoresOf(...texts: string[]): WordScoresView {
  const sentences = texts.map((text) => {
    const tokens = `${text} </s>:-1:2`.split(' ').map((token) => token.split(':'));
    const words = tokens.map(([word, value, length], index): WordScore => {
      const [log10, order, history] = [Number(value), Number(length), [tokens[index - 1]?.[0] ?? '<s>']];
      const terms: WordScore['terms'] =
        order === 2
          ? [{ kind: 'probability', words: [...history, word], log10 }]
          : [
              { kind: 'back-off', words: history, log10: -1 },
              { kind: 'probability', words: [word], log10: log10 + 1 },
            ];
      return {
        word,
        log10,
        order,
        isUnknown: order === 0,
        history,
        terms,
        likeliest: [{ word: 'sleep', log10: -0.5 }],
      };
    });
    const log10 = words.reduce((sum, word) => sum + word.log10, 0);
    return { words, log10, perplexity: 10 ** (-log10 / words.length) };
  });
  return { kind: 'word-scores', order: 2, sentences };
}

export const AUTHORS: ClassificationView = {
  kind: 'classification',
  models: [
    { label: 'sailor', log10: -8, probability: 10 / 11 },
    { label: 'farmer', log10: -9, probability: 1 / 11 },
  ],
  sentences: [
    [
      { word: 'the', lead: 0 },
      { word: 'tide', lead: 2 },
    ],
    [{ word: MARKUP, lead: -1 }],
  ],
  omittedSentences: 3,
  evidence: [
    { word: 'tide', count: 2, lead: 2 },
    { word: MARKUP, count: 1, lead: -1 },
  ],
};

export const NAMES: SpansView = {
  kind: 'spans',
  words: [
    { word: 'Ada', feature: 'first word', unknown: false },
    { word: 'Quill', feature: 'capitalised', unknown: true },
    { word: 'left', feature: 'lower case', unknown: false },
    { word: MARKUP, feature: 'other', unknown: true },
  ],
  spans: [
    { start: 1, end: 2, label: 'LOC', confidence: 0.125, isChosen: false },
    { start: 0, end: 2, label: 'PER', confidence: 0.8, isChosen: true },
  ],
  trellis: trellisOf(`Ada:B-PER,O Quill:I-PER,B-LOC left:O ${MARKUP}:O`),
};

export const RANKING: ReportView = {
  kind: 'report',
  title: 'Smoothings',
  paragraphs: [`Katz is best on ${MARKUP}.`],
  curve: {
    xLabel: 'Iteration',
    yLabel: 'Log likelihood',
    points: [-1250, -1100, -1040, -1031.5].map((y, x) => ({ x, y })),
  },
  tables: [
    {
      caption: 'Held out',
      columns: [{ title: 'Method' }, { title: 'Perplexity', digits: 2 }],
      rows: [
        ['add-one', 1200.5],
        ['none', null],
        ['Katz', 99.125],
        [`=${MARKUP}`, 300],
      ],
      bestRow: 2,
    },
    { columns: [{ title: 'Note' }], rows: [['second']] },
  ],
};

export const ENDLESS: TrellisView = {
  ...trellisOf('swim:Hot,Cold read:Cold,Hot,A,B,C,D,E,F,Mild'),
  isEndless: true,
  paths: [
    { tags: ['Hot', 'Cold'], log10: -2 },
    { tags: ['Hot', 'Mild'], log10: -3 },
  ],
};
