import { LimitError, type Checkpoint } from '../../util/errors';
import type { BaseChart } from './base-chart';
import { Forest, NO_ITEM, SAME_EDGE, WORD_EDGE } from './forest';
import { powerOfTwo } from './kernels';
import { firstTag, START } from './skeleton';

/** An edge's threshold is this fraction of an item's, because an item has many edges. */
const EDGE_SHARE = 0.05;
const MAX_EDGES = 8_000_000;

/** Passes the root's posterior down the chart, and keeps the items whose posterior is above `threshold`. */
class Descent {
  readonly forest = new Forest();
  /** Both arrays are indexed by slot, which is an index into the chart's scores. Edges refer to children by slot. */
  readonly items: Int32Array;
  private readonly posteriors: Float32Array;
  private readonly scores: Float32Array;
  private readonly edgeThreshold: number;
  private readonly firstTag: number;
  /** These arrays are indexed by the split points of the current span. */
  private readonly scales: Float64Array;
  private readonly leftSlots: Int32Array;
  private readonly rightSlots: Int32Array;

  constructor(
    private readonly chart: BaseChart,
    private readonly threshold: number,
  ) {
    const slots = 2 * chart.width * chart.exponents.length;
    this.scores = chart.space.floats.subarray(chart.scores, chart.scores + slots);
    this.items = new Int32Array(slots).fill(NO_ITEM);
    this.posteriors = new Float32Array(slots);
    this.posteriors[this.slot(0, chart.length) + START] = 1;
    this.edgeThreshold = threshold * EDGE_SHARE;
    this.firstTag = firstTag(chart.grammar.skeleton);
    this.scales = new Float64Array(chart.length);
    this.leftSlots = new Int32Array(chart.length);
    this.rightSlots = new Int32Array(chart.length);
  }

  visit(start: number, end: number): void {
    const { chart, posteriors, threshold, forest, items } = this;
    const upper = this.slot(start, end);
    const lower = upper + chart.width;
    const symbols = end === start + 1 ? chart.grammar.symbolCount : this.firstTag;
    for (let symbol = 0; symbol < symbols; symbol++) {
      if (posteriors[upper + symbol] <= threshold) continue;
      this.addUpperEdges(start, end, symbol);
      items[upper + symbol] = forest.closeItem(start, end, symbol);
    }
    let hasSplits = false;
    for (let symbol = 0; symbol < symbols; symbol++) {
      if (posteriors[lower + symbol] <= threshold) continue;
      if (end === start + 1) forest.addEdge(WORD_EDGE, NO_ITEM, NO_ITEM);
      else {
        hasSplits ||= this.prepareSplits(start, end);
        this.addLowerEdges(start, end, symbol, posteriors[lower + symbol] / this.scores[lower + symbol]);
      }
      items[lower + symbol] = forest.closeItem(start, end, symbol);
    }
  }

  private slot(start: number, end: number): number {
    return 2 * this.chart.width * this.chart.cell(start, end);
  }

  private addUpperEdges(start: number, end: number, symbol: number): void {
    const { scores, posteriors, chart } = this;
    const { starts, rules, rights, probabilities } = chart.grammar.byOnlyParent;
    const allows = chart.given.filterFor(start, end);
    const upper = this.slot(start, end);
    const lower = upper + chart.width;
    const outside = posteriors[upper + symbol] / scores[upper + symbol];
    if (!allows || allows(symbol)) this.offer(SAME_EDGE, NO_ITEM, lower + symbol, outside * scores[lower + symbol]);
    for (let at = starts[symbol]; at < starts[symbol + 1]; at++) {
      if (allows && !allows(rights[at], chart.grammar.skeleton.rules[rules[at]])) continue;
      this.offer(rules[at], NO_ITEM, lower + rights[at], outside * probabilities[at] * scores[lower + rights[at]]);
    }
  }

  private prepareSplits(start: number, end: number): true {
    const { chart } = this;
    const { exponents } = chart;
    for (let split = start + 1; split < end; split++) {
      this.leftSlots[split] = this.slot(start, split);
      this.rightSlots[split] = this.slot(split, end);
      this.scales[split] = powerOfTwo(
        exponents[chart.cell(start, split)] + exponents[chart.cell(split, end)] - exponents[chart.cell(start, end)],
      );
    }
    return true;
  }

  private addLowerEdges(start: number, end: number, symbol: number, outside: number): void {
    const { scores, scales, leftSlots, rightSlots, firstTag } = this;
    const { starts, rules, lefts, rights, probabilities } = this.chart.grammar.byParent;
    for (let at = starts[symbol]; at < starts[symbol + 1]; at++) {
      const left = lefts[at];
      const right = rights[at];
      const weight = outside * probabilities[at];
      const last = left >= firstTag ? start + 1 : end - 1;
      for (let split = right >= firstTag ? end - 1 : start + 1; split <= last; split++) {
        const posterior = weight * scales[split] * scores[leftSlots[split] + left] * scores[rightSlots[split] + right];
        if (posterior > this.edgeThreshold)
          this.offer(rules[at], leftSlots[split] + left, rightSlots[split] + right, posterior);
      }
    }
  }

  private offer(rule: number, left: number, right: number, posterior: number): void {
    if (posterior <= this.edgeThreshold) return;
    if (left !== NO_ITEM) this.posteriors[left] += posterior;
    this.posteriors[right] += posterior;
    this.forest.addEdge(rule, left, right);
  }
}

/** Prunes a chart to the parses whose items have a posterior above `threshold`. Returns `undefined` if none is left. */
export function likelyForest(chart: BaseChart, threshold: number, checkpoint?: Checkpoint): Forest | undefined {
  const descent = new Descent(chart, threshold);
  for (let size = chart.length; size > 0; size--) {
    checkpoint?.();
    for (let start = 0; start + size <= chart.length; start++) descent.visit(start, start + size);
    if (descent.forest.rules.length > MAX_EDGES)
      throw new LimitError(`The sentence’s chart is past the limit of ${MAX_EDGES} edges.`);
  }
  return descent.forest.pruned(
    () => true,
    (slot) => descent.items[slot],
  );
}
