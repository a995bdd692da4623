import type { Space } from './kernels';
import type { Layout } from './layout';

/** Each prior is the weight of the coarser estimate, in occurrences: see `RuleEstimator`. */
const RULE_PRIOR = 20;
const PAIR_PRIOR = 10;
const CHILD_PRIOR = 7;
const STATE_PRIOR = 2;
const PAIR_POWER = 0.5;
const CHILD_POWER = 0.3;

/** The count that is assumed for a rule that has not been seen yet. */
const MIN_RULE_COUNT = 0.01;
/** This floor keeps every tree possible, and keeps products out of the subnormal floats, which are slow. */
const MIN_FACTOR = 1e-8;

/** One child of the current rule. `sums` and `factors` are offsets in the space. */
interface Child {
  symbol: number;
  /** Counts by state of the parent and state of the child. */
  sums: number;
  stride: number;
  /** By state: P(state | rule). */
  shares: Float64Array;
  factors: number;
}

/**
 * Turns the counts of a rule r = A → B C into probabilities, in place. For states a, b and c,
 *
 *     P(r, b, c | a) = P(r | a) P(b, c | r, a)
 *
 * Each factor is its relative frequency, smoothed towards a coarser one: P(r | a) towards P(r | A); P(b, c | r, a)
 * towards P(b | r, a) P(c | r, a); P(b | r, a) towards P(b | r); and that towards P(b | B). So a rare rule keeps no
 * more detail than its counts bear out. The middle two priors grow with the counts, which EM has fitted to the trees.
 */
export class RuleEstimator {
  private readonly symbolTotals: Float64Array;
  private readonly ones: number;
  private readonly left: Child;
  private readonly right: Child;

  static scratchSize({ widths }: Layout): number {
    const widest = Math.max(...widths);
    return (2 * widest + 3) * widest;
  }

  /** `totals` are from `stateTotals`, and `smoothing` scales the priors. */
  constructor(
    private readonly space: Space,
    private readonly layout: Layout,
    private readonly totals: Float64Array,
    scratch: number,
    private readonly smoothing = 1,
  ) {
    const { sizes, widths, stateAt } = layout;
    this.symbolTotals = Float64Array.from(sizes, (size, symbol) =>
      totals.subarray(stateAt[symbol], stateAt[symbol] + size).reduce((a, b) => a + b),
    );
    const widest = Math.max(...widths);
    const childAt = (factors: number): Child => ({
      symbol: 0,
      stride: 0,
      factors,
      sums: factors + widest,
      shares: new Float64Array(widest),
    });
    this.ones = scratch;
    this.left = childAt(scratch + widest);
    this.right = childAt(scratch + widest * (widest + 2));
    space.floats.fill(1, scratch, scratch + widest);
  }

  estimate(rule: number, block: number): void {
    const { floats, kernels } = this.space;
    const { sizes, widths, stateAt, parents, lefts, rights } = this.layout;
    const { left, right, ones, smoothing } = this;
    const rulePrior = smoothing * RULE_PRIOR;
    const [parent, rows, width] = [parents[rule], sizes[lefts[rule]], widths[rights[rule]]];
    const size = sizes[parent];
    [left.symbol, left.stride, right.symbol, right.stride] = [lefts[rule], rows, rights[rule], width];
    floats.fill(0, left.sums, left.sums + size * rows);
    kernels.addProducts(left.sums, block, size * rows, ones, width);
    for (let state = 0; state < size; state++)
      kernels.sumRows(right.sums + state * width, block + state * rows * width, rows, ones, width);
    this.findShares(right, size);
    const ruleShare = Math.max(MIN_RULE_COUNT, this.findShares(left, size)) / (this.symbolTotals[parent] || 1);

    kernels.clear(right.factors, width);
    for (let state = 0; state < size; state++) {
      let count = 0;
      for (let row = 0; row < rows; row++) count += floats[left.sums + state * rows + row];
      const probability = (count + rulePrior * ruleShare) / (this.totals[stateAt[parent] + state] + rulePrior);
      const [pairPrior, childPrior] = [
        smoothing * PAIR_PRIOR * (1 + count) ** PAIR_POWER,
        smoothing * CHILD_PRIOR * (1 + count) ** CHILD_POWER,
      ];
      const countScale = probability / (count + pairPrior);
      this.setFactors(left, state, childPrior, (countScale * pairPrior) / (count + childPrior));
      this.setFactors(right, state, childPrior, 1 / (count + childPrior));
      kernels.blend(block + state * rows * width, countScale, left.factors, rows, right.factors, width);
    }
  }

  /** Fills in the child's `shares`, and returns the rule's count. */
  private findShares({ symbol, sums, stride, shares }: Child, parentSize: number): number {
    const { floats } = this.space;
    const [size, first, total] = [this.layout.sizes[symbol], this.layout.stateAt[symbol], this.symbolTotals[symbol]];
    let count = 0;
    for (let state = 0; state < size; state++) {
      let sum = 0;
      for (let parent = 0; parent < parentSize; parent++) sum += floats[sums + parent * stride + state];
      count += sum;
      shares[state] = sum + STATE_PRIOR * (total > 0 ? this.totals[first + state] / total : 1 / size);
    }
    for (let state = 0; state < size; state++) shares[state] /= count + STATE_PRIOR;
    return count;
  }

  private setFactors(
    { symbol, sums, stride, shares, factors }: Child,
    parent: number,
    prior: number,
    scale: number,
  ): void {
    const { floats } = this.space;
    for (let state = 0, size = this.layout.sizes[symbol]; state < size; state++) {
      floats[factors + state] = Math.max(
        MIN_FACTOR,
        scale * (floats[sums + parent * stride + state] + prior * shares[state]),
      );
    }
  }
}
