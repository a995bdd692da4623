import {
  conflictChanged,
  conflictsIn,
  conflictTouchedBy,
  looksLikeMarker,
  type Conflict,
} from '../../protocol/conflicts';
import type { TextEdit } from '../../protocol/text';
import { applyEdits, contentRange, type Lines } from './lines';
import { problem, type Problem } from './problem';

export const isMergeConflict = ({ code }: Problem): boolean => code === 'merge-conflict';

/** The error on a conflict's first marker. Its position counts lines from `blockLine`. */
export function conflictProblem(lines: Lines, { first, last }: Conflict, blockLine = 0): Problem {
  const message =
    first === last
      ? 'This marker is left over from a merge conflict. Check the text around it, and delete it.'
      : `This merge conflict of ${last - first + 1} lines is not resolved, so neither side is read. Keep one side, and delete the markers.`;
  return problem('merge-conflict', contentRange(first - blockLine, lines[first]), message);
}

/** Removes the lines of conflict markers, so that the format can be detected. */
export function withoutMarkers(lines: Lines): Lines {
  const conflicts = conflictsIn(lines);
  if (conflicts.length === 0) return lines;
  return lines.filter((text, line) => !looksLikeMarker(text) || !isInConflict(line, conflicts));
}

export function isInConflict(line: number, conflicts: readonly Conflict[]): boolean {
  return (conflicts[conflictIndexFrom(conflicts, line)]?.first ?? Infinity) <= line;
}

/** The first conflict that the edits would change. An edit may cover a conflict if it writes it back as it was. */
export function conflictChangedBy(
  edits: TextEdit[],
  lines: Lines,
  conflicts?: readonly Conflict[],
): Conflict | undefined {
  if (edits.length === 0 || !conflictTouchedBy(edits, conflicts ?? conflictsIn(lines))) return undefined;
  return conflictChanged(lines, applyEdits(lines.join('\n'), edits));
}

/** Finds the index of the first conflict that ends on `line` or later, by binary search. */
export function conflictIndexFrom(conflicts: readonly Conflict[], line: number): number {
  let [low, high] = [0, conflicts.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (conflicts[middle].last >= line) high = middle;
    else low = middle + 1;
  }
  return low;
}
