import type { Position, Range, TextEdit } from '../../protocol/text';
import type { Fraction } from '../formats/grammar/fraction';
import { exactValue, writeNumberLike } from '../formats/grammar/numbers';
import { commentStart } from '../formats/grammar/tokens';
import { writeRightSide } from '../formats/grammar/write-grammar';
import { STOP, type WrittenGrammar, type WrittenRule } from '../formats/grammar/written-grammar';
import { holds, shiftRange, textInRange } from '../formats/lines';
import { shortened } from '../formats/problem';

export function ruleRange(rule: WrittenRule): Range {
  return shiftRange(rule.written.range, rule.line);
}

export const isOnNumber = ({ written, line }: WrittenRule, position: Position): boolean =>
  written.number !== undefined && holds(shiftRange(written.number.outerRange, line), position);

export function ruleAt({ rules }: WrittenGrammar, position: Position): WrittenRule | undefined {
  const line = rules.findLast((rule) => rule.line <= position.line)?.line;
  return rules.find((rule) => rule.line === line && (holds(ruleRange(rule), position) || isOnNumber(rule, position)));
}

/** Formats a rule for messages, as in `VP -> V NP`. */
export function describeRule(grammar: WrittenGrammar, rule: WrittenRule): string {
  const right =
    writeRightSide(grammar, rule.right) || (grammar.layout.isMarkov && rule.written.right.length > 0 ? STOP : 'ε');
  const arrow = grammar.definitions[rule.left].emitter === undefined ? ' ->' : '';
  return `${grammar.symbols[rule.left]}${arrow} ${shortened(right)}`;
}

export function replaceNumber(rule: WrittenRule, newText: string): TextEdit {
  return { range: shiftRange(rule.written.number!.range, rule.line), newText };
}

/** Sets a rule's number. It gives no edit if the rule already has that value. */
export function setNumber(rule: WrittenRule, value: Fraction): TextEdit[] {
  const number = rule.written.number!;
  return exactValue(number).compare(value) === 0 ? [] : [replaceNumber(rule, writeNumberLike(value, number))];
}

/** Removes rules with the bars between them, and the lines that they leave empty. Comments stay. */
export function removeRules(grammar: WrittenGrammar, rules: readonly WrittenRule[]): TextEdit[] {
  const removed = new Set(rules.map((rule) => rule.written));
  const statements = new Map(rules.map((rule) => [rule.line, rule]));
  return [...statements].flatMap(([line, { siblings }]) => {
    const firstKept = siblings.findIndex((alternative) => !removed.has(alternative));
    if (firstKept < 0) return [removal(grammar, statementRange(grammar, line, siblings[siblings.length - 1].range))];
    return siblings.flatMap((alternative, index) => {
      if (!removed.has(alternative)) return [];
      const range =
        index < firstKept
          ? { start: alternative.opener.end, end: siblings[index + 1].opener.end }
          : { start: siblings[index - 1].range.end, end: alternative.range.end };
      return [removal(grammar, shiftRange(range, line))];
    });
  });
}

function statementRange({ lines }: WrittenGrammar, line: number, lastAlternative: Range): Range {
  const { end } = shiftRange(lastAlternative, line);
  // What follows a rule in `|||` fields is more fields, not a comment.
  const rest = lines[end.line].includes('|||') ? '' : lines[end.line].slice(end.character);
  const start = { line, character: 0 };
  if (rest.trim() === '' && end.line + 1 < lines.length) return { start, end: { line: end.line + 1, character: 0 } };
  return { start, end: { line: end.line, character: lines[end.line].length - rest.trimStart().length } };
}

/** Deletes a range but keeps its comments. A rule that spans several lines can have comments between its parts. */
function removal({ lines }: WrittenGrammar, range: Range): TextEdit {
  const inner = textInRange(lines, range).split('\n').slice(0, -1);
  const comments = inner.map((text) => text.slice(commentStart(text))).filter((comment) => comment !== '');
  const indent = range.start.character > 0 ? ' ' : '';
  return { range, newText: comments.map((comment) => `${indent}${comment}\n`).join('') };
}
