import type { Lines } from '../lines';
import { maskBareBrackets } from './bare-brackets';

/** How far to look for the end of a tree whose lines are not indented, before deciding that it is unclosed. */
const LOOKAHEAD_LINES = 300;

const WRAPPER_START = /^\s*\((?:\s*\(|(?:ROOT|TOP)(?![^\s(]))/;

export const indentOf = (line: string): number => line.search(/[^ \t]/);

/** Opening brackets minus closing ones. */
function depthChange(written: string): number {
  const line = maskBareBrackets(written);
  let change = 0;
  for (let index = 0; index < line.length; index++) {
    const code = line.charCodeAt(index);
    if (code === 40) change++;
    else if (code === 41) change--;
  }
  return change;
}

/**
 * The lines that belong to the tree which opens on line `first`. Brackets decide where they balance; where they do
 * not, indentation does, so that a broken tree spoils no other. Both results are line numbers, end exclusive.
 */
export function treeExtent(lines: Lines, first: number): { end: number; seenUntil: number } {
  const indent = indentOf(lines[first]);
  let depth = depthChange(lines[first]);
  let end = first + 1;
  /** Where the tree ends if it turns out to be unclosed. */
  let doubtfulEnd: number | undefined;
  let line = first + 1;

  for (; line < lines.length; line++) {
    const text = lines[line];
    const ownIndent = indentOf(text);
    if (ownIndent < 0) {
      if (depth <= 0) break;
      continue;
    }
    const isFlush = ownIndent <= indent;
    if (depth <= 0) {
      // Indented lines after the last bracket mean that one bracket too many closed the tree early.
      const continues = text[ownIndent] === ')' || (!isFlush && text[ownIndent] === '(' && !WRAPPER_START.test(text));
      if (!continues) break;
    } else if (isFlush && text[ownIndent] !== ')') {
      doubtfulEnd ??= end;
      const followsBlank = end < line;
      if (followsBlank || WRAPPER_START.test(text)) break;
    }
    if (doubtfulEnd !== undefined && line - doubtfulEnd > LOOKAHEAD_LINES) break;
    depth += depthChange(text);
    end = line + 1;
    if (depth === 0) doubtfulEnd = undefined;
  }
  return { end: doubtfulEnd ?? end, seenUntil: line + 1 };
}
