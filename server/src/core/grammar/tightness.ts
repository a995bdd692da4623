import { isCyclic, stronglyConnectedComponents } from '../util/graph';
import { increment } from '../util/names';
import { binarise } from './binarise';
import { emptyDerivations } from './empties';
import { leastSolution } from './equations';
import {
  isWord,
  productiveSymbols,
  reachableSymbols,
  rulesBySymbol,
  symbolsUsed,
  type Grammar,
  type Rule,
} from './grammar';
import { UnaryGraph } from './unary-graph';

const MAX_POWER_STEPS = 500;
/** Larger cycles are not checked, because summing a cycle takes cubic time in its size. */
const MAX_CHECKED_CYCLE_SIZE = 300;
/** A growth rate within this distance of 1 is critical, and a critical grammar is tight. */
const CRITICAL_MARGIN = 1e-9;

export interface Tightness {
  /** The probability that a derivation from the start ends. */
  ending: number;
  /** Groups of symbols in which a symbol rewrites, on average, as more than one symbol of the same group. */
  runaways: number[][];
}

/**
 * Whether the expected number of a component's symbols grows from one generation to the next: whether its mean matrix
 * M has a spectral radius above 1. For any positive x, that radius lies between the least and the greatest (Mx)ᵢ / xᵢ.
 */
function grows(component: number[], rulesOf: Rule[][]): boolean {
  const indexOf = new Map(component.map((symbol, index) => [symbol, index]));
  const means = component.map((symbol) => {
    const row = new Map<number, number>();
    for (const { right, probability } of rulesOf[symbol]) {
      for (const item of right) if (indexOf.has(item)) increment(row, indexOf.get(item)!, probability);
    }
    return [...row];
  });
  let x = component.map(() => 1);
  let [lowerBound, upperBound] = [0, Infinity];
  for (
    let step = 0;
    step < MAX_POWER_STEPS && upperBound > 1 + CRITICAL_MARGIN && lowerBound <= 1 + CRITICAL_MARGIN;
    step++
  ) {
    const product = means.map((row) => row.reduce((sum, [column, mean]) => sum + mean * x[column], 0));
    const ratios = product.map((value, index) => value / x[index]);
    [lowerBound, upperBound] = [ratios.reduce((a, b) => Math.min(a, b)), ratios.reduce((a, b) => Math.max(a, b))];
    // Adding x keeps a periodic matrix from oscillating.
    x = product.map((value, index) => (value + x[index]) / (1 + upperBound));
  }
  return upperBound > 1 + CRITICAL_MARGIN;
}

/**
 * Measures how likely derivations are to end. Each symbol's rules must sum to 1, and each symbol must be able to end.
 * Only the symbols that the start reaches count.
 */
export function tightness(grammar: Grammar): Tightness {
  const { symbols, start } = grammar;
  const rulesOf = rulesBySymbol(grammar);
  const uses = rulesOf.map(symbolsUsed);
  const isLeaky = new Array<boolean>(symbols.length).fill(false);
  const runaways: number[][] = [];
  for (const component of stronglyConnectedComponents(uses)) {
    const isRunaway = isCyclic(component, uses) && grows(component, rulesOf);
    if (isRunaway) runaways.push(component.sort((a, b) => a - b));
    if (isRunaway || component.some((symbol) => uses[symbol].some((used) => isLeaky[used]))) {
      for (const symbol of component) isLeaky[symbol] = true;
    }
  }
  if (!isLeaky[start]) return { ending: 1, runaways: [] };

  // Every other symbol ends with probability exactly 1, which iteration would never reach for a critical symbol.
  const endings = leastSolution(
    rulesOf.map((rules, symbol) =>
      isLeaky[symbol]
        ? rules.map(({ right, probability }) => ({
            coefficient: probability,
            factors: right.filter((item) => isLeaky[item]),
          }))
        : [],
    ),
  );
  const reached = reachableSymbols({ ...grammar, rules: rulesOf.flat() });
  return {
    ending: endings[start],
    runaways: runaways.filter(([symbol]) => reached[symbol] && endings[symbol] < 1 - 1e-6),
  };
}

/** Groups of symbols that rewrite as one another, through unary and empty rules, with a probability of 1 or more. */
export function trappingCycles(grammar: Grammar): number[][] {
  const wordless = grammar.rules.filter(({ right }) => !right.some(isWord));
  const nullable = productiveSymbols(wordless, grammar.symbols.length);
  const rules = wordless.filter(({ right }) => right.filter((symbol) => !nullable[symbol]).length <= 1);
  const binarised = binarise({ ...grammar, words: [], rules });
  const graph = new UnaryGraph(binarised, emptyDerivations(binarised));
  return graph.components
    .filter(
      (component) =>
        component.cyclic && component.symbols.length <= MAX_CHECKED_CYCLE_SIZE && graph.closure(component) === null,
    )
    .map(({ symbols }) => symbols.filter((symbol) => symbol < grammar.symbols.length).sort((a, b) => a - b));
}
