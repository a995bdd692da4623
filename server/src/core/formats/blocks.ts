import { conflictsIn, looksLikeMarker, type Conflict } from '../../protocol/conflicts';
import type { Lines } from './lines';
import { conflictIndexFrom, conflictProblem } from './merge-conflicts';
import { shiftProblem, type Problem } from './problem';

/**
 * Whole lines that can be read on their own: a sentence, a tree, a rule.
 * Positions inside count lines from the block's first, so that an edit above moves nothing but `line`.
 */
export interface Block<Content> {
  line: number;
  lineCount: number;
  /** How many lines the reader looked at, where that is more than it took. */
  linesSeen?: number;
  content: Content;
  problems: readonly Problem[];
  /** The content of both sides, if the block is a merge conflict. Such a block has no `content` itself. */
  sides?: readonly Content[];
}

/** Reads one block, at least one line long. It looks at no earlier line, and never throws. */
export type BlockReader<Content> = (lines: Lines, line: number) => Block<Content>;

export const NO_PROBLEMS: readonly Problem[] = [];

/** How far past a conflict to look, at first, for the end of the sentence that it is in. */
const FIRST_LOOKAHEAD = 64;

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
      const reached = conflicts[conflictIndexFrom(conflicts, lastLine)] as Conflict | undefined;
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
function aroundConflicts<Content>(read: BlockReader<Content>, conflicts: readonly Conflict[]): BlockReader<Content> {
  if (conflicts.length === 0) return read;
  const nothing = read([''], 0).content;
  return (lines, line): Block<Content> => {
    const index = conflictIndexFrom(conflicts, line);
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

/** The blocks of a whole text. A merge conflict is one block, with an error and no content. */
export function* readBlocks<Content>(reader: BlockReader<Content>, lines: Lines): Generator<Block<Content>> {
  const read = aroundConflicts(reader, conflictsIn(lines));
  for (let line = 0; line < lines.length;) {
    const block = read(lines, line);
    line += block.lineCount;
    yield block;
  }
}

export function problemsOf(blocks: Iterable<Block<unknown>>): Problem[] {
  const problems: Problem[] = [];
  for (const { line, problems: blockProblems } of blocks) {
    for (const found of blockProblems) problems.push(shiftProblem(found, line));
  }
  return problems;
}

/** An edit that replaced `removed` lines, starting at `line`, with `added` lines. */
export interface LineChange {
  line: number;
  removed: number;
  added: number;
}

/** The blocks of a text that is being edited. */
export class BlockList<Content> {
  blocks: Block<Content>[];
  private conflicts: Conflict[];
  /** Until a line has had the shape of a marker, an edit need not search the text for conflicts. */
  private hasMarkers: boolean;

  constructor(
    private readonly read: BlockReader<Content>,
    lines: Lines,
  ) {
    this.blocks = [...readBlocks(read, lines)];
    this.hasMarkers = lines.some(looksLikeMarker);
    this.conflicts = this.hasMarkers ? conflictsIn(lines) : [];
  }

  /** Reads again from the first block that saw a changed line, until a block starts where an old one did. */
  update(lines: Lines, edited: LineChange): { removed: Block<Content>[]; added: Block<Content>[] } {
    const change = this.updateConflicts(lines, edited);
    const read = aroundConflicts(this.read, this.conflicts);
    const { blocks } = this;
    const shift = change.added - change.removed;
    const first = blocks.findIndex((block) => block.line + (block.linesSeen ?? block.lineCount) > change.line);
    const added: Block<Content>[] = [];
    let kept = first;
    for (let line = blocks[first].line; ;) {
      while (kept < blocks.length && blocks[kept].line < Math.max(change.line + change.removed, line - shift)) kept++;
      if (line >= lines.length || blocks[kept]?.line === line - shift) break;
      added.push(read(lines, line));
      line += added[added.length - 1].lineCount;
    }
    const following = blocks.slice(kept);
    for (const block of following) block.line += shift;
    this.blocks = blocks.slice(0, first).concat(added, following);
    return { removed: blocks.slice(first, kept), added };
  }

  /** The blocks that hold any of the lines from `first` to `last`. */
  covering(first: number, last: number): Block<Content>[] {
    return this.blocks.slice(
      this.countBefore((block) => block.line + block.lineCount > first),
      this.countBefore((block) => block.line > last),
    );
  }

  /** Finds the conflicts again. One marker can make or end a conflict, so the change grows to cover those that differ. */
  private updateConflicts(lines: Lines, change: LineChange): LineChange {
    this.hasMarkers ||= lines.slice(change.line, change.line + change.added).some(looksLikeMarker);
    if (!this.hasMarkers) return change;
    const shift = change.added - change.removed;
    const moved = (line: number): number => (line < change.line ? line : Math.max(change.line, line + shift));
    const before = this.conflicts.map(({ first, last }) => ({ first: moved(first), last: moved(last) }));
    this.conflicts = conflictsIn(lines);
    const keyOf = ({ first, last }: Conflict): string => `${first}-${last}`;
    const [oldKeys, newKeys] = [new Set(before.map(keyOf)), new Set(this.conflicts.map(keyOf))];
    let [start, end] = [change.line, change.line + change.added];
    for (const conflict of [...before, ...this.conflicts]) {
      if (oldKeys.has(keyOf(conflict)) && newKeys.has(keyOf(conflict))) continue;
      [start, end] = [Math.min(start, conflict.first), Math.max(end, conflict.last + 1)];
    }
    return { line: start, removed: end - start - shift, added: end - start };
  }

  /** Finds the first block for which `isReached` is true, by binary search. It must be true for all later blocks. */
  private countBefore(isReached: (block: Block<Content>) => boolean): number {
    let [low, high] = [0, this.blocks.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (isReached(this.blocks[middle])) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
