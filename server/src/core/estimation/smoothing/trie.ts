/** The empty history. No n-gram has this number, so it also stands for “not found”. */
export const ROOT = 0;

function doubled(values: Int32Array): Int32Array<ArrayBuffer> {
  const longer = new Int32Array(values.length * 2);
  longer.set(values);
  return longer;
}

/** The n-grams that continue history h are `nodes[starts[h]]` up to `nodes[starts[h + 1]]`, oldest first. */
export interface Successors {
  starts: Int32Array;
  nodes: Int32Array;
}

/**
 * Gives each n-gram of symbols a number. With each n-gram it also holds the n-gram without the last symbol and the
 * n-gram without the first, and both have lower numbers. Data about n-grams is kept in arrays indexed by these numbers.
 */
export class NgramTrie {
  size = 1;
  /** The n-gram without its last symbol. */
  histories: Int32Array;
  /** The last symbol. */
  symbols: Int32Array;
  /** The n-gram without its first symbol. */
  suffixes: Int32Array;
  lengths: Int32Array;
  /** A hash table with open addressing, at most half full. */
  private slots: Int32Array;

  constructor(expectedSize = 0) {
    const capacity = 2 ** Math.ceil(Math.log2(expectedSize + 64));
    this.histories = new Int32Array(capacity);
    this.symbols = new Int32Array(capacity);
    this.suffixes = new Int32Array(capacity);
    this.lengths = new Int32Array(capacity);
    this.slots = new Int32Array(2 * capacity);
  }

  find(history: number, symbol: number): number {
    return this.slots[this.slotOf(history, symbol)];
  }

  /** Finds the n-gram, or adds it with those of its suffixes that are missing. */
  extend(history: number, symbol: number): number {
    let node = this.find(history, symbol);
    if (node !== ROOT) return node;
    let missing = 1;
    for (let shorter = history; shorter !== ROOT; missing++) {
      shorter = this.suffixes[shorter];
      node = this.find(shorter, symbol);
      if (node !== ROOT) break;
    }
    while (this.size + missing > this.symbols.length) this.grow();
    const longest = this.size + missing - 1;
    for (let added = longest, prefix = history; added >= this.size; added--, prefix = this.suffixes[prefix]) {
      this.histories[added] = prefix;
      this.symbols[added] = symbol;
      this.suffixes[added] = added === this.size ? node : added - 1;
      this.lengths[added] = this.lengths[prefix] + 1;
      this.slots[this.slotOf(prefix, symbol)] = added;
    }
    this.size += missing;
    return longest;
  }

  /** Returns the history that a model of this order has after the n-gram. */
  historyAfter(node: number, order: number): number {
    return this.lengths[node] < order ? node : this.suffixes[node];
  }

  symbolsOf(node: number): number[] {
    const symbols: number[] = [];
    for (let rest = node; rest !== ROOT; rest = this.histories[rest]) symbols.push(this.symbols[rest]);
    return symbols.reverse();
  }

  successors(): Successors {
    const { size, histories } = this;
    const starts = new Int32Array(size + 1);
    for (let node = 1; node < size; node++) starts[histories[node]]++;
    for (let node = 1; node <= size; node++) starts[node] += starts[node - 1];
    const nodes = new Int32Array(size - 1);
    for (let node = size - 1; node > ROOT; node--) nodes[--starts[histories[node]]] = node;
    return { starts, nodes };
  }

  /** The n-grams of each length from 0 to `order`. */
  byLength(order: number): Int32Array[] {
    const { size, lengths } = this;
    const sizes = new Int32Array(order + 1);
    for (let node = 0; node < size; node++) sizes[lengths[node]]++;
    const levels = Array.from(sizes, (count) => new Int32Array(count));
    for (let node = size - 1; node >= 0; node--) levels[lengths[node]][--sizes[lengths[node]]] = node;
    return levels;
  }

  private slotOf(history: number, symbol: number): number {
    const { slots, histories, symbols } = this;
    const mask = slots.length - 1;
    const hash = Math.imul(Math.imul(history, 0x9e3779b1) ^ symbol, 0x85ebca6b);
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const node = slots[slot];
      if (node === ROOT || (histories[node] === history && symbols[node] === symbol)) return slot;
    }
  }

  private grow(): void {
    this.histories = doubled(this.histories);
    this.symbols = doubled(this.symbols);
    this.suffixes = doubled(this.suffixes);
    this.lengths = doubled(this.lengths);
    this.slots = new Int32Array(this.slots.length * 2);
    for (let node = 1; node < this.size; node++)
      this.slots[this.slotOf(this.histories[node], this.symbols[node])] = node;
  }
}
