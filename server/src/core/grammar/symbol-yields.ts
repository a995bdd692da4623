import { emptyLists, stronglyConnectedComponents } from '../util/graph';
import { logProbabilityOf } from '../util/log-space';
import { increment } from '../util/names';
import { leastSolution, type Monomial } from './equations';
import { isWord, productiveSymbols, rulesBySymbol, symbolsUsed, type Grammar, type Rule } from './grammar';

/** Returns the `marked` symbols and all the symbols that lead to one of them. */
function leadingTo(marked: number[], rulesOf: Rule[][]): Set<number> {
  const users = emptyLists<number>(rulesOf.length);
  rulesOf.forEach((rules, symbol) => symbolsUsed(rules).forEach((used) => users[used].push(symbol)));
  const found = new Set(marked);
  for (const symbol of found) for (const user of users[symbol]) found.add(user);
  return found;
}

/**
 * The mean number of words that each symbol yields, with each symbol's rules scaled to sum to 1:
 *
 *     L(A) = Σ over A → β of p(A → β) (the words of β + Σ over B in β of L(B))
 *
 * It is Infinity where the grammar is supercritical or critical, and NaN where a derivation can reach a symbol that
 * never ends.
 */
export function expectedLengths(grammar: Grammar): number[] {
  const rulesOf = rulesBySymbol(grammar);
  const symbols = [...rulesOf.keys()];
  const productive = productiveSymbols(rulesOf.flat(), symbols.length);
  const stuck = leadingTo(
    symbols.filter((symbol) => !productive[symbol]),
    rulesOf,
  );
  const wordy = leadingTo(
    symbols.filter((symbol) => rulesOf[symbol].some(({ right }) => right.some(isWord))),
    rulesOf,
  );

  const equations = rulesOf.map((rules, symbol): Monomial[] => {
    if (stuck.has(symbol)) return [];
    const total = rules.reduce((sum, { probability }) => sum + probability, 0);
    const means = new Map<number, number>();
    for (const { right, probability } of rules) {
      for (const item of right)
        if (isWord(item) || wordy.has(item)) increment(means, isWord(item) ? -1 : item, probability / total);
    }
    return [...means].map(([item, coefficient]) => ({ coefficient, factors: isWord(item) ? [] : [item] }));
  });
  return Array.from(leastSolution(equations), (length, symbol) => (stuck.has(symbol) ? NaN : length));
}

export interface LikeliestYield {
  logProbability: number;
  rule: Rule;
}

/** For each symbol that can end, the top rule of its likeliest complete derivation. */
export function likeliestYields(grammar: Grammar): (LikeliestYield | undefined)[] {
  const rulesOf = rulesBySymbol(grammar);
  const best = new Array<LikeliestYield | undefined>(rulesOf.length).fill(undefined);
  for (const component of stronglyConnectedComponents(rulesOf.map(symbolsUsed))) {
    const rules = component.flatMap((symbol) => rulesOf[symbol]);
    for (let isImproving = true; isImproving;) {
      isImproving = false;
      for (const rule of rules) {
        // The probability is capped at 1, so that going round a cycle never improves a derivation.
        let logProbability = Math.min(0, logProbabilityOf(rule));
        for (const item of rule.right) if (!isWord(item)) logProbability += best[item]?.logProbability ?? -Infinity;
        if (logProbability <= (best[rule.left]?.logProbability ?? -Infinity)) continue;
        best[rule.left] = { logProbability, rule };
        isImproving = true;
      }
    }
  }
  return best;
}

/** The first words of a symbol's likeliest derivation, as `~id`. */
export function likeliestWords(
  best: readonly (LikeliestYield | undefined)[],
  symbol: number,
  maxWords: number,
): number[] {
  const words: number[] = [];
  const waiting = [symbol];
  // Empty rules can make a derivation of any size without a word.
  for (let steps = 0; waiting.length > 0 && words.length < maxWords && steps < 1000 * maxWords; steps++) {
    const item = waiting.pop()!;
    if (isWord(item)) words.push(item);
    else waiting.push(...best[item]!.rule.right.toReversed());
  }
  return words;
}
