import type { TextEdit } from '../../protocol/text';
import { Fraction } from '../formats/grammar/fraction';
import { exactValue, writeNumberLike } from '../formats/grammar/numbers';
import type { Definition, WrittenGrammar } from '../formats/grammar/written-grammar';
import { problem, type Fix, type Problem } from '../formats/problem';
import { sum } from '../util/sum';
import { rescale, visibleSum } from './apportion';
import { describeRule, replaceNumber, setNumber } from './rule-edits';

/** A gap below this is only floating-point error. */
const NO_GAP = 1e-9;
const MAX_ROUNDING_GAP = 0.01;
const MAX_RULES_OFFERED = 8;

export interface SymbolSum {
  sum: number;
  verdict: 'one' | 'rounded' | 'wrong';
}

/** Formats a sum. Twelve digits hide floating-point error, and still show any gap that is reported. */
export function formatSum(value: number): string {
  return String(Number(value.toPrecision(12)));
}

/**
 * A symbol's sum, and whether it is 1. It returns `undefined` if the numbers need not sum to 1, or if another problem
 * must be fixed first.
 */
export function sumOf(
  grammar: WrittenGrammar,
  { rules, isBroken }: Definition,
  tolerance: number,
): SymbolSum | undefined {
  const reading = grammar.numbers;
  if (reading.kind === 'none' || reading.kind === 'weights' || isBroken) return undefined;
  if (rules.some((rule) => !rule.written.number || rule.probability < 0)) return undefined;

  const total = sum(rules.map((rule) => rule.probability));
  const gap = Math.abs(1 - total);
  if (gap < NO_GAP || gap <= tolerance + Number.EPSILON) return { sum: total, verdict: 'one' };
  // Rounding moves a number by up to half a unit of its last digit. Truncation moves it towards 0, by less than a whole
  // unit: that makes a probability smaller, and the probability of a logarithm larger.
  const reach = (units: number): number =>
    sum(
      rules.map(({ written, probability }) => {
        const moved = 2 * units * written.number!.slack;
        return reading.kind === 'logarithms' ? probability * Math.abs(reading.base ** moved - 1) : Math.abs(moved);
      }),
    );
  const isRounded = gap <= reach(0.5) + 1e-12;
  const isCut = (reading.kind === 'logarithms' ? total > 1 : total < 1) && gap < reach(-1) - 1e-12;
  if (gap > MAX_ROUNDING_GAP + 1e-12 || !(isRounded || isCut)) return { sum: total, verdict: 'wrong' };
  // The probabilities of written logarithms never sum to exactly 1, so rounding gets no hint.
  return { sum: total, verdict: reading.kind === 'logarithms' ? 'one' : 'rounded' };
}

export function rescaleEdits(grammar: WrittenGrammar, { rules }: Definition): TextEdit[] {
  if (grammar.numbers.kind === 'logarithms') {
    const { base } = grammar.numbers;
    const highest = rules.reduce((max, rule) => Math.max(max, rule.written.number!.value), -Infinity);
    const scaledSum = sum(rules.map((rule) => base ** (rule.written.number!.value - highest)));
    const shift = highest + Math.log(scaledSum) / Math.log(base);
    return rules.map((rule) => replaceNumber(rule, formatSum(rule.written.number!.value - shift)));
  }
  const shares = rescale(rules.map((rule) => rule.written.number!));
  return rules.flatMap((rule, index) => setNumber(rule, shares[index]));
}

/** The symbols whose sums are wrong, or only right up to rounding. */
export function unnormalised(grammar: WrittenGrammar, tolerance: number): Definition[] {
  return grammar.definitions.filter(
    (definition) => (sumOf(grammar, definition, tolerance)?.verdict ?? 'one') !== 'one',
  );
}

function gapFixes(grammar: WrittenGrammar, { rules }: Definition): Fix[] {
  if (grammar.numbers.kind !== 'probabilities' || rules.length < 2) return [];
  const gap = Fraction.ONE.minus(visibleSum(rules.map((rule) => exactValue(rule.written.number!))));
  const offered = rules.length > MAX_RULES_OFFERED ? rules.toSorted((a, b) => b.probability - a.probability) : rules;
  return offered.slice(0, MAX_RULES_OFFERED).flatMap((rule) => {
    const number = rule.written.number!;
    const value = exactValue(number).plus(gap);
    if (value.numerator <= 0n) return [];
    const action = gap.numerator > 0n ? 'Give the gap to' : 'Take the excess from';
    const title = `${action} ${describeRule(grammar, rule)} (${number.text} becomes ${writeNumberLike(value, number)})`;
    return [{ title, edits: setNumber(rule, value) }];
  });
}

export function checkSums(grammar: WrittenGrammar, tolerance: number): Problem[] {
  return unnormalised(grammar, tolerance).map((definition) => {
    const { emitter, range, rules } = definition;
    const name = emitter === undefined ? definition.name : `the emissions of ${emitter}`;
    const { sum: total, verdict } = sumOf(grammar, definition, tolerance)!;
    const fixes = (): Fix[] => [
      { title: `Rescale ${name} to sum to 1`, edits: rescaleEdits(grammar, definition) },
      ...gapFixes(grammar, definition),
    ];
    const subject = grammar.layout.isMarkov
      ? `The ${emitter === undefined ? 'transitions' : 'emissions'} of ${emitter ?? name} sum to`
      : rules.length === 1
        ? `The only rule of ${name} has probability`
        : `The probabilities of ${name} sum to`;
    return verdict === 'wrong'
      ? problem('sum-not-one', range, `${subject} ${formatSum(total)}, not 1.`, { fixes })
      : problem(
          'sum-not-one',
          range,
          `${subject} ${formatSum(total)}, which rounding or cutting off digits explains.`,
          {
            fixes,
            severity: 'hint',
          },
        );
  });
}
