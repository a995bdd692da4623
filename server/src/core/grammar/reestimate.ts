import type { GivenBracket } from '../corpus/tree';
import type { Estimate } from '../util/estimate';
import { divideWeight, logProbabilityOf, logSum, share } from '../util/log-space';
import { append } from '../util/names';
import type { Steps } from '../util/steps';
import { addExpectedCounts, ruleCounts } from './expected-counts';
import type { Grammar } from './grammar';
import { inside, outside, sentenceTotal } from './inside-outside';
import { RuleParser } from './parser';

/** Sets each symbol's rule probabilities in proportion to `weights`. A symbol without any weight is left unchanged. */
export function withWeights(grammar: Grammar, weights: ArrayLike<number>): Grammar {
  const totals = new Float64Array(grammar.symbols.length);
  grammar.rules.forEach(({ left }, rule) => (totals[left] += weights[rule]));
  const rules = grammar.rules.map(({ left, right, probability, logProbability }, rule) =>
    totals[left] > 0
      ? { left, right, probability: weights[rule] / totals[left], logProbability: undefined }
      : { left, right, probability, logProbability },
  );
  return { ...grammar, rules };
}

/** Scales each symbol's probabilities to sum to 1. A negative probability counts as 0. */
export function rescaled(grammar: Grammar): Grammar {
  const totals = new Float64Array(grammar.symbols.length);
  for (const { left, probability } of grammar.rules) totals[left] += Math.max(0, probability);
  const rules = grammar.rules.map((rule) => ({
    left: rule.left,
    right: rule.right,
    ...(rule.probability > 0 ? divideWeight(rule, totals[rule.left]) : { probability: 0 }),
  }));
  return { ...grammar, rules };
}

/** Divides the count of a duplicated rule among its copies, in proportion to their probabilities. */
function amongCopies({ rules }: Grammar, counts: Float64Array): Float64Array {
  const copies = new Map<string, number[]>();
  rules.forEach(
    ({ left, right, probability }, rule) => probability > 0 && append(copies, `${left} ${right.join()}`, rule),
  );
  const shared = counts.slice();
  for (const ruleIds of copies.values()) {
    if (ruleIds.length === 1) continue;
    const total = logSum(ruleIds.map((rule) => logProbabilityOf(rules[rule])));
    for (const rule of ruleIds) shared[rule] = counts[ruleIds[0]] * share(logProbabilityOf(rules[rule]), total);
  }
  return shared;
}

/**
 * Runs one step of inside-outside on non-empty sentences, and returns the grammar's likelihood and the next grammar. If
 * `brackets` are given for a sentence, only the trees that have them count (Pereira and Schabes, 1992).
 */
export function* insideOutsideStep(
  grammar: Grammar,
  sentences: readonly (readonly string[])[],
  brackets: readonly (readonly GivenBracket[])[] = [],
): Steps<Estimate<Grammar>> {
  const parser = new RuleParser(grammar);
  const counts = {
    rules: new Float64Array(grammar.rules.length),
    empties: new Float64Array(parser.compiled.symbolCount),
  };
  const impossible: number[] = [];
  let logLikelihood = 0;
  for (const [index, words] of sentences.entries()) {
    const { chart } = parser.chart(words, undefined, undefined, brackets.at(index));
    const insides = inside(chart);
    const total = sentenceTotal(chart, insides);
    if (total === -Infinity) impossible.push(index);
    else {
      logLikelihood += total;
      addExpectedCounts(chart, { insides, outsides: outside(chart, insides), total }, counts);
    }
    yield;
  }
  const next = withWeights(grammar, amongCopies(grammar, ruleCounts(parser.compiled, counts)));
  return { model: grammar, logLikelihood, impossible, next };
}
