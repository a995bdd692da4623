import type { Counting } from './neighbours';
import { fitsAny } from './tag-patterns';
import { BOUNDARY, type TokenStream } from './token-stream';

export interface Offsets {
  /** Word ids, in the order that makes `mean` at least 0. */
  words: number[];
  count: number;
  /** The mean of the second word's position minus the first word's. */
  mean: number;
  /** The sample standard deviation. It is absent if there is only one occurrence. */
  deviation?: number;
  /** The counts of the offsets from −window to window. */
  histogram: number[];
}

function summarise(words: number[], histogram: number[]): Offsets {
  const window = (histogram.length - 1) / 2;
  const moment = (power: number): number =>
    histogram.reduce((sum, frequency, at) => sum + frequency * (at - window) ** power, 0);
  const [count, sum, squares] = [moment(0), moment(1), moment(2)];
  if (sum < 0) return summarise(words.toReversed(), histogram.toReversed());
  const deviation = count > 1 ? Math.sqrt(Math.max(0, count * squares - sum * sum) / (count * (count - 1))) : undefined;
  return { words, count, mean: sum / count, deviation, histogram };
}

/** Counts the offsets of each pair of words that stand at most `window` apart in one sentence, in either order. */
export function countOffsets(stream: TokenStream, window: number, { minCount, patterns }: Counting): Offsets[] {
  const { words, tags } = stream;
  const width = 2 * window + 1;
  const [histograms, counts] = [width, 1].map((each) => new Int32Array(stream.wordNames.size * each));
  const candidates: Offsets[] = [];
  stream.positions().forEach((positions, word) => {
    const partners: number[] = [];
    for (const at of positions) {
      for (let step = -1; step <= 1; step += 2) {
        for (let other = at + step; other >= 0 && Math.abs(other - at) <= window; other += step) {
          const partner = words[other];
          if (partner === BOUNDARY) break;
          // Each pair is visited from both of its words, but counted only once.
          if (partner < word || (partner === word && step < 0)) continue;
          if (!fitsAny(patterns, tags[Math.min(at, other)], tags[Math.max(at, other)])) continue;
          if (counts[partner]++ === 0) partners.push(partner);
          histograms[partner * width + window + other - at]++;
        }
      }
    }
    for (const partner of partners) {
      const [start, end] = [partner * width, (partner + 1) * width];
      if (counts[partner] >= minCount)
        candidates.push(summarise([word, partner], [...histograms.subarray(start, end)]));
      histograms.fill(0, start, end);
      counts[partner] = 0;
    }
  });
  return candidates;
}
