import { emptyTransitions, normalised, packEmissions, UNKNOWN_WORD, type MarkovModel } from '../../markov/markov-model';
import { LimitError } from '../../util/errors';
import { seededRandom } from '../../util/random';
import { Tagger } from './tagger';

const MAX_EMISSIONS = 20_000_000;

/**
 * Makes a random model. Its probabilities are never zero, and uneven enough for Baum-Welch to tell the states apart.
 */
export function randomModel(stateCount: number, words: readonly string[], seed: number): MarkovModel {
  const size = stateCount * words.length;
  if (size > MAX_EMISSIONS)
    throw new LimitError(
      `${stateCount} states times ${words.length} words is past the limit of ${MAX_EMISSIONS / 1e6} million emissions`,
    );
  const random = seededRandom(seed);
  const weight = (): number => 0.05 - Math.log(1 - random());
  const transitions = emptyTransitions(stateCount).map((row) => row.map(weight));
  transitions[stateCount][stateCount] = 0;
  return normalised({
    states: Array.from({ length: stateCount }, (_, state) => `q${state + 1}`),
    words,
    isChain: false,
    hasStop: true,
    transitions,
    firstEmission: Int32Array.from({ length: words.length + 1 }, (_, word) => word * stateCount),
    emitter: Int32Array.from({ length: size }, (_, at) => at % stateCount),
    emission: new Float64Array(size).map(weight),
  });
}

/**
 * Turns a tagger into a bigram model over its words and `moreWords`. Each tag's emissions are scaled to sum to 1. For a
 * smoothed tagger, unknown words become the one word `<unk>`, which each tag emits as often as it has words seen once.
 */
export function modelOfTagger(trained: Tagger, moreWords: Iterable<string> = []): MarkovModel {
  const tagger = trained.options.order === 2 ? trained : new Tagger(trained.counts, { ...trained.options, order: 2 });
  const { lexicon } = tagger.counts;
  const words = [...new Set([...lexicon.words.all, ...moreWords])];
  // Each word is looked up in second position, because the first word of a sentence has different candidates.
  const byWord = words.map((word) => {
    const [, { tags, emissions }] = tagger.candidates([word, word]);
    return new Map(tags.map((tag, at) => [tag, Math.exp(emissions[at])]));
  });
  const emitting = new Set(byWord.flatMap((emissions) => [...emissions.keys()]));
  const unknown = new Map<number, number>();
  lexicon.tagsOfWord.forEach((seen, word) => {
    for (const { tag, count } of seen) {
      if (!emitting.has(tag)) byWord[word].set(tag, count);
      if (lexicon.wordTotals[word] === 1) unknown.set(tag, (unknown.get(tag) ?? 0) + 1 / lexicon.tagTotals[tag]);
    }
  });
  if (tagger.options.smoothing !== 'none' && unknown.size > 0 && !words.includes(UNKNOWN_WORD)) {
    words.push(UNKNOWN_WORD);
    byWord.push(unknown);
  }
  const estimated = tagger.lattice([]).transitions;
  const transitions = emptyTransitions(estimated.boundary).map((_, state) =>
    estimated.row(estimated.boundary, state).map(Math.exp),
  );
  return normalised({
    states: tagger.tagNames,
    words,
    isChain: false,
    hasStop: true,
    transitions,
    ...packEmissions(byWord),
  });
}
