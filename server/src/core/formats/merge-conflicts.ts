/** Reads around merge conflicts, so that no reader has to know of them. */
import {
  conflictChanged,
  conflictsIn,
  conflictTouchedBy,
  looksLikeMarker,
  type Conflict,
} from '../../protocol/conflicts';
import type { TextEdit } from '../../protocol/text';
import type { Block, BlockReader } from './blocks';
import { applyEdits, contentRange, type Lines } from './lines';
import { problem, type Problem } from './problem';

/** How far past a conflict to look, at first, for the end of the sentence that it is in. */
const FIRST_LOOKAHEAD = 64;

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
  return (conflicts[indexFrom(conflicts, line)]?.first ?? Infinity) <= line;
}

/** The first conflict that the edits would change. An edit may cover a conflict if it writes it back as it was. */
export function conflictChangedBy(edits: TextEdit[], lines: Lines): Conflict | undefined {
  if (edits.length === 0 || !conflictTouchedBy(edits, conflictsIn(lines))) return undefined;
  return conflictChanged(lines, applyEdits(lines.join('\n'), edits));
}

/** Finds the index of the first conflict that ends on `line` or later, by binary search. */
function indexFrom(conflicts: readonly Conflict[], line: number): number {
  let [low, high] = [0, conflicts.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (conflicts[middle].last >= line) high = middle;
    else low = middle + 1;
  }
  return low;
}

type Side = 'ours' | 'theirs';

/** The numbers of the lines that one side keeps of a conflict. The common ancestor, after `|||||||`, is on neither. */
function linesOfSide(lines: Lines, { first, last }: Conflict, side: Side): number[] {
  const kept: number[] = [];
  let current: Side | undefined = 'ours';
  for (let line = first; line <= last; line++) {
    const text = lines[line];
    if (!looksLikeMarker(text)) {
      if (current === side) kept.push(line);
    } else if (text.startsWith('=')) current = 'theirs';
    else if (text.startsWith('|')) current = undefined;
  }
  return kept;
}

interface SideReading<Content> {
  /** The first block has a line from inside the conflict or after it. */
  reachesConflict: boolean;
  /** The line after the last block that overlaps the conflict. */
  end: number;
  seenUntil: number;
  contents: Content[];
}

/** Reads from `start` to past the first of `conflicts`, as if every conflict were resolved in favour of `side`. */
function readSide<Content>(
  read: BlockReader<Content>,
  lines: Lines,
  start: number,
  conflicts: readonly Conflict[],
  side: Side,
): SideReading<Content> {
  const [{ first, last }] = conflicts;
  for (let lookahead = FIRST_LOOKAHEAD; ; lookahead *= 4) {
    const numbers: number[] = [];
    let next = start;
    for (let at = 0; next < lines.length && next <= last + lookahead; next++) {
      if (conflicts[at]?.first !== next) numbers.push(next);
      else {
        for (const line of linesOfSide(lines, conflicts[at], side)) numbers.push(line);
        next = conflicts[at++].last;
      }
    }
    const resolved = numbers.map((line) => lines[line]);
    const reading: SideReading<Content> = { reachesConflict: false, end: last + 1, seenUntil: next, contents: [] };
    let seen = 0;
    for (let at = 0; at < numbers.length && numbers[at] < reading.end;) {
      const { lineCount, linesSeen = lineCount, content } = read(resolved, at);
      const lastLine = numbers[at + lineCount - 1];
      if (at === 0) reading.reachesConflict = lastLine >= first;
      reading.contents.push(content);
      const reached = conflicts[indexFrom(conflicts, lastLine)] as Conflict | undefined;
      reading.end = Math.max(reading.end, (reached && reached.first <= lastLine ? reached.last : lastLine) + 1);
      seen = Math.max(seen, at + linesSeen);
      at += lineCount;
    }
    if (seen < numbers.length || next >= lines.length) return { ...reading, seenUntil: next + 1 };
  }
}

/**
 * Wraps a reader for a text with these conflicts. A conflict, together with every sentence or rule that overlaps it on
 * either side, becomes one block with an error and no content. So that part is neither counted nor edited.
 */
export function aroundConflicts<Content>(
  read: BlockReader<Content>,
  conflicts: readonly Conflict[],
): BlockReader<Content> {
  if (conflicts.length === 0) return read;
  const nothing = read([''], 0).content;
  return (lines, line): Block<Content> => {
    const index = indexFrom(conflicts, line);
    const first = conflicts[index]?.first ?? Infinity;
    const block = line < first ? read(lines, line) : undefined;
    if (block && (first === Infinity || line + (block.linesSeen ?? block.lineCount) <= first)) return block;

    const ahead = conflicts.slice(index);
    const sides = (['ours', 'theirs'] as const).map((side) => readSide(read, lines, line, ahead, side));
    const linesSeen = Math.max(...sides.map(({ seenUntil }) => seenUntil - line), block?.linesSeen ?? 0);
    if (block && line + block.lineCount <= first && !sides.some(({ reachesConflict }) => reachesConflict))
      return { ...block, linesSeen };
    const end = Math.max(...sides.map((side) => side.end));
    return {
      line,
      lineCount: end - line,
      linesSeen,
      content: nothing,
      problems: ahead.filter((conflict) => conflict.first < end).map((found) => conflictProblem(lines, found, line)),
      sides: sides.flatMap(({ contents }) => contents),
    };
  };
}
