import { seededRandom, shuffle } from '../../util/random';
import type { Steps } from '../../util/steps';
import type { LexiconCounts } from './counts';
import { FeatureRows } from './feature-rows';
import { wordFeatures } from './word-features';

const RARE_COUNT = 10;
const EPOCHS = 2;
const LEARNING_RATE = 0.25;
/** Gradients below this are skipped, which leaves a few tags to update for most words. */
const NEGLIGIBLE_ERROR = 0.005;
/** A tag this far below the best, in nats, cannot be a candidate, so its exponential is not computed. */
const NEGLIGIBLE_SCORE = -8;
const MAX_EXAMPLES = 40_000;
const EXAMPLES_PER_STEP = 250;

interface Example {
  features: number[];
  /** Pairs of a column and the share of the word's occurrences that bear its tag. */
  shares: number[];
}

function trainingWords({ wordTotals }: LexiconCounts): number[] {
  const all = wordTotals.map((_, word) => word).filter((word) => wordTotals[word] > 0);
  const rare = all.filter((word) => wordTotals[word] <= RARE_COUNT);
  // A repetitive corpus has too few rare words to be representative, so all its words are used.
  const words = rare.length * 4 >= all.length ? rare : all;
  shuffle(words, seededRandom(1));
  return words.slice(0, MAX_EXAMPLES);
}

/**
 * Makes a training example from a copy of a word's counts, because they may change between the steps of training. A new
 * tag is added to `openTags`.
 */
function exampleOf(word: number, counts: LexiconCounts, openTags: number[], columnOfTag: number[]): Example {
  const seen = counts.tagsOfWord[word];
  const shares = new Array<number>(2 * seen.length);
  for (let index = 0; index < seen.length; index++) {
    const { tag, count } = seen[index];
    shares[2 * index] = columnOfTag[tag] ??= openTags.push(tag) - 1;
    shares[2 * index + 1] = count / counts.wordTotals[word];
  }
  return { features: wordFeatures(counts.words.all[word], counts), shares };
}

/**
 * P(tag | the form of a word), by multinomial logistic regression on the corpus's rare words,
 * since those are the ones that unseen words resemble.
 */
export class TagGuesser {
  private readonly weights: Float32Array;
  /** The log frequency of each open tag, so that a small corpus starts from a fair guess. */
  private readonly bias: Float64Array;

  /** `openTags` are the tags of rare words. They exclude most closed classes. */
  private constructor(
    private readonly counts: LexiconCounts,
    readonly openTags: number[],
    private readonly rows: FeatureRows,
  ) {
    this.weights = new Float32Array(rows.size * openTags.length);
    this.bias = new Float64Array(openTags.length);
  }

  static *training(counts: LexiconCounts): Steps<TagGuesser> {
    const words = trainingWords(counts);
    const [examples, openTags, columnOfTag]: [Example[], number[], number[]] = [[], [], []];
    for (let first = 0; first < words.length; first += EXAMPLES_PER_STEP) {
      yield;
      for (const word of words.slice(first, first + EXAMPLES_PER_STEP))
        if (counts.wordTotals[word] > 0) examples.push(exampleOf(word, counts, openTags, columnOfTag));
    }
    const guesser = new TagGuesser(counts, openTags, new FeatureRows(examples.map(({ features }) => features)));
    yield;
    guesser.start(examples);
    for (let first = 0; first < EPOCHS * examples.length; first += EXAMPLES_PER_STEP) {
      yield;
      guesser.descend(examples, first);
    }
    return guesser;
  }

  /** Returns the probability of each tag, in the order of `openTags`. */
  guess(word: string): Float64Array {
    return this.predict(this.rows.toRows(wordFeatures(word, this.counts)), new Float64Array(this.openTags.length));
  }

  private start(examples: Example[]): void {
    for (const { features, shares } of examples) {
      this.rows.toRows(features);
      for (let at = 0; at < shares.length; at += 2) this.bias[shares[at]] += shares[at + 1];
    }
    this.bias.set(this.bias.map(Math.log));
  }

  /**
   * Runs one batch of steps of stochastic gradient descent. The learning rate falls linearly to zero over all batches.
   */
  private descend(examples: Example[], first: number): void {
    const { weights } = this;
    const width = this.openTags.length;
    const errors = new Float64Array(width);
    const steps = EPOCHS * examples.length;
    for (let step = first; step < Math.min(steps, first + EXAMPLES_PER_STEP); step++) {
      const { features, shares } = examples[step % examples.length];
      this.predict(features, errors);
      for (let at = 0; at < shares.length; at += 2) errors[shares[at]] -= shares[at + 1];
      const rate = LEARNING_RATE * (1 - step / steps);
      for (let column = 0; column < width; column++) {
        if (Math.abs(errors[column]) < NEGLIGIBLE_ERROR) continue;
        const change = rate * errors[column];
        for (let index = 0; index < features.length; index++) weights[features[index] * width + column] -= change;
      }
    }
  }

  private predict(rows: number[], probabilities: Float64Array): Float64Array {
    const { weights } = this;
    const width = probabilities.length;
    probabilities.set(this.bias);
    let index = 0;
    // This loop takes most of the training time, so it adds four rows at a time.
    for (; index + 4 <= rows.length; index += 4) {
      const [a, b, c, d] = [
        rows[index] * width,
        rows[index + 1] * width,
        rows[index + 2] * width,
        rows[index + 3] * width,
      ];
      for (let column = 0; column < width; column++) {
        probabilities[column] += weights[a + column] + weights[b + column] + weights[c + column] + weights[d + column];
      }
    }
    for (; index < rows.length; index++) {
      const offset = rows[index] * width;
      for (let column = 0; column < width; column++) probabilities[column] += weights[offset + column];
    }
    let highest = -Infinity;
    for (let column = 0; column < width; column++) highest = Math.max(highest, probabilities[column]);
    let sum = 0;
    for (let column = 0; column < width; column++) {
      const score = probabilities[column] - highest;
      sum += probabilities[column] = score < NEGLIGIBLE_SCORE ? 0 : Math.exp(score);
    }
    for (let column = 0; column < width; column++) probabilities[column] /= sum;
    return probabilities;
  }
}
