import { conflictsIn, looksLikeMarker, type Conflict } from '../../protocol/conflicts';
import type { Lines } from './lines';
import { aroundConflicts } from './merge-conflicts';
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
