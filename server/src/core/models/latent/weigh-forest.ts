import { NO_ITEM, SAME_EDGE, WORD_EDGE, type Forest } from './forest';
import type { LatentGrammar, Reading } from './grammar';
import { MIN_INSIDE, powerOfTwo } from './kernels';

/** A state with a lower posterior is skipped in the outside pass. */
const MIN_POSTERIOR = 1e-9;

/** The readings of a sentence, by position and tag. */
export type Readings = readonly ReadonlyMap<number, Reading>[];

/**
 * Inside and outside probabilities of the states of a forest's items. They are valid until the grammar's space is
 * reset.
 */
export class ForestWeights {
  /** ln of the sum of the forest's parses. */
  readonly total: number;
  private readonly vectorAt: Int32Array;
  private readonly exponents: Int32Array;
  private readonly insides: number;
  private readonly row: number;
  private readonly one: number;

  constructor(
    private readonly forest: Forest,
    private readonly grammar: LatentGrammar,
    readings: Readings,
  ) {
    const { space, layout } = grammar;
    const vectorAt = (this.vectorAt = new Int32Array(forest.size + 1));
    for (let item = 0; item < forest.size; item++)
      vectorAt[item + 1] = vectorAt[item] + layout.widths[forest.symbols[item]];
    this.exponents = new Int32Array(forest.size);
    this.insides = space.take(vectorAt[forest.size]);
    this.row = space.take(layout.largestRow);
    this.one = space.takeOnes(1);
    for (let item = forest.size - 1; item >= 0; item--) {
      const [symbol, inside] = [forest.symbols[item], this.insides + vectorAt[item]];
      if (forest.rules[forest.firstEdges[item]] === WORD_EDGE)
        grammar.emit(symbol, readings[forest.starts[item]].get(symbol)!, inside);
      else this.sumEdges(item, inside);
      this.exponents[item] += space.kernels.normalise(inside, layout.widths[symbol], MIN_INSIDE);
    }
    this.total = Math.log(space.floats[this.insides]) + this.exponents[0] * Math.LN2;
  }

  /**
   * Returns the posterior of each edge. If `logOutsides` is given, it receives ln of each item's outside probability,
   * summed over the item's states.
   */
  posteriors(logOutsides?: Float64Array): Float64Array {
    const { forest, vectorAt, exponents, insides, row } = this;
    const { space, layout, rules: blocks } = this.grammar;
    const { firstEdges, rules, lefts, rights } = forest;
    const { kernels } = space;
    const [outsides, unused] = [space.take(vectorAt[forest.size]), space.take(1)];
    const posteriors = new Float64Array(rules.length);
    space.floats[outsides] = 1 / space.floats[insides];
    for (let item = 0; item < forest.size; item++) {
      const symbol = forest.symbols[item];
      const outside = outsides + vectorAt[item];
      if (logOutsides) {
        const sum = space.floats.subarray(outside, outside + layout.sizes[symbol]).reduce((a, b) => a + b);
        logOutsides[item] = Math.log(sum) + this.total - exponents[item] * Math.LN2;
      }
      const itemPosterior = kernels.keepLikely(
        outside,
        insides + vectorAt[item],
        layout.widths[symbol],
        MIN_POSTERIOR,
        1,
      );
      for (let edge = firstEdges[item]; edge < firstEdges[item + 1] && itemPosterior > MIN_POSTERIOR; edge++) {
        const rule = rules[edge];
        if (rule === WORD_EDGE) {
          posteriors[edge] = itemPosterior;
          continue;
        }
        const scale = powerOfTwo(this.exponentOf(edge) - exponents[item]);
        const right = vectorAt[rights[edge]];
        if (rule === SAME_EDGE) {
          posteriors[edge] = kernels.passDown(
            outside,
            this.one,
            unused,
            1,
            insides + right,
            outsides + right,
            layout.widths[symbol],
            scale,
          );
          continue;
        }
        const rows = layout.sizes[layout.lefts[rule]];
        const width = layout.widths[layout.rights[rule]];
        if (edge === firstEdges[item] || rule !== rules[edge - 1])
          kernels.sumRows(row, blocks + layout.blockAt[rule], layout.sizes[symbol], outside, rows * width);
        const leftOutside = lefts[edge] === NO_ITEM ? unused : outsides + vectorAt[lefts[edge]];
        posteriors[edge] = kernels.passDown(
          row,
          this.leftInside(edge),
          leftOutside,
          rows,
          insides + right,
          outsides + right,
          width,
          scale,
        );
      }
    }
    return posteriors;
  }

  private exponentOf(edge: number): number {
    const { lefts, rights } = this.forest;
    return (lefts[edge] === NO_ITEM ? 0 : this.exponents[lefts[edge]]) + this.exponents[rights[edge]];
  }

  private leftInside(edge: number): number {
    const left = this.forest.lefts[edge];
    return left === NO_ITEM ? this.one : this.insides + this.vectorAt[left];
  }

  /**
   * Computes an item's inside vector. The split points of one rule are summed first, so its block is read only once.
   */
  private sumEdges(item: number, inside: number): void {
    const { firstEdges, rules, rights, symbols } = this.forest;
    const { space, layout, rules: blocks } = this.grammar;
    const { kernels } = space;
    const [first, end, symbol] = [firstEdges[item], firstEdges[item + 1], symbols[item]];
    let highest = this.exponentOf(first);
    for (let edge = first + 1; edge < end; edge++) highest = Math.max(highest, this.exponentOf(edge));
    this.exponents[item] = highest;
    for (let edge = first; edge < end; edge++) {
      const rule = rules[edge];
      const gap = this.exponentOf(edge) - highest;
      const scale = gap < -60 ? 0 : powerOfTwo(gap);
      const right = this.insides + this.vectorAt[rights[edge]];
      if (rule === SAME_EDGE) {
        kernels.addScaled(inside, right, layout.widths[symbol], scale);
        continue;
      }
      const rows = layout.sizes[layout.lefts[rule]];
      const width = layout.widths[layout.rights[rule]];
      if (edge === first || rule !== rules[edge - 1])
        kernels.setOuter(this.row, this.leftInside(edge), rows, right, width, scale);
      else kernels.addOuter(this.row, width, this.leftInside(edge), rows, right, width, scale);
      if (edge === end - 1 || rule !== rules[edge + 1])
        kernels.addProducts(inside, blocks + layout.blockAt[rule], layout.sizes[symbol], this.row, rows * width);
    }
  }
}
