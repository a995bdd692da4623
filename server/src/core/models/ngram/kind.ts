import { counted } from '../../../protocol/numbers';
import { DEFAULT_SETTINGS } from '../../../protocol/settings';
import { MAX_ORDER } from '../../../protocol/training';
import type { Sentence } from '../../corpus/sentence';
import type { SmoothingOptions } from '../../estimation/smoothing/methods';
import { evaluatePerplexity } from '../../evaluation/perplexity';
import { defineKind } from '../../interfaces/kind';
import { resolveOptions, type OptionSchema } from '../../interfaces/option-schema';
import { wordSentences } from '../../sources/word-sentences';
import { ContractionCounter } from '../../text/contractions';
import { UserError } from '../../util/errors';
import type { Monitor } from '../../util/monitor';
import { describeOrder, NgramModel, tokenizerFor } from './model';
import { loadNgrams, saveNgrams } from './saved';
import { ORDER, orderChoices, SMOOTHING, SMOOTHING_PARAMETERS, withParameter } from './smoothing-options';
import { betweenMarkers, END, isMarker, RESERVED_WORDS } from './vocabulary';
import { WordCounts } from './word-counts';

const SCHEMA = {
  description: 'an n-gram model',
  options: {
    order: {
      ...ORDER,
      min: 1,
      max: MAX_ORDER,
      choices: orderChoices(1, MAX_ORDER),
      default: ({ lm }) => lm.order,
      help: `1 to ${MAX_ORDER}`,
    },
    smoothing: { ...SMOOTHING, default: ({ lm }) => lm.smoothing },
    ...SMOOTHING_PARAMETERS,
  } satisfies OptionSchema,
};

function countWords(examples: Iterable<Sentence>, order: number): WordCounts {
  const counts = new WordCounts(order);
  const contracted = new ContractionCounter();
  for (const { words, contractions } of examples) {
    counts.add(words);
    if (contractions) contracted.add(words, contractions, 1);
  }
  const frequencies = counts.frequencies();
  if (frequencies[END] === 0) throw new UserError('it has no sentence to train on');
  counts.expansions = contracted.expansions((word) => frequencies[counts.words.find(word) ?? -1] ?? 0);
  return counts;
}

function ngramModel(counts: WordCounts, options: SmoothingOptions, monitor?: Monitor): NgramModel {
  const { order, words } = counts;
  const { model, notes } = counts.estimate(options, () => monitor?.report({ message: 'Smoothing' }));
  for (const note of notes) monitor?.warn(note);
  const frequencies = counts.frequencies();
  const tokens = frequencies.reduce((sum, count) => sum + count, 0) - frequencies[END];
  const sizes = [
    counted(tokens, 'token'),
    counted(words.size - RESERVED_WORDS.length, 'word form'),
    options.smoothing === 'none' ? 'unsmoothed' : `${options.smoothing} smoothing`,
  ];
  return new NgramModel({
    model,
    summary: `${describeOrder(order)}: ${sizes.join(', ')}`,
    frequencies: () => frequencies,
    expansions: counts.expansions,
    saved: () => ({ kind: 'lm', options: { order, ...options }, data: saveNgrams(counts) }),
  });
}

export const NGRAM = defineKind({
  id: 'lm',
  method: 'ngram',
  title: 'N-gram model',
  purpose: 'predicts each word from those before it',
  verb: 'score',
  isDefault: true,
  needs: ['words'],
  assigns: [],
  ...SCHEMA,
  ignores: ['vertical', 'horizontal', 'keepFunctionTags', 'keepTraces'],
  texts: [
    {
      extension: 'arpa',
      title: 'ARPA',
      notAs: { extensions: ['gz', 'lm'], advice: 'write ARPA to an .arpa file, and rename or compress that' },
    },
  ],
  *read(sources, options, monitor, tokenizer = tokenizerFor([])) {
    for (const example of wordSentences(sources, options, monitor, tokenizer)) {
      if (!example.words.some(isMarker)) yield example;
      else for (const words of betweenMarkers(example.words)) yield { words, tags: [] };
    }
  },
  train: (sentences, options, monitor) =>
    ngramModel(countWords(sentences, options.order), withParameter(options), monitor),
  evaluate: evaluatePerplexity,
  load(savedOptions, data) {
    const { counts, options } = loadNgrams(savedOptions, data);
    return ngramModel(counts, options);
  },

  compareSmoothings(training, options) {
    const counts = countWords(training, resolveOptions(SCHEMA, { ...options, smoothing: undefined }).order);
    return {
      subject: describeOrder(counts.order).toLowerCase(),
      columns: [
        { title: 'Perplexity, known words', digits: 3 },
        { title: 'Perplexity, all words', digits: 3 },
      ],
      isHigherBetter: false,
      explanation:
        'Lower is better. The ranking leaves out the unknown words’ own terms. A perplexity is missing where something has probability zero.',
      measure(smoothing, heldOut, monitor) {
        const model = ngramModel(counts, withParameter(resolveOptions(SCHEMA, { ...options, smoothing })), monitor);
        const { figures } = evaluatePerplexity(model, heldOut, DEFAULT_SETTINGS.parser, monitor);
        return [figures.perplexityKnown, figures.perplexity];
      },
    };
  },
});
