import type { TaggedSentence } from '../../corpus/sentence';
import type { LexiconCounts } from '../../estimation/lexicon/counts';
import { seededRandom, shuffle } from '../../util/random';
import type { Steps } from '../../util/steps';
import { Gradient } from './gradient';
import { prepareTrainingSet, type TrainingSet } from './training-set';
import { WEIGHT_UNIT, type Weights } from './weights';

const LEARNING_RATE = 0.15;
/** AdaGrad starts from this sum of squares, so that a first, tiny derivative does not make a full step. */
const INITIAL_SQUARES = 1;
const DROPOUT = { feature: 0.25, dictionary: 0.2, word: 0.1 };
const SHORTCUTS = { beam: 7, maxCandidates: 10, negligible: 0.01 };
/** Smaller weights are dropped after training. */
const MIN_WEIGHT = 0.05;
/** Training leaves a model a little too sure of itself. This factor calibrates its posteriors, and changes no best path. */
const SHRINK = 0.8;
/** Before training, a word is likely to have its usual tag. A small corpus could not teach that for each rare tag. */
const USUAL_TAG_PRIOR = 3;
/** A longer sentence is trained on in pieces, because the weights change only once for each. */
const MAX_PIECE_LENGTH = 250;
const TOKENS_PER_STEP = 10_000;

export interface CrfSettings {
  passes: number;
  seed: number;
}

function sparseWeights({ hashes, lexicon }: TrainingSet, gradient: Gradient): Weights {
  const [{ weights, width }, tagCount] = [gradient, lexicon.tags.size];
  const units = (index: number): number => Math.round((SHRINK * weights[index]) / WEIGHT_UNIT);
  const [kept, starts, entries] = [[] as number[], [0], [] as number[]];
  hashes.forEach((hash, feature) => {
    for (let tag = 0, index = feature * width; tag < tagCount; tag++, index++)
      if (Math.abs(weights[index]) >= MIN_WEIGHT) entries.push(tag, units(index));
    if (entries.length === 2 * starts[kept.length]) return;
    kept.push(hash);
    starts.push(entries.length / 2);
  });
  const side = tagCount + 1;
  return {
    hashes: Int32Array.from(kept),
    starts: Int32Array.from(starts),
    entries: Int16Array.from(entries),
    transitions: new Int16Array(side ** 2).map((_, at) =>
      units(gradient.transitionAt(Math.floor(at / side), at % side)),
    ),
  };
}

function inPieces({ words, tags }: TaggedSentence): TaggedSentence[] {
  return Array.from({ length: Math.ceil(words.length / MAX_PIECE_LENGTH) }, (_, piece) => {
    const [start, end] = [piece * MAX_PIECE_LENGTH, (piece + 1) * MAX_PIECE_LENGTH];
    return { words: words.slice(start, end), tags: tags.slice(start, end) };
  });
}

/** Trains a linear-chain CRF by AdaGrad, one sentence at a time. Dropping features at random is its regularisation. */
export function* trainCrf(
  corpus: readonly TaggedSentence[],
  { passes, seed }: CrfSettings,
  onProgress: (fraction: number) => void,
): Steps<{ lexicon: LexiconCounts; weights: Weights }> {
  const sentences = corpus.flatMap(inPieces);
  const set = yield* prepareTrainingSet(sentences);
  const gradient = new Gradient(set, SHORTCUTS);
  const { weights } = gradient;
  for (const tag of set.lexicon.tags.all.keys()) weights[tag * gradient.width + tag] = USUAL_TAG_PRIOR;
  const squares = new Float32Array(weights.length);
  const [random, order, total] = [seededRandom(seed), [...sentences.keys()], passes * set.tags.length];
  const dropout = { ...DROPOUT, random };
  const state = { rate: LEARNING_RATE };
  function descend(index: number, derivative: number): void {
    const sum = (squares[index] += derivative * derivative);
    weights[index] -= (state.rate * derivative) / Math.sqrt(sum + INITIAL_SQUARES);
  }
  for (let pass = 0, done = 0, reported = 0; pass < passes; pass++) {
    shuffle(order, random);
    for (const sentence of order) {
      // The rate falls to zero over the second half, which does as much as averaging the weights would.
      state.rate = LEARNING_RATE * Math.min(1, 2 * (1 - done / total));
      gradient.compute(sentence, descend, dropout);
      done += sentences[sentence].words.length;
      if (done - reported < TOKENS_PER_STEP) continue;
      onProgress((reported = done) / total);
      yield;
    }
  }
  return { lexicon: set.lexicon, weights: sparseWeights(set, gradient) };
}
