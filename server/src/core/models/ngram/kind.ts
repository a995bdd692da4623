import { loadNgrams, saveNgrams } from './saved';
import { UserError } from '../../util/errors';
import { betweenMarkers, END, isMarker, RESERVED_WORDS } from './vocabulary';
import { WordCounts } from './word-counts';
import type { SmoothingOptions } from '../../estimation/smoothing/methods';
import { ContractionCounter } from '../../text/contractions';
import { counted } from '../../../protocol/numbers';
import { DEFAULT_SETTINGS } from '../../../protocol/settings';
import { MAX_ORDER } from '../../../protocol/training';
import { evaluatePerplexity } from '../../evaluation/perplexity';
import type { ModelKind } from '../../interfaces/kind';
import type { Example } from '../../formats/corpus';
import type { Monitor } from '../../util/monitor';
import { wordSentences } from '../../sources/word-sentences';
import { smoothingOptionsOf } from './smoothing-options';
import type { TrainingOptions } from '../../interfaces/training-options';
import { describeOrder, NgramModel, tokenizerFor } from './model';

const DESCRIPTION = 'an n-gram model';

export function countWords(examples: Iterable<Example>, options: TrainingOptions): WordCounts {
  const { order = (options.defaults ?? DEFAULT_SETTINGS).lm.order } = options;
  if (!Number.isInteger(order) || order < 1 || order > MAX_ORDER)
    throw new UserError(`${DESCRIPTION} has an order from 1 to ${MAX_ORDER}, not ${order}`);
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

export function ngramModel(counts: WordCounts, options: SmoothingOptions, monitor?: Monitor): NgramModel {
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

export const NGRAM: ModelKind = {
  verb: 'score',
  description: DESCRIPTION,
  *read(sources, options, monitor, tokenizer = tokenizerFor([])) {
    for (const example of wordSentences(sources, options, monitor, tokenizer)) {
      if (!example.words.some(isMarker)) yield example;
      else for (const words of betweenMarkers(example.words)) yield { words, tags: [] };
    }
  },
  train(examples, options, monitor) {
    const smoothing = smoothingOptionsOf(options, (options.defaults ?? DEFAULT_SETTINGS).lm.smoothing, DESCRIPTION);
    return ngramModel(countWords(examples, options), smoothing, monitor);
  },
  evaluate: evaluatePerplexity,
  load(savedOptions, data) {
    const { counts, options } = loadNgrams(savedOptions, data);
    return ngramModel(counts, options);
  },
};
