import { TextDocument } from 'vscode-languageserver-textdocument';
import { comparePositions, type Position, type Range, type TextEdit } from '../../protocol/text';
import { sharedEnds } from '../util/shared-ends';

/** A text without its line ends. It has at least one line. */
export type Lines = readonly string[];

export function splitLines(text: string): string[] {
  return text.includes('\r') ? text.split(/\r\n|\r|\n/) : text.split('\n');
}

export function isBlank(line: string): boolean {
  return line === '' || (line.charCodeAt(0) <= 32 && /^[ \t]*$/.test(line));
}

export function rangeOnLine(line: number, start: number, end: number): Range {
  return { start: { line, character: start }, end: { line, character: end } };
}

/** Lines `first` to `last`, for comparing with other ranges. */
export function wholeLines(first: number, last: number): Range {
  return { start: { line: first, character: 0 }, end: { line: last, character: Infinity } };
}

/** The part of a line between its leading and its trailing spaces. */
export function contentRange(line: number, text: string): Range {
  let end = text.length;
  while (end > 0 && (text[end - 1] === ' ' || text[end - 1] === '\t')) end--;
  return rangeOnLine(line, Math.max(0, text.search(/[^ \t]/)), end);
}

export function shiftRange({ start, end }: Range, lines: number): Range {
  return {
    start: { line: start.line + lines, character: start.character },
    end: { line: end.line + lines, character: end.character },
  };
}

/** Whether two ranges overlap or touch. */
export function rangesMeet(a: Range, b: Range): boolean {
  return comparePositions(a.start, b.end) <= 0 && comparePositions(b.start, a.end) <= 0;
}

export const rangeAt = (position: Position): Range => ({ start: position, end: position });

/** Whether a range contains a position. Both ends count as inside. */
export const holds = (range: Range, position: Position): boolean => rangesMeet(range, rangeAt(position));

/** Where `text` ends, if it starts at `start`. */
export function positionAfter(start: Position, text: string): Position {
  const lines = text.split('\n');
  const character = lines[lines.length - 1].length + (lines.length === 1 ? start.character : 0);
  return { line: start.line + lines.length - 1, character };
}

/** Returns an edit that skips the common prefix and suffix of the two texts, or no edit if they are equal. */
export function narrowEdit(start: Position, oldText: string, newText: string): TextEdit[] {
  if (oldText === newText) return [];
  let { head: before, tail: after } = sharedEnds(oldText, newText);
  // The two halves of a surrogate pair stay together.
  if (/[\ud800-\udbff]/.test(oldText.charAt(before - 1))) before--;
  if (/[\udc00-\udfff]/.test(oldText.charAt(oldText.length - after))) after--;
  const [from, to] = [before, oldText.length - after].map((length) => positionAfter(start, oldText.slice(0, length)));
  return [{ range: { start: from, end: to }, newText: newText.slice(before, newText.length - after) }];
}

export function textInRange(lines: Lines, { start, end }: Range): string {
  const inside = lines.slice(start.line, end.line + 1);
  if (inside.length === 0) return '';
  if (end.line < lines.length) inside[inside.length - 1] = inside[inside.length - 1].slice(0, end.character);
  inside[0] = inside[0].slice(start.character);
  return inside.join('\n');
}

/** Returns the line ending of the text's first line. */
export const lineEndOf = (text: string): string => /\r\n|\r|\n/.exec(text)?.[0] ?? '\n';

export function withLineEnd(edits: TextEdit[], lineEnd: string): TextEdit[] {
  return edits.map(({ range, newText }) => ({ range, newText: newText.replaceAll('\n', lineEnd) }));
}

/** Applies edits and keeps all other characters. Inserted lines get the line ending of the text's first line. */
export function applyEdits(text: string, edits: TextEdit[]): string {
  return TextDocument.applyEdits(TextDocument.create('', '', 0, text), withLineEnd(edits, lineEndOf(text)));
}
