import { padded } from './kernels';
import type { Skeleton } from './skeleton';

/**
 * The layout of a grammar's numbers in memory. A rule has a dense block, indexed by the states of its parent, its left
 * child and its right child; the last dimension is padded. Each `…At` array has one extra item, the total size.
 */
export interface Layout {
  /** Each symbol's number of states, and that number padded. */
  sizes: Int32Array;
  widths: Int32Array;
  stateAt: Int32Array;
  /** These arrays are indexed by rule. */
  parents: Int32Array;
  lefts: Int32Array;
  rights: Int32Array;
  blockAt: Int32Array;
  /** These arrays are indexed by lexicon entry. */
  tags: Int32Array;
  entryAt: Int32Array;
  /** The size in floats of the largest block, and of the largest row (the part of a block for one parent state). */
  largestBlock: number;
  largestRow: number;
}

export interface LatentStates {
  cycles: number;
  /**
   * By symbol and state, the half that the state took at each split: one bit for each cycle, with the last cycle in the
   * lowest bit. A merged pair keeps the bit 0.
   */
  lineages: number[][];
}

/** The expected counts that define a latent grammar. */
export interface LatentCounts extends LatentStates {
  rules: Float32Array;
  words: Float32Array;
}

export function runningTotals(sizes: ArrayLike<number>): Int32Array {
  const starts = new Int32Array(sizes.length + 1);
  for (let at = 0; at < sizes.length; at++) starts[at + 1] = starts[at] + sizes[at];
  return starts;
}

export function layoutOf({ rules, entries }: Skeleton, lineages: readonly number[][]): Layout {
  const sizes = Int32Array.from(lineages, ({ length }) => length);
  const widths = sizes.map(padded);
  const rows = rules.map(({ left, right }) => sizes[left] * widths[right]);
  const blocks = rules.map(({ parent }, rule) => sizes[parent] * rows[rule]);
  const tags = Int32Array.from(entries, ({ tag }) => tag);
  return {
    sizes,
    widths,
    stateAt: runningTotals(widths),
    parents: Int32Array.from(rules, ({ parent }) => parent),
    lefts: Int32Array.from(rules, ({ left }) => left),
    rights: Int32Array.from(rules, ({ right }) => right),
    blockAt: runningTotals(blocks),
    tags,
    entryAt: runningTotals(tags.map((tag) => widths[tag])),
    largestBlock: blocks.reduce((a, b) => Math.max(a, b), 4),
    largestRow: rows.reduce((a, b) => Math.max(a, b), 4),
  };
}

export function emptyCounts(skeleton: Skeleton, cycles: number, lineages: number[][]): LatentCounts {
  const { blockAt, entryAt } = layoutOf(skeleton, lineages);
  return { cycles, lineages, rules: new Float32Array(blockAt.at(-1)!), words: new Float32Array(entryAt.at(-1)!) };
}

/** How often each state is rewritten, laid out by `stateAt`. */
export function stateTotals(layout: Layout, { rules, words }: Pick<LatentCounts, 'rules' | 'words'>): Float64Array {
  const { sizes, stateAt, parents, blockAt, tags, entryAt } = layout;
  const totals = new Float64Array(stateAt.at(-1)!);
  for (let rule = 0; rule < parents.length; rule++) {
    const [size, first] = [sizes[parents[rule]], stateAt[parents[rule]]];
    const row = (blockAt[rule + 1] - blockAt[rule]) / size;
    for (let state = 0, at = blockAt[rule]; state < size; state++) {
      let sum = 0;
      for (const end = at + row; at < end; at++) sum += rules[at];
      totals[first + state] += sum;
    }
  }
  for (let entry = 0; entry < tags.length; entry++) {
    const tag = tags[entry];
    for (let state = 0; state < sizes[tag]; state++) totals[stateAt[tag] + state] += words[entryAt[entry] + state];
  }
  return totals;
}

/** Returns 1 / P(state | symbol). An unused state counts as very rare. */
export function inverseShares({ sizes, stateAt }: Layout, totals: Float64Array): Float64Array {
  const inverses = new Float64Array(totals.length);
  sizes.forEach((size, symbol) => {
    const smoothed = totals.subarray(stateAt[symbol], stateAt[symbol] + size).map((total) => total + 1 / size);
    const sum = smoothed.reduce((a, b) => a + b);
    inverses.set(
      smoothed.map((total) => sum / total),
      stateAt[symbol],
    );
  });
  return inverses;
}

/** Returns the array sizes of `LatentCounts`, even if they are too large to lay out. */
export function floatsIn(
  { rules, entries }: Skeleton,
  lineages: readonly number[][],
): { rules: number; words: number } {
  const size = (symbol: number): number => lineages[symbol].length;
  return {
    rules: rules.reduce((sum, { parent, left, right }) => sum + size(parent) * size(left) * padded(size(right)), 0),
    words: entries.reduce((sum, { tag }) => sum + padded(size(tag)), 0),
  };
}
