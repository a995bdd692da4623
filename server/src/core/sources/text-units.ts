import { conflictsIn } from '../../protocol/conflicts';
import { isBlank, type Lines } from '../formats/lines';
import { isInConflict } from '../formats/merge-conflicts';

/** How plain text is split into sentences and words. */
export interface Splitting {
  /** The text has a sentence on each line, and spaces between all its words. */
  tokenized?: boolean;
  /** The lines are wrapped, so only a blank line is sure to end a sentence. */
  wrapped?: boolean;
}

/**
 * Yields the first and last line of each unit of plain text: a line, or a paragraph if the text is wrapped. No sentence
 * spans two units. Merge conflicts are left out; `sentencesOf` reports them.
 */
export function* textUnits(lines: Lines, isWrapped = false): Generator<[first: number, last: number]> {
  const conflicts = conflictsIn(lines);
  const isText = (line: number): boolean => !isBlank(lines[line] ?? '') && !isInConflict(line, conflicts);
  for (let first = 0, last = 0; last < lines.length; last++) {
    if (isWrapped && isText(last) && isText(last + 1)) continue;
    if (!isInConflict(last, conflicts)) yield [first, last];
    first = last + 1;
  }
}
