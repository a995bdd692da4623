import type { WrittenGrammar } from '../formats/grammar/written-grammar';
import { listed, problem, type Problem } from '../formats/problem';
import { productiveSymbols, reachableSymbols } from '../grammar/grammar';
import { tightness, trappingCycles } from '../grammar/tightness';
import { sum } from '../util/sum';
import { sumOf } from './sums';

const listOf = ({ symbols }: WrittenGrammar, group: number[]): string => listed(group.map((symbol) => symbols[symbol]));

/**
 * Reports derivations that may grow for ever. The check runs only if every symbol in use is defined, is productive and
 * sums to 1. Other lints report those faults.
 */
function checkTightness(grammar: WrittenGrammar, tolerance: number): Problem[] {
  const { definitions, symbols } = grammar;
  const totals = definitions.map(({ rules }) => sum(rules.map((rule) => rule.probability)));
  const rules = grammar.rules
    .filter(({ probability }) => probability > 0)
    .map(({ left, right, probability }) => ({ left, right, probability: probability / totals[left] }));
  const normalised = { ...grammar, rules };
  const productive = productiveSymbols(rules, symbols.length);
  const isSound = (symbol: number): boolean =>
    productive[symbol] &&
    !definitions[symbol].isBroken &&
    (grammar.numbers.kind === 'weights' ||
      (sumOf(grammar, definitions[symbol], tolerance)?.verdict ?? 'wrong') !== 'wrong');
  if (!reachableSymbols(normalised).every((isReached, symbol) => !isReached || isSound(symbol))) return [];

  const { ending, runaways } = tightness(normalised);
  return runaways.map((group) => {
    const shown = ending >= 0.99995 ? 'just under 1' : ending.toFixed(4);
    const cause = `${listOf(grammar, group)} ${group.length === 1 ? 'rewrites as more than one of itself' : 'rewrite as more than one of themselves'}`;
    const message = `A derivation ends with probability ${shown}, and otherwise grows for ever: on average ${cause}. Make the recursive rules less likely.`;
    return problem('not-tight', definitions[group[0]].range, message);
  });
}

/** Reports probability that is lost to derivations which never end. */
export function checkEndless(grammar: WrittenGrammar, tolerance: number): Problem[] {
  if (grammar.numbers.kind === 'none' || grammar.rules.length === 0 || grammar.layout.isMarkov) return [];
  const traps = trappingCycles(grammar).map((group) => {
    const message = `The unary or empty rules of ${listOf(grammar, group)} form a cycle that repeats with probability 1 or more, and so traps it.`;
    return problem('trapping-cycle', grammar.definitions[group[0]].range, message);
  });
  return [...traps, ...checkTightness(grammar, tolerance)];
}
