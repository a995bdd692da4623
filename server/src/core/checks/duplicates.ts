import type { TextEdit } from '../../protocol/text';
import { Fraction } from '../formats/grammar/fraction';
import { exactValue } from '../formats/grammar/numbers';
import type { WrittenGrammar, WrittenRule } from '../formats/grammar/written-grammar';
import { problem, type Fix, type Problem } from '../formats/problem';
import { logProbabilityOf, logSum } from '../util/log-space';
import { append } from '../util/names';
import { sum } from '../util/sum';
import { describeRule, removeRules, replaceNumber, ruleRange, setNumber } from './rule-edits';
import { formatSum } from './sums';

/** Each rule that is written more than once, with all its copies in order. */
export function duplicateGroups({ definitions }: WrittenGrammar): WrittenRule[][] {
  return definitions.flatMap(({ rules }) => {
    const copies = new Map<number | string, WrittenRule[]>();
    for (const rule of rules) {
      const others = rule.written.number?.otherFields ?? '';
      append(copies, rule.right.length === 1 && others === '' ? rule.right[0] : `${rule.right.join()} ${others}`, rule);
    }
    return copies.size === rules.length ? [] : [...copies.values()].filter((group) => group.length > 1);
  });
}

/**
 * Whether copies can be merged without changing the grammar's meaning. That needs every copy's number, and lines
 * without syntax errors.
 */
export function canMerge(grammar: WrittenGrammar, copies: WrittenRule[]): boolean {
  if (grammar.definitions[copies[0].left].isBroken) return false;
  return grammar.numbers.kind === 'none' || copies.every((rule) => rule.written.number && rule.probability >= 0);
}

/** Whether merging the copies would give a probability above 1. */
export function exceedsOne({ numbers }: WrittenGrammar, copies: WrittenRule[]): boolean {
  return numbers.kind !== 'weights' && sum(copies.map((rule) => rule.probability)) > 1 + 1e-9;
}

/**
 * The copies that look pasted by mistake: each has the number of an earlier copy, and its symbol's sum is nearer to 1
 * without it. Other copies may be one rule's probability, written in parts.
 */
export function pastedCopies({ definitions }: WrittenGrammar, groups: WrittenRule[][]): WrittenRule[] {
  const repeats = groups.flatMap((copies) => {
    const firsts = new Map(copies.toReversed().map((rule) => [logProbabilityOf(rule), rule]));
    return copies.filter((rule) => firsts.get(logProbabilityOf(rule)) !== rule);
  });
  const excesses = new Map<number, number>();
  return repeats
    .sort((a, b) => b.probability - a.probability)
    .filter(({ left, probability }) => {
      const excess = excesses.get(left) ?? sum(definitions[left].rules.map((rule) => rule.probability)) - 1;
      const isPasted = Math.abs(excess - probability) < excess - 1e-12;
      excesses.set(left, isPasted ? excess - probability : excess);
      return isPasted;
    });
}

/** Merges duplicates: the first copy of each rule gets the sum of all their numbers, and the others are removed. */
export function mergeEdits(grammar: WrittenGrammar, groups: WrittenRule[][]): TextEdit[] {
  const { numbers } = grammar;
  const sums = groups.flatMap((copies) => {
    if (numbers.kind === 'none') return [];
    if (numbers.kind !== 'logarithms')
      return setNumber(copies[0], Fraction.sum(copies.map((rule) => exactValue(rule.written.number!))));
    return replaceNumber(copies[0], formatSum(logSum(copies.map(logProbabilityOf)) / Math.log(numbers.base)));
  });
  return [
    ...sums,
    ...removeRules(
      grammar,
      groups.flatMap((copies) => copies.slice(1)),
    ),
  ];
}

export function checkDuplicates(grammar: WrittenGrammar): Problem[] {
  return duplicateGroups(grammar).flatMap((copies) => {
    const [first, ...others] = copies;
    const message = `${describeRule(grammar, first)} is already on line ${ruleRange(first).start.line + 1}.`;
    const fixes = (): Fix[] => {
      if (!canMerge(grammar, copies)) return [];
      const remove = { title: 'Keep only the first copy', edits: removeRules(grammar, others) };
      if (grammar.numbers.kind === 'none' || exceedsOne(grammar, copies)) return [remove];
      const merge = { title: 'Merge the copies, adding their numbers', edits: mergeEdits(grammar, [copies]) };
      const isPasted = grammar.numbers.kind !== 'weights' && pastedCopies(grammar, [copies]).length === others.length;
      return isPasted ? [remove, merge] : [merge, remove];
    };
    return others.map((rule) => problem('duplicate-rule', ruleRange(rule), message, { fixes }));
  });
}
