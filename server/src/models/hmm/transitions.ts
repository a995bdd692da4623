import { increment } from '../names';
import type { Transitions } from './lattice';

export const SMOOTHINGS = ['witten-bell', 'none'] as const;
export type Smoothing = (typeof SMOOTHINGS)[number];

/** Stands for the start in a history and for the stop after it, while the number of tags is not yet known. */
export const EDGE = -1;

export type Trigram = [older: number, previous: number, next: number, count: number];

/** 128 MB of cached rows. Past that, which takes hundreds of tags, the cache starts again. */
const MOST_CACHED_VALUES = 16_000_000;

/** The k of Witten-Bell smoothing. The textbook's 1 trusts sparse trigrams too much, most of all in a small corpus. */
const DIVERSITY_WEIGHT = 5;

type Successors = Map<number, number>;

/**
 * Transition probabilities from trigram counts. Witten-Bell smoothing gives the shorter history h′ a weight that grows
 * with d(h), the number of distinct tags seen after h:
 *
 *     q(t | h) = (c(h, t) + k d(h) q(t | h′)) / (c(h) + k d(h))
 *
 * Rows are computed when first asked for, so a large tag set costs no cubic table.
 */
export class CountedTransitions implements Transitions {
  private readonly unigrams: Successors = new Map();
  private readonly bigrams = new Map<number, Successors>();
  private readonly trigrams = new Map<number, Successors>();
  private readonly rows: (Float64Array | undefined)[][];
  private readonly bigramRows: (Float64Array | undefined)[];
  private cachedValues = 0;

  constructor(
    counts: readonly Trigram[],
    readonly boundary: number,
    readonly order: 2 | 3,
    private readonly smoothing: Smoothing,
  ) {
    const state = (tag: number): number => (tag === EDGE ? boundary : tag);
    const successors = (table: Map<number, Successors>, key: number): Successors =>
      table.get(key) ?? table.set(key, new Map()).get(key)!;
    for (const [older, previous, next, count] of counts) {
      increment(this.unigrams, state(next), count);
      increment(successors(this.bigrams, state(previous)), state(next), count);
      if (order === 3)
        increment(successors(this.trigrams, this.key(state(older), state(previous))), state(next), count);
    }
    const emptyRows = (): undefined[] => new Array<undefined>(boundary + 1).fill(undefined);
    this.bigramRows = emptyRows();
    this.rows = emptyRows().map(emptyRows);
  }

  row(older: number, previous: number): Float64Array {
    return (this.rows[older][previous] ??= this.computeRow(older, previous));
  }

  private key(older: number, previous: number): number {
    return older * (this.boundary + 1) + previous;
  }

  private computeRow(older: number, previous: number): Float64Array {
    const histories = [this.unigrams, this.bigrams.get(previous)];
    const longest = this.trigrams.get(this.key(older, previous));
    if (this.order === 2 || (!longest && this.smoothing !== 'none')) {
      return (this.bigramRows[previous] ??= this.estimate(histories));
    }
    this.cachedValues += this.boundary;
    if (this.cachedValues > MOST_CACHED_VALUES) {
      for (const rows of this.rows) rows.fill(undefined);
      this.cachedValues = 0;
    }
    return this.estimate([...histories, longest]);
  }

  /** `histories` runs from the shortest to the longest. */
  private estimate(histories: (Successors | undefined)[]): Float64Array {
    const row = new Float64Array(this.boundary + 1);
    const used = this.smoothing === 'none' ? histories.slice(-1) : histories;
    used.forEach((successors, index) => {
      if (!successors) return;
      const backOff = index === 0 ? 0 : successors.size * DIVERSITY_WEIGHT;
      let total = backOff;
      for (const count of successors.values()) total += count;
      for (let state = 0; state < row.length; state++) row[state] *= backOff / total;
      for (const [state, count] of successors) row[state] += count / total;
    });
    return row.map(Math.log);
  }
}
