/** These values stand in place of a rule: for a tag over its word, and for an upper item that equals its lower item. */
export const WORD_EDGE = -1;
export const SAME_EDGE = -2;

export const NO_ITEM = -1;

/**
 * The parses that survived pruning, over unsplit symbols. A span has lower items, made from a word or from two
 * children, and upper items, which add at most one unary rule. Item 0 is the root, and every item comes before its
 * children.
 */
export class Forest {
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  readonly symbols: number[] = [];
  /** Each item's first edge, followed by the number of edges. An item's edges with the same rule are adjacent. */
  readonly firstEdges: number[] = [0];
  readonly rules: number[] = [];
  /** The child items of each edge. A single child is on the right. */
  readonly lefts: number[] = [];
  readonly rights: number[] = [];

  get size(): number {
    return this.symbols.length;
  }

  addEdge(rule: number, left: number, right: number): void {
    this.rules.push(rule);
    this.lefts.push(left);
    this.rights.push(right);
  }

  /** Makes an item of the edges added since the last one, or gives `NO_ITEM` if there are none. */
  closeItem(start: number, end: number, symbol: number): number {
    if (this.rules.length === this.firstEdges[this.size]) return NO_ITEM;
    this.starts.push(start);
    this.ends.push(end);
    this.firstEdges.push(this.rules.length);
    return this.symbols.push(symbol) - 1;
  }

  /**
   * Returns a forest of the edges that `keeps` accepts and that are in some complete parse, or `undefined` if no parse
   * is left. `itemOf` maps children to items, for a forest that numbers its children differently.
   */
  pruned(keeps: (edge: number) => boolean, itemOf = (child: number): number => child): Forest | undefined {
    const { firstEdges, size } = this;
    const [isComplete, isReached, isKept] = [
      new Uint8Array(size),
      new Uint8Array(size),
      new Uint8Array(this.rules.length),
    ];
    const isReady = (child: number): boolean => child === NO_ITEM || isComplete[itemOf(child)] === 1;
    for (let item = size - 1; item >= 0; item--) {
      for (let edge = firstEdges[item]; edge < firstEdges[item + 1]; edge++) {
        if (keeps(edge) && isReady(this.lefts[edge]) && isReady(this.rights[edge])) isComplete[item] = isKept[edge] = 1;
      }
    }
    if (!isComplete[0]) return undefined;

    const [forest, renumbered] = [new Forest(), new Int32Array(size)];
    const reach = (child: number): number => {
      if (child === NO_ITEM) return child;
      isReached[itemOf(child)] = 1;
      return itemOf(child);
    };
    isReached[0] = 1;
    for (let item = 0; item < size; item++) {
      if (!isReached[item]) continue;
      for (let edge = firstEdges[item]; edge < firstEdges[item + 1]; edge++) {
        if (isKept[edge]) forest.addEdge(this.rules[edge], reach(this.lefts[edge]), reach(this.rights[edge]));
      }
      renumbered[item] = forest.closeItem(this.starts[item], this.ends[item], this.symbols[item]);
    }
    for (const children of [forest.lefts, forest.rights]) {
      for (let edge = 0; edge < children.length; edge++)
        if (children[edge] !== NO_ITEM) children[edge] = renumbered[children[edge]];
    }
    return forest;
  }
}
