import { seededRandom, shuffle } from '../random';
import type { LexiconCounts } from './counts';
import { FeatureRows } from './feature-rows';
import { wordFeatures } from './word-features';

const RARE_COUNT = 10;
const EPOCHS = 2;
const LEARNING_RATE = 0.25;
/** Gradients below this are skipped, which leaves a few tags to update for most words. */
const NEGLIGIBLE_ERROR = 0.005;
/** A tag this far below the best, in nats, could be no candidate, and is spared its exponential. */
const NEGLIGIBLE_SCORE = -8;
const MOST_EXAMPLES = 40_000;

interface Example {
  word: number;
  features: number[];
}

/**
 * P(tag | the form of a word), by multinomial logistic regression on the corpus's rare words,
 * since those are the ones that unseen words resemble.
 */
export class TagGuesser {
  /** The tags that rare words bear. Closed classes mostly stay out. */
  readonly openTags: number[];
  private readonly rows: FeatureRows;
  private readonly weights: Float32Array;
  /** The log frequency of each open tag, so that a small corpus starts from a fair guess. */
  private readonly bias: Float64Array;

  constructor(private readonly counts: LexiconCounts) {
    const words = this.trainingWords();
    const openTags = new Set<number>();
    for (const word of words) for (const { tag } of counts.tagsOfWord[word]) openTags.add(tag);
    this.openTags = [...openTags];
    const features = words.map((word) => wordFeatures(counts.words.all[word], counts));
    this.rows = new FeatureRows(features);
    const examples = words.map((word, index) => ({ word, features: this.rows.toRows(features[index]) }));
    this.weights = new Float32Array(this.rows.size * this.openTags.length);
    this.bias = new Float64Array(this.openTags.length);
    this.fit(examples);
  }

  /** Probabilities, in the order of `openTags`. */
  guess(word: string): Float64Array {
    return this.predict(this.rows.toRows(wordFeatures(word, this.counts)), new Float64Array(this.openTags.length));
  }

  private trainingWords(): number[] {
    const { wordTotals } = this.counts;
    const all = wordTotals.map((_, word) => word);
    const rare = all.filter((word) => wordTotals[word] <= RARE_COUNT);
    // A repetitive corpus has too few rare words to speak for the rest.
    const words = rare.length * 4 >= all.length ? rare : all;
    shuffle(words, seededRandom(1));
    return words.slice(0, MOST_EXAMPLES);
  }

  /** Stochastic gradient descent, with a step that falls linearly to zero. */
  private fit(examples: Example[]): void {
    const { weights, openTags, counts } = this;
    const width = openTags.length;
    const columnOfTag = new Int32Array(counts.tags.size);
    openTags.forEach((tag, column) => (columnOfTag[tag] = column));
    for (const { word } of examples) {
      for (const { tag, count } of counts.tagsOfWord[word])
        this.bias[columnOfTag[tag]] += count / counts.wordTotals[word];
    }
    this.bias.set(this.bias.map(Math.log));

    const errors = new Float64Array(width);
    const steps = EPOCHS * examples.length;
    for (let step = 0; step < steps; step++) {
      const { word, features } = examples[step % examples.length];
      this.predict(features, errors);
      for (const { tag, count } of counts.tagsOfWord[word]) errors[columnOfTag[tag]] -= count / counts.wordTotals[word];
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
    // Four rows at a time: this loop is most of the time that training takes.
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
