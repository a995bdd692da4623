import { emptyLists, isCyclic, stronglyConnectedComponents } from '../util/graph';
import type { Binarised, Step } from './binarise';
import { INFINITE, plus, times, type Count } from './count';
import { leastSolution } from './equations';
import { productiveSymbols } from './grammar';

/** The derivations of the empty string from one symbol. */
export interface Empty {
  best: number;
  bestStep: Step;
  total: number;
  count: Count;
}

/** Returns each symbol's empty derivations, or `undefined` for a symbol that always yields a word. */
export function emptyDerivations({ steps, symbolCount }: Binarised): (Empty | undefined)[] {
  const empties = new Array<Empty | undefined>(symbolCount).fill(undefined);
  if (steps.every((step) => step.right.length > 0)) return empties;

  const nullable = productiveSymbols(steps, symbolCount);
  const stepsOf = emptyLists<Step>(symbolCount);
  for (const step of steps) if (step.right.every((child) => nullable[child])) stepsOf[step.left].push(step);
  const children = stepsOf.map((symbolSteps) => symbolSteps.flatMap((step) => step.right));
  const scoreOf = (step: Step): number =>
    step.right.reduce((sum, child) => sum + (empties[child]?.best ?? -Infinity), step.logProbability);

  for (const component of stronglyConnectedComponents(children)) {
    const cyclic = isCyclic(component, children);
    // Knuth's generalisation of Dijkstra: settle the best symbol first, so that no best derivation holds a cycle.
    let open = component.flatMap((symbol) => stepsOf[symbol]);
    while (open.length > 0) {
      const bestStep = open.reduce((best, step) => (scoreOf(step) > scoreOf(best) ? step : best));
      const { left } = bestStep;
      const countOf = (step: Step): Count =>
        step.right.reduce((count, child) => times(count, empties[child]!.count), 1n);
      const count = cyclic ? INFINITE : stepsOf[left].map(countOf).reduce(plus);
      empties[left] = { best: scoreOf(bestStep), bestStep, total: 0, count };
      open = open.filter((step) => step.left !== left);
    }
  }

  // Each unknown is a symbol's total probability divided by its best probability, a ratio that cannot underflow.
  const ratios = leastSolution(
    stepsOf.map((symbolSteps) =>
      symbolSteps.map((step) => ({
        coefficient: Math.exp(scoreOf(step) - empties[step.left]!.best),
        factors: step.right,
      })),
    ),
  );
  empties.forEach((empty, symbol) => {
    if (empty) empty.total = empty.best + Math.log(ratios[symbol]);
  });
  return empties;
}
