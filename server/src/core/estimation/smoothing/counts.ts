import { NgramTrie, ROOT } from './trie';

/** Counts events. An event is a symbol with all the history that the model looks at. */
export class NgramCounts {
  readonly trie: NgramTrie;
  private events = new Float64Array(0);

  constructor(
    readonly order: number,
    expectedSize?: number,
  ) {
    this.trie = new NgramTrie(expectedSize);
  }

  /** Counts an event, and returns its n-gram. */
  add(history: number, symbol: number, count: number): number {
    const node = this.trie.extend(history, symbol);
    if (node >= this.events.length) this.events = this.eventCounts(this.trie.symbols.length);
    this.events[node] += count;
    return node;
  }

  /** How often each n-gram was a whole event, rather than the end of a longer one. */
  eventCounts(size = this.trie.size): Float64Array<ArrayBuffer> {
    const counts = new Float64Array(size);
    counts.set(this.events.subarray(0, size));
    return counts;
  }

  /** How often each n-gram occurred. */
  occurrences(): Float64Array {
    const { size, suffixes } = this.trie;
    const counts = this.eventCounts();
    for (let node = size - 1; node > ROOT; node--) counts[suffixes[node]] += counts[node];
    return counts;
  }

  /** Kneser-Ney's counts: a shorter n-gram counts once for each distinct symbol before it. */
  continuations(): Float64Array {
    const { size, suffixes } = this.trie;
    const counts = this.eventCounts();
    for (let node = size - 1; node > ROOT; node--) if (counts[node] > 0) counts[suffixes[node]]++;
    return counts;
  }
}

/** Counts of n-grams, and their sums by history. */
export class CountTable {
  /** c(h) */
  readonly totals: Float64Array;
  /** How many distinct symbols follow h, and how many of them just once. */
  readonly distinct: Int32Array;
  readonly singletons: Int32Array;
  /** The n-grams by length. */
  readonly levels: Int32Array[];

  constructor(
    readonly trie: NgramTrie,
    readonly counts: Float64Array,
    order: number,
  ) {
    const { size, histories } = trie;
    const totals = (this.totals = new Float64Array(size));
    const distinct = (this.distinct = new Int32Array(size));
    const singletons = (this.singletons = new Int32Array(size));
    for (let node = 1; node < size; node++) {
      totals[histories[node]] += counts[node];
      if (counts[node] > 0) distinct[histories[node]]++;
      if (counts[node] === 1) singletons[histories[node]]++;
    }
    this.levels = trie.byLength(order);
  }

  /** For each count r above 0, the number of n-grams of this length that have it. */
  countsOfCounts(length: number): CountsOfCounts {
    const found = new Map<number, number>();
    const small = new Int32Array(256);
    for (const node of this.levels[length]) {
      const count = this.counts[node];
      if (count < small.length) small[count]++;
      else found.set(count, (found.get(count) ?? 0) + 1);
    }
    for (let count = 1; count < small.length; count++) if (small[count] > 0) found.set(count, small[count]);
    return found;
  }
}

export type CountsOfCounts = ReadonlyMap<number, number>;
