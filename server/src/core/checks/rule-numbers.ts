import { Fraction } from '../formats/grammar/fraction';
import { exactValue, writeNumberLike } from '../formats/grammar/numbers';
import type { Definition, WrittenGrammar } from '../formats/grammar/written-grammar';
import { contentRange, shiftRange } from '../formats/lines';
import { problem, type Fix, type Problem } from '../formats/problem';
import { apportion, visibleSum } from './apportion';
import { describeRule, ruleRange } from './rule-edits';

function shareRemainder(grammar: WrittenGrammar, { rules }: Definition): Fix[] {
  if (grammar.numbers.kind !== 'probabilities') return [];
  const given = rules.flatMap((rule) => rule.written.number ?? []);
  const missing = rules.filter((rule) => !rule.written.number);
  const remainder = Fraction.ONE.minus(visibleSum(given.map(exactValue)));
  if (remainder.numerator <= 0n) return [];
  const example = given[0] ?? grammar.rules.find((rule) => rule.written.number)!.written.number;
  const shares = apportion(
    remainder,
    missing.map(() => Fraction.ONE),
  );
  const edits = missing.map((rule, index) => {
    const place =
      example.isLeading && rule.siblings.length === 1
        ? contentRange(rule.line, grammar.lines[rule.line]).start
        : ruleRange(rule).end;
    const [before, after] = example.isLeading && rule.siblings.length > 1 ? [' [', ']'] : example.frame;
    return { range: { start: place, end: place }, newText: before + writeNumberLike(shares[index], example) + after };
  });
  const amount = writeNumberLike(remainder, example);
  const title =
    missing.length === 1
      ? `Give it the remaining ${amount}`
      : `Share the remaining ${amount} among ${missing.length} rules`;
  return [{ title, edits }];
}

function describeReading({ numbers, layout }: WrittenGrammar): string | undefined {
  if (numbers.kind === 'weights') return 'The numbers are read as weights, and normalised for use.';
  if (numbers.kind === 'logarithms') {
    return `No number is positive, so they are read as logarithms in base ${numbers.base === Math.E ? 'e' : numbers.base}.`;
  }
  if (layout.isWeightFirst)
    return 'The numbers are read as probabilities, since most sum to 1. A line “%weights” makes them weights.';
  const isAmbiguous = layout.numberMarks.includes(' ') && !layout.hasArrowless;
  return isAmbiguous
    ? 'The number that ends a rule is read as its probability. Quotes make a number a word.'
    : undefined;
}

/** Checks that each rule has a number, and that the number is in range. */
export function checkRuleNumbers(grammar: WrittenGrammar): Problem[] {
  const { kind } = grammar.numbers;
  if (kind === 'none') return [];
  const problems: Problem[] = [];
  const reading = describeReading(grammar);
  if (reading) problems.push(problem('read-as', grammar.definitions[0].range, reading));

  for (const rule of grammar.rules) {
    const { number } = rule.written;
    if (!number) {
      // Such an alternative of a Markov model is a syntax error already.
      if (grammar.layout.isMarkov && rule.written.right.length !== 1) continue;
      // In a `.lt` file, a weight of 1 may be left out.
      if (kind === 'weights' && grammar.layout.isWeightFirst) continue;
      const message = `${describeRule(grammar, rule)} has no number, though other rules do.`;
      const fixes = (): Fix[] => shareRemainder(grammar, grammar.definitions[rule.left]);
      problems.push(problem('missing-probability', ruleRange(rule), message, { fixes }));
    } else if (kind === 'weights' ? number.value < 0 : rule.probability < 0 || rule.probability > 1 + 1e-9) {
      const message =
        kind === 'weights'
          ? `A weight cannot be negative, and this one is ${number.text}.`
          : `A probability lies between 0 and 1, and this one is ${number.text}. For weights, add a line “%weights”.`;
      problems.push(problem('probability-range', shiftRange(number.range, rule.line), message));
    }
  }
  return problems;
}
