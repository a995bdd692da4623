import { ruleAt, ruleRange } from '../../core/checks/rule-edits';
import { readExpectations } from '../../core/formats/grammar/expectations';
import { mentionsIn } from '../../core/formats/grammar/mentions';
import { emissionsName, type WrittenGrammar } from '../../core/formats/grammar/written-grammar';
import { contentRange, holds, shiftRange } from '../../core/formats/lines';
import { isWord } from '../../core/grammar/grammar';
import { counted } from '../../protocol/numbers';
import { comparePositions, type Range } from '../../protocol/text';
import type { Document } from '../documents/document';
import type { Colour, Fold, OutlineEntry, Query } from '../language';
import { nearest } from '../nearest';
import { mentionAt } from './places';

/** Statements in a row that have the same left side, with the comments between them. */
interface Section {
  name: string;
  nameRange: Range;
  range: Range;
  ruleCount: number;
}

function linesRange({ lines }: WrittenGrammar, first: number, last: number): Range {
  return { start: contentRange(first, lines[first]).start, end: contentRange(last, lines[last]).end };
}

function sectionsOf(grammar: WrittenGrammar): Section[] {
  const sections: Section[] = [];
  for (const { content, line, lineCount } of grammar.statements) {
    if (content.kind !== 'rules') continue;
    const [range, last] = [linesRange(grammar, line, line + lineCount - 1), sections.at(-1)];
    const ruleCount = content.alternatives.length;
    const name = content.isEmits ? emissionsName(content.left.text) : content.left.text;
    if (last?.name === name) [last.range.end, last.ruleCount] = [range.end, last.ruleCount + ruleCount];
    else sections.push({ name, nameRange: shiftRange(content.left.range, line), range, ruleCount });
  }
  return sections;
}

export function outline({ grammar, lines }: Document): OutlineEntry[] {
  const symbols = sectionsOf(grammar!).map(({ ruleCount, ...section }): OutlineEntry => ({
    ...section,
    kind: 'symbol',
    detail: counted(ruleCount, 'rule'),
  }));
  const tests = readExpectations(lines).map(({ text, wantsParse, range }): OutlineEntry => ({
    name: text || '(empty)',
    detail: wantsParse ? 'accept' : 'reject',
    kind: 'test',
    range,
    nameRange: range,
  }));
  return [...symbols, ...tests].sort((a, b) => comparePositions(a.range.start, b.range.start));
}

/** The folding ranges of a grammar: each symbol's rules, and each run of comments. */
export function folds({ document: { grammar, lines }, position }: Query, maxCount: number): Fold[] {
  const found = sectionsOf(grammar!).map(({ range }) => ({ first: range.start.line, last: range.end.line }));
  const isComment = (line: number): boolean => /^\s*#/.test(lines[line] ?? '');
  for (const { line, content } of grammar!.statements) {
    if (content.kind !== 'nothing' || !isComment(line)) continue;
    if (isComment(line - 1) && found.at(-1)?.last === line - 1) found[found.length - 1].last = line;
    else found.push({ first: line, last: line });
  }
  const long = found.filter(({ first, last }) => first < last);
  return nearest(long, maxCount, position.line, ({ first }) => first).toSorted((a, b) => a.first - b.first);
}

export function enclosing({ document, position }: Query): Range[] {
  const grammar = document.grammar!;
  const rule = ruleAt(grammar, position);
  const statement = grammar.statements.findLast(({ line }) => line <= position.line)!;
  return [
    mentionAt(grammar, position)?.range,
    rule && ruleRange(rule),
    linesRange(grammar, statement.line, statement.line + statement.lineCount - 1),
    sectionsOf(grammar).find(({ range }) => holds(range, position))?.range,
  ].filter((range) => range !== undefined);
}

export function colours({ grammar }: Document, firstLine: number, lastLine: number): Colour[] {
  const isShown = ({ range: { start } }: { range: Range }): boolean =>
    start.line >= firstLine && start.line <= lastLine;
  const names = mentionsIn(grammar!)
    .filter(isShown)
    .map(({ item, role, range }): Colour => ({
      range,
      kind: isWord(item) ? 'string' : 'type',
      isDefinition: role === 'left',
    }));
  const numbers = grammar!.rules
    .filter(({ line }) => line <= lastLine)
    .flatMap(({ written: { number }, line }): Colour | [] =>
      number ? { range: shiftRange(number.range, line), kind: 'number' } : [],
    );
  return [...names, ...numbers.filter(isShown)].sort((a, b) => comparePositions(a.range.start, b.range.start));
}
