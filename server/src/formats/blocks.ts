import type { Lines } from './lines';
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
}

/** Reads one block, at least one line long. It looks at no earlier line, and never throws. */
export type BlockReader<Content> = (lines: Lines, line: number) => Block<Content>;

export const NO_PROBLEMS: readonly Problem[] = [];

export function* readBlocks<Content>(read: BlockReader<Content>, lines: Lines): Generator<Block<Content>> {
  for (let line = 0; line < lines.length;) {
    const block = read(lines, line);
    line += block.lineCount;
    yield block;
  }
}

export function problemsOf(blocks: Iterable<Block<unknown>>): Problem[] {
  const problems: Problem[] = [];
  for (const { line, problems: own } of blocks) {
    for (const found of own) problems.push(shiftProblem(found, line));
  }
  return problems;
}

/** `removed` lines from `line` on gave way to `added` lines. */
export interface LineChange {
  line: number;
  removed: number;
  added: number;
}

/** The blocks of a text that is being edited. */
export class BlockList<Content> {
  blocks: Block<Content>[];

  constructor(
    private readonly read: BlockReader<Content>,
    lines: Lines,
  ) {
    this.blocks = [...readBlocks(read, lines)];
  }

  /** Reads again from the first block that saw a changed line, until a block starts where an old one did. */
  update(lines: Lines, change: LineChange): { removed: Block<Content>[]; added: Block<Content>[] } {
    const { blocks } = this;
    const shift = change.added - change.removed;
    const first = blocks.findIndex((block) => block.line + (block.linesSeen ?? block.lineCount) > change.line);
    const added: Block<Content>[] = [];
    let kept = first;
    for (let line = blocks[first].line; ;) {
      while (kept < blocks.length && blocks[kept].line < Math.max(change.line + change.removed, line - shift)) kept++;
      if (line >= lines.length || blocks[kept]?.line === line - shift) break;
      added.push(this.read(lines, line));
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

  /** By bisection: `isReached` holds from some block on. */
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
