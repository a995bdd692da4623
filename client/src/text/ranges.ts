import { comparePositions, type Position, type Range } from '../../../server/src/protocol/text';

/** VS Code's own positions and ranges do not serialise as LSP's. */
export function plainPosition({ line, character }: Position): Position {
  return { line, character };
}

export function plainRange({ start, end }: Range): Range {
  return { start: plainPosition(start), end: plainPosition(end) };
}

interface Change {
  range: Range;
  text: string;
}

function endOfNewText({ range: { start }, text }: Change): Position {
  const lines = text.split(/\r\n|\r|\n/);
  const lastLength = lines[lines.length - 1].length;
  return {
    line: start.line + lines.length - 1,
    character: lines.length === 1 ? start.character + lastLength : lastLength,
  };
}

/** Maps `position` through a change. A position inside the replaced text goes to the given side of the new text. */
export function movePosition(position: Position, change: Change, side: 'start' | 'end'): Position {
  const { start, end } = change.range;
  if (comparePositions(position, start) < 0) return position;
  const newEnd = endOfNewText(change);
  if (comparePositions(position, end) < 0) return side === 'start' ? plainPosition(start) : newEnd;
  return {
    line: position.line - end.line + newEnd.line,
    character: position.line === end.line ? position.character - end.character + newEnd.character : position.character,
  };
}

/** Text typed at the end of the range joins it. */
export function moveRange({ start, end }: Range, change: Change): Range {
  return { start: movePosition(start, change, 'start'), end: movePosition(end, change, 'end') };
}

/** The part of a `TextDocument` that needs no VS Code. */
export interface Lines {
  lineCount: number;
  lineAt(line: number): { text: string };
}

/** The run of lines around `line` that are not blank. */
export function paragraphAt(document: Lines, line: number): Range | undefined {
  const hasText = (at: number): boolean => at >= 0 && at < document.lineCount && /\S/.test(document.lineAt(at).text);
  if (!hasText(line)) return undefined;
  let first = line;
  let last = line;
  while (hasText(first - 1)) first--;
  while (hasText(last + 1)) last++;
  return { start: { line: first, character: 0 }, end: { line: last, character: document.lineAt(last).text.length } };
}
