import { UserError, type Checkpoint } from '../util/errors';
import { logAdd, logSum, MIN_TRUSTED_SUM } from '../util/log-space';
import { CellCursor } from './cell-cursor';
import type { Chart } from './chart';
import type { UnaryComponent, UnaryGraph } from './unary-graph';

/** Rules that fail the lint can give a cycle a probability of 1 or more, and a sentence an infinite total. */
class DivergenceError extends UserError {
  constructor(chart: Chart, symbols: readonly number[]) {
    const names = symbols.flatMap((symbol) => chart.grammar.labelOf(symbol) ?? []).slice(0, 5);
    const place = names.length > 0 ? `around ${names.join(', ')}` : 'of the grammar';
    super(`The unary or empty rules ${place} repeat with a probability of 1 or more, so the total is infinite.`);
  }
}

/**
 * inside(A, i, j) = Σ over A → B C and k of p(A → B C) inside(B, i, k) inside(C, k, j)
 *
 * Unary cycles are summed in closed form. Returns logarithms, by item.
 */
export function inside(chart: Chart, checkpoint?: Checkpoint): Float64Array {
  const { firstStep, stepLogProbability, pairRight } = chart.grammar;
  const values = new Float64Array(chart.itemCount).fill(-Infinity);
  const cursor = new CellCursor(chart);
  const { itemOf } = cursor;
  const largest = new Float64Array(pairRight.length).fill(-Infinity);
  const scaledSum = new Float64Array(pairRight.length);
  const add = (item: number, value: number): void => {
    if (item >= 0) values[item] = logAdd(values[item], value);
  };

  for (let start = chart.length - 1; start >= 0; start--) {
    checkpoint?.();
    for (let end = start + 1; end <= chart.length; end++) {
      if (!cursor.moveTo(start, end)) continue;
      const { stepParent, unary } = cursor.rules;
      if (end === start + 1)
        for (const step of chart.analyses[start].steps) add(itemOf[step.left], step.logProbability);

      const { joinPairs, joinLefts, joinRights, joinCount } = cursor;
      for (let join = 0; join < joinCount; join++) {
        const product = values[joinLefts[join]] + values[joinRights[join]];
        if (product > largest[joinPairs[join]]) largest[joinPairs[join]] = product;
      }
      for (let join = 0; join < joinCount; join++) {
        const pair = joinPairs[join];
        scaledSum[pair] += Math.exp(values[joinLefts[join]] + values[joinRights[join]] - largest[pair]);
      }
      for (const pair of cursor.pairs) {
        const sum = largest[pair] + Math.log(scaledSum[pair]);
        largest[pair] = -Infinity;
        scaledSum[pair] = 0;
        for (let step = firstStep[pair]; step < firstStep[pair + 1]; step++) {
          add(itemOf[stepParent[step]], sum + stepLogProbability[step]);
        }
      }

      for (const component of cursor.components()) {
        if (component.cyclic) closeCycle(chart, unary, component, itemOf, values, 'up');
        for (const edge of component.exits) {
          if (edge.total === Infinity) throw new DivergenceError(chart, edge.step.right);
          add(itemOf[edge.parent], values[itemOf[edge.child]] + edge.total);
        }
      }
    }
  }
  return values;
}

/**
 * outside(start symbol, 0, n) = 1
 * outside(B, i, k) = Σ over A → B C and j of outside(A, i, j) p(A → B C) inside(C, k, j), and likewise on the right
 *
 * Where a unary cycle repeats a symbol over one span, only its topmost node counts. So inside × outside is the
 * probability of the trees that hold the item, never an expected count above it. Returns logarithms, by item.
 */
export function outside(chart: Chart, insides: Float64Array, checkpoint?: Checkpoint): Float64Array {
  const { firstStep, stepLogProbability, pairRight, source } = chart.grammar;
  const values = new Float64Array(chart.itemCount).fill(-Infinity);
  const root = chart.find(source.start, 0, chart.length);
  if (root < 0) return values;
  values[root] = 0;
  const cursor = new CellCursor(chart);
  const valueOf = (symbol: number): number => (cursor.itemOf[symbol] < 0 ? -Infinity : values[cursor.itemOf[symbol]]);
  const pairValues = new Float64Array(pairRight.length);

  for (let start = 0; start < chart.length; start++) {
    checkpoint?.();
    for (let end = chart.length; end > start; end--) {
      if (!cursor.moveTo(start, end)) continue;
      const { stepParent, unary } = cursor.rules;
      const components = cursor.components().reverse();
      for (const component of components) {
        for (const edge of component.exits) {
          values[cursor.itemOf[edge.child]] = logAdd(valueOf(edge.child), valueOf(edge.parent) + edge.total);
        }
        if (component.cyclic) closeCycle(chart, unary, component, cursor.itemOf, values, 'down');
      }

      for (const pair of cursor.pairs) {
        pairValues[pair] = -Infinity;
        for (let step = firstStep[pair]; step < firstStep[pair + 1]; step++) {
          pairValues[pair] = logAdd(pairValues[pair], valueOf(stepParent[step]) + stepLogProbability[step]);
        }
      }
      const { joinPairs, joinLefts, joinRights, joinCount } = cursor;
      for (let join = 0; join < joinCount; join++) {
        const above = pairValues[joinPairs[join]];
        if (above === -Infinity) continue;
        values[joinLefts[join]] = logAdd(values[joinLefts[join]], above + insides[joinRights[join]]);
        values[joinRights[join]] = logAdd(values[joinRights[join]], above + insides[joinLefts[join]]);
      }

      for (const component of components.filter(({ cyclic }) => cyclic)) {
        const closure = unary.closure(component)!;
        component.symbols.forEach((symbol, index, { length }) => {
          values[cursor.itemOf[symbol]] -= closure.logs[index * length + index];
        });
      }
    }
  }
  return values;
}

/** Multiplies the values of a cycle's items by its closure: `up` from children to parents, or `down`. */
function closeCycle(
  chart: Chart,
  unary: UnaryGraph,
  component: UnaryComponent,
  itemOf: Int32Array,
  values: Float64Array,
  direction: 'up' | 'down',
): void {
  const closure = unary.closure(component);
  if (!closure) throw new DivergenceError(chart, component.symbols);
  const items = component.symbols.map((symbol) => itemOf[symbol]);
  const before = items.map((item) => values[item]);
  const scale = before.reduce((largest, value) => Math.max(largest, value), -Infinity);
  if (scale === -Infinity) return;
  const scaled = before.map((value) => Math.exp(value - scale));
  const [toStride, fromStride] = direction === 'up' ? [items.length, 1] : [1, items.length];
  const { values: weights, logs } = closure;
  items.forEach((item, to) => {
    let sum = 0;
    for (let from = 0; from < items.length; from++) sum += weights[to * toStride + from * fromStride] * scaled[from];
    values[item] =
      sum > MIN_TRUSTED_SUM
        ? scale + Math.log(sum)
        : logSum(before.map((value, from) => value + logs[to * toStride + from * fromStride]));
  });
}

/** ln P(sentence). */
export function sentenceTotal(chart: Chart, insides: Float64Array): number {
  const { start } = chart.grammar.source;
  if (chart.length > 0) return insides[chart.find(start, 0, chart.length)] ?? -Infinity;
  const total = chart.grammar.empties[start]?.total ?? -Infinity;
  if (total === Infinity) throw new DivergenceError(chart, [start]);
  return total;
}
