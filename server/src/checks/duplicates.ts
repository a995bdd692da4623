import { Fraction } from '../formats/grammar/fraction';
import { exactValue } from '../formats/grammar/numbers';
import type { WrittenGrammar, WrittenRule } from '../formats/grammar/written-grammar';
import { problem, type Fix, type Problem } from '../formats/problem';
import { append } from '../models/names';
import { sum } from '../models/sum';
import type { TextEdit } from '../protocol/text';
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

/** Merging keeps the grammar's meaning, so it needs every copy's number, and lines that were read whole. */
export function canMerge(grammar: WrittenGrammar, copies: WrittenRule[]): boolean {
  if (grammar.definitions[copies[0].left].isBroken) return false;
  return grammar.numbers.kind === 'none' || copies.every((rule) => rule.written.number && rule.probability >= 0);
}

/** The first copy of each rule takes the sum of all, and the others go. */
export function mergeEdits(grammar: WrittenGrammar, groups: WrittenRule[][]): TextEdit[] {
  const { numbers } = grammar;
  const sums = groups.flatMap((copies) => {
    if (numbers.kind === 'none') return [];
    if (numbers.kind !== 'logarithms')
      return setNumber(copies[0], Fraction.sum(copies.map((rule) => exactValue(rule.written.number!))));
    return replaceNumber(
      copies[0],
      formatSum(Math.log(sum(copies.map((rule) => rule.probability))) / Math.log(numbers.base)),
    );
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
      const wouldExceedOne =
        grammar.numbers.kind !== 'weights' && sum(copies.map((rule) => rule.probability)) > 1 + 1e-9;
      if (grammar.numbers.kind === 'none' || wouldExceedOne) return [remove];
      return [{ title: 'Merge the copies, adding their numbers', edits: mergeEdits(grammar, [copies]) }, remove];
    };
    return others.map((rule) => problem('duplicate-rule', ruleRange(rule), message, { fixes }));
  });
}
