import type { TreeStyle } from '../../../protocol/settings';
import type { Range } from '../../../protocol/text';
import { watchHeap } from '../../util/heap-limit';
import type { Steps } from '../../util/steps';
import { readBlocks } from '../blocks';
import type { CorpusBlock } from '../corpus';
import type { Formatting } from '../formatting';
import { isBlank, narrowEdit, rangesMeet, textInRange, wholeLines, type Lines } from '../lines';
import { maskComments } from './comments';
import { isTreebankComment } from './outside-trees';
import { withComments } from './place-comments';
import { TREES } from './read-trees';
import { writeTreeIn } from './write-trees';

/**
 * Whether a tree is unsafe to format. It is if it has an error, or a line that looks like a comment but was read as
 * words. Joining such a line to others would hide it.
 */
function isDoubtful({ line, lineCount, problems }: CorpusBlock, lines: Lines): boolean {
  return (
    problems.some(({ severity }) => severity === 'error') ||
    maskComments(lines.slice(line, line + lineCount))
      .masked.slice(1)
      .some(isTreebankComment)
  );
}

/** Writes each tree of a block, with the comments inside it and the one that follows it on its last line. */
function writeBlock({ line, lineCount, content }: CorpusBlock, lines: Lines, style: TreeStyle): string {
  const written = lines.slice(line, line + lineCount);
  const trees = content.map(({ tree, range }, index) => {
    const { start } = content[index + 1]?.range ?? { start: { line: lineCount, character: 0 } };
    const rest = textInRange(written, { start: range.end, end: start }).trimEnd();
    return withComments(writeTreeIn(style, tree!), textInRange(written, range)) + rest;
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
