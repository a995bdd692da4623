import { emptyCounts, layoutOf, type LatentCounts, type LatentStates } from './layout';
import type { Skeleton } from './skeleton';

/** Expected counts below this are dropped. If a block's highest count is below 1, the threshold is multiplied by it. */
const MIN_COUNT = 1e-3;
/** A code is the top of a float: all 8 bits of its exponent, and 8 of its fraction. */
const DROPPED_BITS = 15;

/** The counts that are kept, to about 3 digits. `places` is in ascending order. */
export interface SparseCounts {
  places: Uint32Array;
  codes: Uint16Array;
}

/** The form in which `LatentCounts` are kept and saved. It takes about a fiftieth of the space. */
export type PackedCounts = LatentStates & { rules: SparseCounts; words: SparseCounts };

/** Drops the small counts, and rescales the others so that each block keeps its total. */
function sparse(counts: Float32Array, blockAt: Int32Array): SparseCounts {
  const [places, kept]: number[][] = [[], []];
  for (let block = 0; block + 1 < blockAt.length; block++) {
    const [start, end, first] = [blockAt[block], blockAt[block + 1], kept.length];
    let total = 0;
    let highest = 0;
    for (let at = start; at < end; at++) {
      total += counts[at];
      if (counts[at] > highest) highest = counts[at];
    }
    const threshold = MIN_COUNT * Math.min(1, highest);
    let keptTotal = 0;
    for (let at = start; at < end; at++) {
      if (counts[at] <= threshold) continue;
      places.push(at);
      kept.push(counts[at]);
      keptTotal += counts[at];
    }
    for (let at = first; at < kept.length; at++) kept[at] *= total / keptTotal;
  }
  const bits = new Uint32Array(Float32Array.from(kept).buffer);
  const half = 1 << (DROPPED_BITS - 1);
  return {
    places: Uint32Array.from(places),
    codes: new Uint16Array(bits.map((value) => (value + half) >>> DROPPED_BITS)),
  };
}

export function pack(skeleton: Skeleton, { cycles, lineages, rules, words }: LatentCounts): PackedCounts {
  const { blockAt, entryAt } = layoutOf(skeleton, lineages);
  return { cycles, lineages, rules: sparse(rules, blockAt), words: sparse(words, entryAt) };
}

/** Writes sparse counts into `target`, which must be all zeros. */
export function spread({ places, codes }: SparseCounts, target: Float32Array): void {
  const bits = new Uint32Array(target.buffer, target.byteOffset, target.length);
  for (let at = 0; at < places.length; at++) bits[places[at]] = codes[at] << DROPPED_BITS;
}

export function unpack(skeleton: Skeleton, packed: PackedCounts): LatentCounts {
  const counts = emptyCounts(skeleton, packed.cycles, packed.lineages);
  spread(packed.rules, counts.rules);
  spread(packed.words, counts.words);
  return counts;
}

/** Whether a code is a finite count that is no larger than a treebank could give. */
export function isPlausible(code: number): boolean {
  return code >>> 8 < 127 + 32;
}
