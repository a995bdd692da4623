import { counted } from '../../protocol/numbers';
import type { TextEdit } from '../../protocol/text';
import { writeSymbol } from '../formats/grammar/write-grammar';
import { readGrammar, type WrittenGrammar, type WrittenRule } from '../formats/grammar/written-grammar';
import { applyEdits, rangeOnLine, splitLines } from '../formats/lines';
import { listed } from '../formats/problem';
import { isWord, productiveSymbols, reachableSymbols } from '../grammar/grammar';
import { UserError } from '../util/errors';
import { sum } from '../util/sum';
import { removeRules } from './rule-edits';
import { formatSum } from './sums';

/** The rules that some complete derivation uses. Removing the unproductive ones can leave others unreachable. */
function usefulRules(grammar: WrittenGrammar, productive: boolean[]): WrittenRule[] {
  const rules = grammar.rules.filter(({ right }) => right.every((item) => isWord(item) || productive[item]));
  const reachable = reachableSymbols({ ...grammar, rules });
  return rules.filter(({ left }) => reachable[left]);
}

/**
 * The start symbol, rules and probabilities, as a string to compare. The reader infers them from the whole file, so
 * removing some rules may change how the rest is read.
 */
function meaningOf({ symbols, words, start, numbers }: WrittenGrammar, rules: readonly WrittenRule[]): string {
  const isRelative = numbers.kind === 'weights' || numbers.kind === 'none';
  const totals = new Float64Array(symbols.length);
  for (const { left, probability } of rules) totals[left] += probability;
  return JSON.stringify([
    symbols[start],
    rules.map(({ left, right, probability }) => [
      [left, ...right].map((item) => (isWord(item) ? [words[~item]] : symbols[item])),
      (isRelative && probability > 0 ? probability / totals[left] : probability).toPrecision(9),
    ]),
  ]);
}

export function hasUselessRules(grammar: WrittenGrammar): boolean {
  const { length } = usefulRules(grammar, productiveSymbols(grammar.rules, grammar.symbols.length));
  return !grammar.layout.isMarkov && grammar.syntaxProblems.length === 0 && length > 0 && length < grammar.rules.length;
}

/** Adds `%start` or `%weights` where the rules that are left would read otherwise without it. */
function faithfulRemoval(grammar: WrittenGrammar, kept: readonly WrittenRule[], useless: WrittenRule[]): TextEdit[] {
  const removals = removeRules(grammar, useless);
  const [text, meaning] = [grammar.lines.join('\n'), meaningOf(grammar, kept)];
  const [start, weights] = [`%start ${writeSymbol(grammar.symbols[grammar.start])}\n`, '%weights\n'];
  const top = rangeOnLine(grammar.rules[0].line, 0, 0);
  for (const newText of ['', start, ...(grammar.numbers.kind === 'weights' ? [weights, start + weights] : [])]) {
    const edits = newText === '' ? removals : [{ range: top, newText }, ...removals];
    const after = readGrammar(splitLines(applyEdits(text, edits)));
    if (after.syntaxProblems.length === 0 && meaningOf(after, after.rules) === meaning) return edits;
  }
  throw new UserError(
    'Without its useless rules, the rest of this grammar would read differently. Convert it to pcfg first, which quotes every word and numbers every rule.',
  );
}

/**
 * Describes how the removal changes probabilities. A symbol that stays loses probability only through a rule that leads
 * to an unproductive symbol.
 */
function effectOnNumbers({ definitions, numbers }: WrittenGrammar, kept: ReadonlySet<WrittenRule>): string {
  const poorer = definitions.filter(
    ({ rules }) =>
      rules.some((rule) => kept.has(rule)) && rules.some((rule) => !kept.has(rule) && rule.probability > 0),
  );
  if (poorer.length === 0) return 'Every tree keeps its probability.';
  if (numbers.kind === 'weights' || numbers.kind === 'none')
    return `The other rules of ${listed(poorer.map(({ name }) => name))} now share all the probability, so their trees become likelier.`;
  const sums = poorer.map(
    ({ name, rules }) => `${name} to ${formatSum(sum(rules.map((rule) => (kept.has(rule) ? rule.probability : 0))))}`,
  );
  return `Every tree keeps its probability, so some rules sum to less than before: ${listed(sums)}. Normalise, or “check --fix”, rescales them.`;
}

/**
 * Removes the rules that no tree can use, and changes no other character. `note` reports the removal and its effect.
 */
export function removeUselessRules(grammar: WrittenGrammar): { edits: TextEdit[]; note: string } {
  const { symbols, definitions, rules, start, syntaxProblems, layout } = grammar;
  if (layout.isMarkov) throw new UserError('Useless rules can be removed from a grammar, not from a Markov model.');
  if (syntaxProblems.length > 0)
    throw new UserError(`Mend line ${syntaxProblems[0].range.start.line + 1} first, so that every rule is known.`);
  const productive = productiveSymbols(rules, symbols.length);
  if (!productive[start])
    throw new UserError(`The start symbol ${symbols[start] ?? ''} never yields words, so no rule would be left.`);
  const kept = new Set(usefulRules(grammar, productive));
  const useless = rules.filter((rule) => !kept.has(rule));
  if (useless.length === 0) return { edits: [], note: 'No rule is useless.' };

  const inUse = new Set([...kept].map(({ left }) => left));
  const causes = Object.entries({
    'Without rules': symbols.slice(definitions.length),
    Unproductive: definitions.flatMap(({ symbol, name }) => (productive[symbol] ? [] : name)),
    Unreachable: definitions.flatMap(({ symbol, name }) => (productive[symbol] && !inUse.has(symbol) ? name : [])),
  }).flatMap(([cause, names]) => (names.length > 0 ? `${cause}: ${listed(names)}.` : []));
  return {
    edits: faithfulRemoval(grammar, [...kept], useless),
    note: [`Removed ${counted(useless.length, 'useless rule')}.`, ...causes, effectOnNumbers(grammar, kept)].join(' '),
  };
}
