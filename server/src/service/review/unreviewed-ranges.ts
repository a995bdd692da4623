import { shiftRange } from '../../core/formats/lines';
import type { ReviewState } from '../../core/sources/review/review-state';
import { startKey } from '../../core/sources/review/unreviewed';
import type { Notifications } from '../../protocol/notifications';
import { comparePositions, type Range } from '../../protocol/text';
import type { Document } from '../documents/document';

/** The unreviewed sentences of a document, in order. */
export function unreviewedRanges({ corpus, guesses }: Document): Range[] {
  const ranges: Range[] = [];
  for (const { summary, block, isUnreviewed } of corpus ? guesses.marked : [])
    if (isUnreviewed) ranges.push(shiftRange(summary.range, block.line));
  return ranges.sort((a, b) => comparePositions(a.start, b.start));
}

export function unreviewedCount({ corpus, guesses }: Document): number {
  let count = 0;
  for (const { isUnreviewed } of corpus ? guesses.marked : []) if (isUnreviewed) count++;
  return count;
}

export function reviewStateOf(document: Document, fault?: string): ReviewState {
  return { starts: unreviewedRanges(document).map(({ start }) => startKey(start.line, start.character)), fault };
}

/**
 * The runs of lines to mark in the gutter. Neighbouring sentences are merged, because an editor draws a few long marks
 * faster than many short ones.
 */
export function gutterMarks(document: Document): Notifications['treellis/unreviewed'] {
  const ranges = unreviewedRanges(document);
  const lines: [number, number][] = [];
  for (const { start, end } of ranges) {
    const last = lines.at(-1);
    if (last && start.line <= last[1] + 1) last[1] = end.line;
    else lines.push([start.line, end.line]);
  }
  return { uri: document.uri, version: document.version, count: ranges.length, lines };
}
