import type { Steps } from '../../models/steps';
import type { TreeStyle } from '../../protocol/settings';
import type { Range } from '../../protocol/text';
import { readBlocks } from '../blocks';
import type { CorpusBlock } from '../corpus';
import type { Formatting } from '../formatting';
import { watchHeap } from '../heap-limit';
import { isBlank, narrowEdit, rangesMeet, wholeLines, type Lines } from '../lines';
import { isTreebankComment } from './outside-trees';
import { TREES } from './read-trees';
import { writeTreeIn } from './write-trees';

/** A comment on a line of its own inside a tree reads as words, and joining its line to others would bury it. */
function isDoubtful({ line, lineCount, problems }: CorpusBlock, lines: Lines): boolean {
  return (
    problems.some(({ severity }) => severity === 'error') ||
    lines.slice(line + 1, line + lineCount).some(isTreebankComment)
  );
}

/** Each tree of a block, with the comment that follows it on its last line. */
function writeBlock({ line, content }: CorpusBlock, lines: Lines, style: TreeStyle): string {
  const trees = content.map(({ tree, range: { end } }, index) => {
    const isLastOnLine = content[index + 1]?.range.start.line !== end.line;
    return writeTreeIn(style, tree!) + (isLastOnLine ? lines[line + end.line].slice(end.character).trimEnd() : '');
  });
  return trees.join(style === 'penn' ? '\n\n' : '\n');
}

/** Changes only the spaces in and between trees: all of them, or those that `range` touches. */
export function* formatTrees(lines: Lines, style: TreeStyle, range?: Range): Steps<Formatting> {
  const result: Formatting = { edits: [], skipped: [] };
  let previous: CorpusBlock | undefined;
  for (const block of readBlocks(TREES.read, lines)) {
    const { line, lineCount, content } = block;
    const last = line + lineCount - 1;
    if (range && line > range.end.line) break;
    if (range && !rangesMeet(range, wholeLines(line, last))) continue;
    if (isDoubtful(block, lines)) result.skipped.push(line);
    if (!content[0]?.tree || result.skipped.at(-1) === line) continue;

    const between = previous ? lines.slice(previous.line + previous.lineCount, line) : undefined;
    // Among trees that were on one line each already, a blank line separates texts.
    const dropsBlank =
      style === 'line' && between?.length === 1 && isBlank(between[0]) && previous!.lineCount + lineCount > 2;
    const first = dropsBlank ? line - 1 : line;
    const written = (style === 'penn' && between?.length === 0 ? '\n' : '') + writeBlock(block, lines, style);
    result.edits.push(...narrowEdit({ line: first, character: 0 }, lines.slice(first, last + 1).join('\n'), written));
    previous = block;
    watchHeap();
    yield;
  }
  return result;
}
