import type { TextEdit } from '../../protocol/text';
import { Fraction } from '../formats/grammar/fraction';
import { exactValue, isFraction, readNumber, writeNumberLike } from '../formats/grammar/numbers';
import type { Definition, WrittenGrammar, WrittenRule } from '../formats/grammar/written-grammar';
import { rangeAt } from '../formats/lines';
import type { Fix } from '../formats/problem';
import { UserError } from '../util/errors';
import { sum } from '../util/sum';
import { apportion } from './apportion';
import { describeRule, replaceNumber, ruleRange, setNumber } from './rule-edits';
import { sumOf } from './sums';

const PLAIN_DECIMAL = readNumber('0.5')!;
const ESTIMATE_PLACES = 6;
/** An estimate below this is converging to zero, and is written as 0. */
const MIN_ESTIMATE_WRITTEN = 1e-8;

/** Fixes a wrong sum by keeping one rule's probability, while its siblings share the rest in proportion. */
export function rescaleSiblings(grammar: WrittenGrammar, kept: WrittenRule, tolerance: number): Fix | undefined {
  const definition = grammar.definitions[kept.left];
  const siblings = definition.rules.filter((rule) => rule !== kept);
  const isOff = (sumOf(grammar, definition, tolerance)?.verdict ?? 'one') !== 'one';
  if (!isOff || grammar.numbers.kind !== 'probabilities' || siblings.length === 0 || kept.probability > 1)
    return undefined;

  const numbers = siblings.map((rule) => rule.written.number!);
  const rest = Fraction.ONE.minus(exactValue(kept.written.number!));
  const weights = numbers.some(({ value }) => value > 0) ? numbers.map(exactValue) : numbers.map(() => Fraction.ONE);
  const scale = rest.dividedBy(Fraction.sum(weights));
  const shares = numbers.some(isFraction) ? weights.map((weight) => weight.times(scale)) : apportion(rest, weights);
  return {
    title: `Keep ${describeRule(grammar, kept)} at ${kept.written.number!.text} and rescale its siblings`,
    edits: siblings.flatMap((rule, index) => setNumber(rule, shares[index])),
  };
}

function writeShare(rule: WrittenRule, share: Fraction, frame: readonly [string, string]): TextEdit {
  const { number } = rule.written;
  const text = writeNumberLike(share, number && /[%,]/.test(number.text) ? number : PLAIN_DECIMAL);
  return rule.written.number
    ? replaceNumber(rule, text)
    : { range: rangeAt(ruleRange(rule).end), newText: frame[0] + text + frame[1] };
}

/** Converts weights to probabilities, by dividing each symbol's weights by their sum. A missing weight counts as 1. */
export function toProbabilities(grammar: WrittenGrammar): TextEdit[] {
  const { numbers, syntaxProblems, rules } = grammar;
  if (numbers.kind !== 'weights' && numbers.kind !== 'none')
    throw new UserError(`The numbers of this grammar are ${numbers.kind} already.`);
  const [fault] = [
    ...syntaxProblems.map(({ range }) => range),
    ...rules.filter((rule) => (rule.written.number?.value ?? 0) < 0).map(ruleRange),
  ];
  if (fault) throw new UserError(`Mend line ${fault.start.line + 1} first, so that every count is known.`);

  return numberRules(grammar, ({ name, rules: symbolRules }) => {
    const weights = symbolRules.map(({ written }) => (written.number ? exactValue(written.number) : Fraction.ONE));
    if (weights.every(({ numerator }) => numerator === 0n)) throw new UserError(`Every count of ${name} is 0.`);
    return apportion(Fraction.ONE, weights);
  });
}

/** Gives each rule its share as a probability, and so removes `%weights`. A symbol without shares stays as it is. */
function numberRules(
  { rules, definitions, statements, lines }: WrittenGrammar,
  sharesOf: (definition: Definition) => Fraction[] | undefined,
): TextEdit[] {
  const trailing = rules.find(({ written }) => written.number && !written.number.isLeading)?.written.number;
  const edits = definitions.flatMap(
    (definition) =>
      sharesOf(definition)?.map((share, index) =>
        writeShare(definition.rules[index], share, trailing?.frame ?? [' [', ']']),
      ) ?? [],
  );
  const directives = statements
    .filter(({ content }) => content.kind === 'weights')
    .map(({ line }): TextEdit => {
      const comment = lines[line].indexOf('#');
      const end = comment < 0 ? { line: line + 1, character: 0 } : { line, character: comment };
      return { range: { start: { line, character: 0 }, end }, newText: '' };
    });
  return [...directives, ...edits];
}

/**
 * Normalises estimates and rounds each to six decimals or three significant digits. The largest absorbs the rounding
 * error.
 */
function roundedShares(estimates: readonly number[]): Fraction[] {
  const total = sum(estimates);
  const shares = estimates.map((value) => {
    const share = value / total;
    if (share < MIN_ESTIMATE_WRITTEN) return Fraction.ZERO;
    return Fraction.fromDecimal(share < 1e-4 ? share.toExponential(2) : share.toFixed(ESTIMATE_PLACES));
  });
  const largest = estimates.reduce((best, value, index) => (value > estimates[best] ? index : best), 0);
  return shares.with(largest, shares[largest].plus(Fraction.ONE.minus(Fraction.sum(shares))));
}

/**
 * Writes estimated probabilities, rounded so that they sum to exactly 1 for each symbol. A symbol whose estimates are
 * `undefined` keeps its probabilities.
 */
export function writeProbabilities(
  grammar: WrittenGrammar,
  estimatesOf: (definition: Definition) => number[] | undefined,
): TextEdit[] {
  return numberRules(grammar, (definition) => {
    const kept =
      grammar.numbers.kind === 'probabilities' ? undefined : definition.rules.map(({ probability }) => probability);
    const estimates = estimatesOf(definition) ?? kept;
    return estimates?.some((value) => value > 0) ? roundedShares(estimates) : undefined;
  });
}
