import { splitAtSpaces } from '../../text/tokenizer';
import { emptyBlock, type CorpusBlock } from '../corpus';
import { contentRange, rangeOnLine, type Lines } from '../lines';
import { startsWithHashtag } from '../ordinary-text';
import { problem, type Fix, type Problem } from '../problem';
import { isMarkupLine } from '../tagged/markup';
import { LINE_COMMENT } from './comments';

const BLOCK_COMMENTS = [
  ['/*', '*/'],
  ['/~*', '*~/'],
  ['<+', '+>'],
];

export function isTreebankComment(line: string): boolean {
  return (
    (LINE_COMMENT.test(line) && !startsWithHashtag(line)) ||
    isMarkupLine(line) ||
    BLOCK_COMMENTS.some(([opener]) => line.trimStart().startsWith(opener))
  );
}

function strayMark(): Problem {
  const range = rangeOnLine(0, 0, 1);
  const fixes = (): Fix[] => [{ title: 'Remove the mark', edits: [{ range, newText: '' }] }];
  return problem('syntax', range, 'This line starts with an invisible byte-order mark, left by joining files.', {
    fixes,
  });
}

/** Reads a block that is not a tree: a comment, a header, markup, or raw text that is not parsed yet. */
export function readOutsideTrees(lines: Lines, first: number): CorpusBlock {
  const text = lines[first];
  const range = contentRange(0, text);
  const [opener, closer] = BLOCK_COMMENTS.find(([start]) => text.trimStart().startsWith(start)) ?? [];
  if (closer) {
    let last = first;
    while (last < lines.length && !lines[last].includes(closer)) last++;
    if (last < lines.length) return emptyBlock(first, last - first + 1);
    const problems = [problem('syntax', range, `This “${opener}” is never closed by “${closer}”.`)];
    return { ...emptyBlock(first), linesSeen: Infinity, problems };
  }
  if (isTreebankComment(text)) return emptyBlock(first);
  if (/^\uFEFF\s*\(/.test(text)) return { ...emptyBlock(first), problems: [strayMark()] };
  if (/\([^\s()]+ (?:\(|[^\s()]+\)\))/.test(text)) {
    return { ...emptyBlock(first), problems: [problem('syntax', range, 'A tree must start with an opening bracket.')] };
  }
  const words = splitAtSpaces(text);
  return {
    ...emptyBlock(first),
    content: [{ range, words, tags: words.map(() => null), isRaw: true }],
    problems: [problem('untagged-sentence', range, 'This text is outside any tree, so training leaves it out.')],
  };
}
