import { counted, formatCount } from '../../../protocol/numbers';
import type { ReportTable, ReportView } from '../../../protocol/views';
import { linkedPlace, placeName } from '../../sources/example-places';
import { excerpt } from '../../util/excerpt';
import { append, increment } from '../../util/names';
import { f1Of, percent } from '../shares';
import type { Bracket } from './bracket-score';
import { figuresOf, type TreeFigures } from './figures';
import type { ScoredTree } from './scored-tree';

const LENGTH_STEP = 10;
/** EVALB gives its figures a second time for the sentences up to this length. */
export const CUTOFF_LENGTH = 40;
const MAX_EXAMPLES = 30;

const counts = (...titles: string[]): ReportTable['columns'] => titles.map((title) => ({ title, digits: 0 }));
const scores = (...titles: string[]): ReportTable['columns'] => titles.map((title) => ({ title, digits: 2 }));

export function summaryTable(all: TreeFigures, short: TreeFigures): ReportTable {
  const measures: [string, keyof TreeFigures][] = [
    ['Labelled precision, %', 'precision'],
    ['Labelled recall, %', 'recall'],
    ['F1', 'f1'],
    ['Exact match, %', 'exactMatch'],
    ['Crossing brackets per parse', 'averageCrossing'],
    ['No crossing, %', 'noCrossing'],
    ['At most two crossing, %', 'twoOrFewerCrossing'],
    ['Tag accuracy, %', 'tagAccuracy'],
  ];
  const sets = short.sentences > 0 && short.sentences < all.sentences ? [all, short] : [all];
  return {
    caption: 'Scores',
    columns: [{ title: 'Measure' }, ...scores('All sentences', `Up to ${CUTOFF_LENGTH} words`).slice(0, sets.length)],
    rows: measures.map(([name, key]) => [name, ...sets.map((set) => (Number.isNaN(set[key]) ? null : set[key]))]),
  };
}

const MISTAKES = [
  { kind: 'missed', column: 2, name: 'Missed', meaning: 'that the gold has and the parser lacks' },
  { kind: 'extra', column: 3, name: 'Extra', meaning: 'that the parser has and the gold lacks' },
] as const;

interface Mistake {
  sentence: ScoredTree;
  bracket: Bracket;
}

function mistakesByLabel(sentences: readonly ScoredTree[], kind: 'missed' | 'extra'): Map<string, Mistake[]> {
  const groups = new Map<string, Mistake[]>();
  for (const sentence of sentences)
    for (const bracket of sentence[kind]) append(groups, bracket.label, { sentence, bracket });
  return groups;
}

function examplesReport(title: string, meaning: string, mistakes: readonly Mistake[]): ReportView {
  const shown = mistakes.slice(0, MAX_EXAMPLES);
  const rest = shown.length < mistakes.length ? ` These are the first ${formatCount(shown.length)}.` : '';
  const table: ReportTable = {
    columns: [{ title: 'Where' }, { title: 'Phrase' }],
    rows: shown.map(({ sentence: { example, index }, bracket: { start, end } }) => [
      placeName(example, index),
      excerpt(example.words.slice(start, end)),
    ]),
    links: shown.flatMap(({ sentence }, row) => {
      const place = linkedPlace(sentence.example);
      return place ? [{ row, place }] : [];
    }),
  };
  return {
    kind: 'report',
    title,
    paragraphs: [`${counted(mistakes.length, 'bracket')} ${meaning}.${rest}`],
    tables: [table],
  };
}

/** Lists the scores by label, commonest first. The counts of missed and extra brackets open their examples. */
export function labelTable(sentences: readonly ScoredTree[]): ReportTable {
  const found = new Map<string, number>();
  for (const sentence of sentences) for (const { label } of sentence.found) increment(found, label);
  const [allMissed, allExtra] = [mistakesByLabel(sentences, 'missed'), mistakesByLabel(sentences, 'extra')];
  const labels = [...new Set([...found.keys(), ...allMissed.keys(), ...allExtra.keys()])]
    .map((label) => {
      const [matched, missed, extra] = [found.get(label) ?? 0, allMissed.get(label) ?? [], allExtra.get(label) ?? []];
      return { label, matched, missed, extra, gold: matched + missed.length, predicted: matched + extra.length };
    })
    .sort((a, b) => b.gold - a.gold || b.predicted - a.predicted || (a.label < b.label ? -1 : 1));
  return {
    caption: 'By label',
    columns: [{ title: 'Label' }, ...counts('Gold', 'Missed', 'Extra'), ...scores('Precision', 'Recall', 'F1')],
    rows: labels.map(({ label, missed, extra, matched, gold, predicted }) => [
      label,
      gold,
      missed.length,
      extra.length,
      predicted > 0 ? percent(matched, predicted) : null,
      gold > 0 ? percent(matched, gold) : null,
      f1Of({ matched, gold, predicted }),
    ]),
    links: labels.flatMap((entry, row) =>
      MISTAKES.filter(({ kind }) => entry[kind].length > 0).map(({ kind, column, name, meaning }) => ({
        row,
        column,
        view: examplesReport(`${name} ${entry.label}`, meaning, entry[kind]),
      })),
    ),
  };
}

export function lengthTable(sentences: readonly ScoredTree[]): ReportTable {
  const lastBand = CUTOFF_LENGTH / LENGTH_STEP;
  const bands = new Map<number, ScoredTree[]>();
  for (const sentence of sentences)
    append(bands, Math.min(lastBand, Math.floor((sentence.length - 1) / LENGTH_STEP)), sentence);
  return {
    caption: 'By length',
    columns: [{ title: 'Words' }, ...counts('Sentences'), ...scores('Precision', 'Recall', 'F1', 'Exact match')],
    rows: [...bands]
      .sort(([a], [b]) => a - b)
      .map(([band, bandSentences]) => {
        const { precision, recall, f1, exactMatch, goldBrackets, predictedBrackets } = figuresOf(bandSentences);
        return [
          `${band * LENGTH_STEP + 1}${band === lastBand ? '+' : `–${(band + 1) * LENGTH_STEP}`}`,
          bandSentences.length,
          predictedBrackets > 0 ? precision : null,
          goldBrackets > 0 ? recall : null,
          goldBrackets + predictedBrackets > 0 ? f1 : null,
          exactMatch,
        ];
      }),
  };
}
