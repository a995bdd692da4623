import type { Checkpoint } from '../../util/errors';
import type { CountTable } from './counts';
import { ROOT } from './trie';

const ITERATIONS = 20;

/** Histories of one length share a weight if their counts lie between the same powers of two. */
const BUCKETS = 33;

const bucketOf = (length: number, total: number): number =>
  length * BUCKETS + 32 - Math.clz32(Math.min(total, 2 ** 31));

export interface InterpolationWeights {
  /**
   * The weight of the relative frequency, between 0 and 1, for an n-gram of this length whose history has this count.
   */
  weightOf(length: number, total: number): number;
  /** Returns false if no history of this length occurs twice. The weights are then all one half. */
  isEstimated(length: number): boolean;
}

/**
 * The weights of Jelinek-Mercer smoothing, by expectation-maximisation. Each event in turn is held out from the counts
 * and predicted from the rest, so no part of the corpus is lost to training.
 */
export function estimateWeights(
  { trie, counts, totals, levels }: CountTable,
  events: Float64Array,
  uniform: number,
  checkpoint?: Checkpoint,
): InterpolationWeights {
  const { size, histories, suffixes, lengths } = trie;
  const buckets = new Int32Array(size);
  const frequencies = new Float64Array(size);
  for (let node = 1; node < size; node++) {
    const others = totals[histories[node]] - 1;
    // Bucket 0 keeps the weight 0: without this event, its history is unseen.
    if (counts[node] === 0 || others === 0) continue;
    buckets[node] = bucketOf(lengths[node], others);
    frequencies[node] = (counts[node] - 1) / others;
  }

  const weights = new Float64Array(levels.length * BUCKETS).fill(0.5, BUCKETS);
  const evidence = new Float64Array(levels.length);
  const probabilities = new Float64Array(size);
  const arriving = new Float64Array(size);
  probabilities[ROOT] = uniform;
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    checkpoint?.();
    for (let node = 1; node < size; node++) {
      const weight = weights[buckets[node]];
      probabilities[node] = weight * frequencies[node] + (1 - weight) * probabilities[suffixes[node]];
    }
    const [reached, explained] = [new Float64Array(weights.length), new Float64Array(weights.length)];
    arriving.set(events);
    for (let node = size - 1; node > ROOT; node--) {
      const explainedHere = (arriving[node] * weights[buckets[node]] * frequencies[node]) / probabilities[node];
      reached[buckets[node]] += arriving[node];
      explained[buckets[node]] += explainedHere;
      arriving[suffixes[node]] += arriving[node] - explainedHere;
    }
    for (let length = 1; length < levels.length; length++) {
      const [first, end] = [length * BUCKETS, (length + 1) * BUCKETS];
      const sum = (values: Float64Array): number => values.subarray(first, end).reduce((a, b) => a + b);
      evidence[length] = sum(reached);
      // One pseudo-event at the mean weight of this length keeps a sparse or empty bucket away from 0 and 1.
      const mean = (sum(explained) + 1) / (evidence[length] + 2);
      for (let bucket = first; bucket < end; bucket++)
        weights[bucket] = (explained[bucket] + mean) / (reached[bucket] + 1);
    }
  }
  return {
    weightOf: (length, total) => weights[bucketOf(length, total)],
    isEstimated: (length) => evidence[length] > 0,
  };
}
