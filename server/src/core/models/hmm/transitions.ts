import type { Smoothing } from '../../../protocol/training';
import { NgramCounts } from '../../estimation/smoothing/counts';
import type { SmoothingOptions } from '../../estimation/smoothing/methods';
import { smooth, type Smoothed } from '../../estimation/smoothing/smooth';
import { ROOT, type NgramTrie, type Successors } from '../../estimation/smoothing/trie';
import type { Transitions } from '../../markov/lattice';

/** The start (in a history) or the stop (as the next tag), used while the number of tags is not yet known. */
export const EDGE = -1;

export type Trigram = [older: number, previous: number, next: number, count: number];

/** The cache holds 128 MB of rows. When it is full, which takes hundreds of tags, it is cleared. */
const MAX_CACHED_VALUES = 16_000_000;

/** The k of Witten-Bell smoothing. The textbook's 1 trusts sparse trigrams too much, most of all in a small corpus. */
const DIVERSITY_WEIGHT = 5;

/**
 * Transition probabilities from trigram counts. A tag without counts has probability zero under every smoothing.
 * Rows are computed when first asked for, so a large tag set costs no cubic table.
 */
export class CountedTransitions implements Transitions {
  /** Notes on where the smoothing had to fall back. */
  readonly notes: readonly string[];
  private readonly trie: NgramTrie;
  private readonly successors: Successors;
  private readonly smoothed: Smoothed;
  private readonly rows: (Float64Array | undefined)[][];
  private readonly bigramRows: (Float64Array | undefined)[];
  private readonly impossible: Float64Array;
  private cachedValues = 0;

  constructor(
    trigrams: readonly Trigram[],
    readonly boundary: number,
    readonly order: 2 | 3,
    private readonly smoothing: Smoothing,
    { lambda, discount }: Omit<SmoothingOptions, 'smoothing'> = {},
  ) {
    const state = (tag: number): number => (tag === EDGE ? boundary : tag);
    const counts = new NgramCounts(order, order === 3 ? trigrams.length * 1.25 : 0);
    const { trie } = counts;
    for (const trigram of trigrams) {
      const older = order === 3 ? trie.extend(ROOT, state(trigram[0])) : ROOT;
      counts.add(trie.extend(older, state(trigram[1])), state(trigram[2]), trigram[3]);
    }
    this.trie = trie;
    this.successors = trie.successors();
    this.smoothed = smooth(counts, { smoothing, lambda, discount, diversityWeight: DIVERSITY_WEIGHT });
    this.notes = this.smoothed.notes;
    const emptyRows = (): undefined[] => new Array<undefined>(boundary + 1).fill(undefined);
    this.bigramRows = emptyRows();
    this.rows = emptyRows().map(emptyRows);
    this.impossible = new Float64Array(boundary + 1).fill(-Infinity);
  }

  row(older: number, previous: number): Float64Array {
    return (this.rows[older][previous] ??= this.computeRow(older, previous));
  }

  private computeRow(older: number, previous: number): Float64Array {
    const { trie } = this;
    const { starts } = this.successors;
    const [first, last] = [trie.find(ROOT, older), trie.find(ROOT, previous)];
    const longest = this.order === 2 ? last : first === ROOT ? ROOT : trie.find(first, previous);
    const isSeen = longest !== ROOT && starts[longest + 1] > starts[longest];
    // No path of an unsmoothed tagger leads to an unseen history, and none leads on from it.
    if (!isSeen && this.smoothing === 'none') return this.impossible;
    if (!isSeen || this.order === 2) return (this.bigramRows[previous] ??= this.estimate(last === ROOT ? [] : [last]));
    this.cachedValues += this.boundary;
    if (this.cachedValues > MAX_CACHED_VALUES) {
      for (const rows of this.rows) rows.fill(undefined);
      this.cachedValues = 0;
    }
    return this.estimate([last, longest]);
  }

  /** `histories` runs from the shortest to the longest. */
  private estimate(histories: number[]): Float64Array {
    const { starts, nodes } = this.successors;
    const { probabilities, backOffs } = this.smoothed;
    const row = new Float64Array(this.boundary + 1);
    for (const history of [ROOT, ...histories]) {
      for (let state = 0; state < row.length; state++) row[state] *= backOffs[history];
      for (let at = starts[history]; at < starts[history + 1]; at++)
        row[this.trie.symbols[nodes[at]]] = probabilities[nodes[at]];
    }
    return row.map(Math.log);
  }
}
