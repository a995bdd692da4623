import type { Estimate } from '../estimate';
import { append } from '../names';
import type { Steps } from '../steps';
import type { GivenBracket } from '../tree';
import { addExpectedCounts, ruleCounts } from './expected-counts';
import type { Grammar } from './grammar';
import { inside, outside, sentenceTotal } from './inside-outside';
import { RuleParser } from './parser';

/** Each symbol's rules in proportion to their weights. A symbol without any weight keeps its probabilities. */
export function withWeights(grammar: Grammar, weights: ArrayLike<number>): Grammar {
  const totals = new Float64Array(grammar.symbols.length);
  grammar.rules.forEach(({ left }, rule) => (totals[left] += weights[rule]));
  const rules = grammar.rules.map(({ left, right, probability }, rule) => ({
    left,
    right,
    probability: totals[left] > 0 ? weights[rule] / totals[left] : probability,
  }));
  return { ...grammar, rules };
}

/** The copies of a rule share its count as they shared its probability. */
function amongCopies({ rules }: Grammar, counts: Float64Array): Float64Array {
  const copies = new Map<string, number[]>();
  rules.forEach(
    ({ left, right, probability }, rule) => probability > 0 && append(copies, `${left} ${right.join()}`, rule),
  );
  const shared = counts.slice();
  for (const own of copies.values()) {
    const total = own.reduce((sum, rule) => sum + rules[rule].probability, 0);
    for (const rule of own) shared[rule] = (counts[own[0]] * rules[rule].probability) / total;
  }
  return shared;
}

/**
 * One step of inside-outside: how well a grammar fits some sentences, none of them empty, and the next grammar.
 * With `brackets`, by sentence, only the trees that have them count (Pereira and Schabes, 1992).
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
