import type { Lines } from '../lines';
import { depthChange } from './bare-brackets';
import { CommentMask } from './comments';

/** How far to look for the end of a tree whose lines are not indented, before deciding that it is unclosed. */
const LOOKAHEAD_LINES = 300;

const WRAPPER_START = /^\s*\((?:\s*\(|(?:ROOT|TOP)(?![^\s(]))/;

export const indentOf = (line: string): number => line.search(/[^ \t]/);

/**
 * The lines that belong to the tree which opens on line `first`. Brackets decide where they balance; where they do
 * not, indentation does, so that a broken tree spoils no other. Both results are line numbers, end exclusive.
 */
export function treeExtent(lines: Lines, first: number): { end: number; seenUntil: number } {
  const indent = indentOf(lines[first]);
  const comments = new CommentMask(lines);
  let depth = depthChange(comments.mask(first, 0));
  let followsBlank = false;
  let end = first + 1;
  /** Where the tree ends if it turns out to be unclosed. */
  let doubtfulEnd: number | undefined;
  let line = first + 1;

  for (; line < lines.length; line++) {
    const { isInComment } = comments;
    const text = comments.mask(line, depth);
    const lineIndent = indentOf(text);
    if (lineIndent < 0) {
      if (depth <= 0 && !isInComment) break;
      if (depth <= 0) end = line + 1;
      followsBlank ||= !isInComment && text === lines[line];
      continue;
    }
    const isFlush = lineIndent <= indent;
    if (depth <= 0) {
      // Indented lines after the last bracket mean that one bracket too many closed the tree early.
      const continues = text[lineIndent] === ')' || (!isFlush && text[lineIndent] === '(' && !WRAPPER_START.test(text));
      if (!continues) break;
    } else if (isFlush && text[lineIndent] !== ')') {
      doubtfulEnd ??= end;
      if (followsBlank || WRAPPER_START.test(text)) break;
    }
    if (doubtfulEnd !== undefined && line - doubtfulEnd > LOOKAHEAD_LINES) break;
    depth += depthChange(text);
    end = line + 1;
    followsBlank = false;
    if (depth === 0) doubtfulEnd = undefined;
  }
  return { end: doubtfulEnd ?? end, seenUntil: Math.max(line + 1, comments.seenUntil) };
}
