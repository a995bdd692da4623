import { emptyLists } from '../util/graph';
import { CellCursor } from './cell-cursor';
import type { Chart } from './chart';
import type { CompiledGrammar } from './compiled-grammar';
import { leastSolution, type Monomial } from './equations';
import type { Tables } from './posteriors';

/** How often each rule is used, and each symbol's empty derivation, summed over sentences. */
export interface ExpectedCounts {
  rules: Float64Array;
  empties: Float64Array;
}

/**
 * count(A → B C) = Σ over i, k, j of outside(A, i, j) p(A → B C) inside(B, i, k) inside(C, k, j) / P(sentence)
 *
 * and likewise for unary steps and words. A rule that is written twice is counted under its first copy.
 */
export function addExpectedCounts(chart: Chart, { insides, outsides, total }: Tables, counts: ExpectedCounts): void {
  const { binarySteps, firstStep, pairRight } = chart.grammar;
  const cursor = new CellCursor(chart);
  const { itemOf } = cursor;
  const [largest, scaledSums] = [
    new Float64Array(pairRight.length).fill(-Infinity),
    new Float64Array(pairRight.length),
  ];
  const above = outsides.slice();
  function add(rule: number, parent: number, below: number): number {
    const count = itemOf[parent] < 0 ? 0 : Math.exp(above[itemOf[parent]] + below - total);
    if (rule >= 0) counts.rules[rule] += count;
    return count;
  }

  for (let start = 0; start < chart.length; start++) {
    for (let end = start + 1; end <= chart.length; end++) {
      if (!cursor.moveTo(start, end)) continue;
      const { stepParent, unary } = cursor.rules;
      const components = cursor.components();
      // The outside probability counts only the topmost node of a cycle, but here every node must count.
      for (const component of components.filter(({ cyclic }) => cyclic)) {
        const closure = unary.closure(component)!;
        component.symbols.forEach(
          (symbol, index, { length }) => (above[itemOf[symbol]] += closure.logs[index * length + index]),
        );
      }

      if (end === start + 1)
        for (const step of chart.analyses[start].steps) add(step.rule, step.left, step.logProbability);
      for (const edge of components.flatMap(({ symbols }) => symbols.flatMap((symbol) => unary.edgesOfChild[symbol]))) {
        const count = add(edge.step.rule, edge.parent, edge.total + insides[itemOf[edge.child]]);
        if (edge.step.right.length === 2) counts.empties[edge.step.right[1 - edge.position]] += count;
      }

      const { joinPairs, joinLefts, joinRights, joinCount } = cursor;
      const productOf = (join: number): number => insides[joinLefts[join]] + insides[joinRights[join]];
      for (let join = 0; join < joinCount; join++)
        largest[joinPairs[join]] = Math.max(largest[joinPairs[join]], productOf(join));
      for (let join = 0; join < joinCount; join++)
        scaledSums[joinPairs[join]] += Math.exp(productOf(join) - largest[joinPairs[join]]);
      for (const pair of cursor.pairs) {
        const sum = largest[pair] + Math.log(scaledSums[pair]);
        [largest[pair], scaledSums[pair]] = [-Infinity, 0];
        for (let index = firstStep[pair]; index < firstStep[pair + 1]; index++) {
          const step = binarySteps[index];
          add(step.rule, stepParent[index], step.logProbability + sum);
        }
      }
    }
  }
}

/** Returns the count of each rule, including its uses inside empty derivations, which no chart holds. */
export function ruleCounts({ steps, empties, symbolCount }: CompiledGrammar, counts: ExpectedCounts): Float64Array {
  const inEmpties = steps
    .filter(({ right }) => right.every((child) => empties[child]))
    .map((step) => ({
      step,
      share: Math.exp(
        step.right.reduce((sum, child) => sum + empties[child]!.total, step.logProbability - empties[step.left]!.total),
      ),
    }));
  const stepsOf = emptyLists<(typeof inEmpties)[number]>(symbolCount);
  for (const entry of inEmpties) stepsOf[entry.step.left].push(entry);

  // A symbol's count of empty derivations is its count in the charts plus its count under empty parents.
  const equations = Array.from(counts.empties, (coefficient): Monomial[] =>
    coefficient > 0 ? [{ coefficient, factors: [] }] : [],
  );
  const used = new Set([...equations.keys()].filter((symbol) => equations[symbol].length > 0));
  for (const symbol of used) {
    for (const { step, share } of stepsOf[symbol]) {
      for (const child of step.right) {
        equations[child].push({ coefficient: share, factors: [symbol] });
        used.add(child);
      }
    }
  }
  const times = leastSolution(equations);
  const all = counts.rules.slice();
  for (const { step, share } of inEmpties) if (step.rule >= 0) all[step.rule] += times[step.left] * share;
  return all;
}
