import { emptyLists } from '../util/graph';
import type { Weighted } from '../util/log-space';

export interface Rule extends Weighted {
  left: number;
  /** Symbol ids, and `~id` for words. Any length, zero included. */
  right: readonly number[];
}

export interface Grammar {
  symbols: readonly string[];
  /** The words, in NFC. */
  words: readonly string[];
  rules: readonly Rule[];
  start: number;
  /** The label that trees show for each symbol, if not its name. A symbol with `null` is replaced by its children. */
  labels?: readonly (string | null)[];
}

export const isWord = (item: number): boolean => item < 0;

/** Each symbol's rules of positive probability. */
export function rulesBySymbol({ symbols, rules }: Grammar): Rule[][] {
  const rulesOf = emptyLists<Rule>(symbols.length);
  for (const rule of rules) if (rule.probability > 0) rulesOf[rule.left].push(rule);
  return rulesOf;
}

export const symbolsUsed = (rules: Rule[]): number[] =>
  [...new Set(rules.flatMap(({ right }) => right))].filter((item) => !isWord(item));

/**
 * Whether every rule is `A -> B C` or `A -> 'word'`. The start symbol may also have an empty rule if no rule uses it.
 */
export function isChomskyNormalForm({ rules, start }: Grammar): boolean {
  return rules.every(({ left, right }) => {
    if (right.length === 0) return left === start && !rules.some((rule) => rule.right.includes(start));
    return right.length === 1 ? isWord(right[0]) : right.length === 2 && !right.some(isWord);
  });
}

/** For each symbol, whether some derivation from the start uses it. */
export function reachableSymbols({ symbols, rules, start }: Grammar): boolean[] {
  const rulesOf = symbols.map((): Rule[] => []);
  for (const rule of rules) rulesOf[rule.left].push(rule);
  const reached = new Set([start]);
  for (const symbol of reached) {
    for (const { right } of rulesOf[symbol] ?? []) for (const item of right) if (!isWord(item)) reached.add(item);
  }
  return symbols.map((_, symbol) => reached.has(symbol));
}

/**
 * Returns, for each symbol, whether `rules` can rewrite it as words alone. The time is linear in the size of the rules.
 */
export function productiveSymbols(rules: readonly Pick<Rule, 'left' | 'right'>[], symbolCount: number): boolean[] {
  const usedBy = Array.from({ length: symbolCount }, (): number[] => []);
  const productive = new Set<number>();
  const waitingFor = rules.map(({ left, right }, index) => {
    let waiting = 0;
    for (const item of right) {
      if (isWord(item)) continue;
      usedBy[item].push(index);
      waiting++;
    }
    if (waiting === 0) productive.add(left);
    return waiting;
  });
  for (const symbol of productive) {
    for (const index of usedBy[symbol]) if (--waitingFor[index] === 0) productive.add(rules[index].left);
  }
  return usedBy.map((_, symbol) => productive.has(symbol));
}
