import { ROOT_LABEL } from '../../corpus/clean-trees';
import { isPreterminal, leaf, phrase, taggedWords, walk } from '../../corpus/tree';
import { unescapeSlashes } from '../../text/spelling';
import { NO_PROBLEMS } from '../blocks';
import {
  emptyBlock,
  NO_SENTENCES,
  type CorpusBlock,
  type CorpusFormat,
  type LocatedTree,
  type LocatedSentence,
  type TagSlot,
} from '../corpus';
import { rangeOnLine, type Lines } from '../lines';
import { readingOddSpaces, type SeparatorBetween } from '../odd-spaces';
import { startsWithParenthesis } from '../ordinary-text';
import { problem, quote, type Problem } from '../problem';
import { maskBareBrackets } from './bare-brackets';
import { maskComments } from './comments';
import { indentOf, treeExtent } from './extent';
import { labelRange } from './labels';
import { isTreebankComment, readOutsideTrees } from './outside-trees';
import { corpusSearchId, markCorpusSearchLeaves } from './silent-leaves';
import { bareBracket, emptyNode, traceProblems } from './tree-problems';
import { unbalancedBracket } from './unbalanced';
import { writeIndentedTree } from './write-trees';

const [TAB, SPACE, OPEN, CLOSE] = [9, 32, 40, 41];
const NO_CHILDREN: readonly LocatedTree[] = [];

type OpenTree = LocatedTree & { children: LocatedTree[] };

function readBlock(lines: Lines, line: number): CorpusBlock {
  const text = lines[line];
  const indent = indentOf(text);
  if (indent < 0) return emptyBlock(line);
  const startsTree = text[indent] === ')' || (text[indent] === '(' && !startsWithParenthesis(text));
  if (!startsTree) return readOutsideTrees(lines, line);
  const { end, seenUntil } = treeExtent(lines, line);
  const { content, problems } = readTrees(lines.slice(line, end));
  return { line, lineCount: end - line, linesSeen: seenUntil - line, content, problems };
}

function readTrees(written: Lines): Pick<CorpusBlock, 'content' | 'problems'> {
  const uncommented = maskComments(written).masked;
  const lines = uncommented.map(maskBareBrackets);
  const trees: LocatedTree[] = [];
  const problems: Problem[] = [];
  const open: OpenTree[] = [];
  let wantsLabel = false;

  for (let line = 0; line < lines.length; line++) {
    const text = lines[line];
    for (let at = 0; at < text.length;) {
      const start = at;
      const code = text.charCodeAt(at++);
      if (code === SPACE || code === TAB) continue;
      const parent = open[open.length - 1] as OpenTree | undefined;
      if (code === OPEN) {
        const position = { line, character: start };
        const node: OpenTree = { label: '', kind: 'phrase', children: [], range: { start: position, end: position } };
        parent?.children.push(node);
        open.push(node);
      } else if (code === CLOSE) {
        if (!parent) return { content: NO_SENTENCES, problems: [unbalancedBracket(lines)] };
        parent.range.end = { line, character: at };
        if (parent.children.length === 0) problems.push(emptyNode(parent));
        open.pop();
        if (open.length === 0) trees.push(parent);
      } else {
        at = endOfAtom(text, at);
        const label = written[line].slice(start, at);
        if (!parent) {
          if (text[start] === '#' || isTreebankComment(text.slice(start))) break;
          problems.push(problem('syntax', rangeOnLine(line, start, at), `${quote(label)} stands outside any tree.`));
        } else if (wantsLabel) parent.label = label;
        else {
          const kind = parent.label === '-NONE-' ? 'silent' : 'word';
          const node: LocatedTree = { label, kind, children: NO_CHILDREN, range: rangeOnLine(line, start, at) };
          parent.children.push(node);
          if (text !== uncommented[line] && /[()]/.test(label)) problems.push(bareBracket(node));
        }
      }
      wantsLabel = code === OPEN;
    }
  }

  if (open.length > 0) problems.push(unbalancedBracket(lines));
  const content = trees.map((tree) => toSentence(tree, lines));
  if (lines.some((text) => text.includes('*'))) for (const found of trees.flatMap(traceProblems)) problems.push(found);
  return { content, problems: problems.length > 0 ? problems : NO_PROBLEMS };
}

function endOfAtom(text: string, at: number): number {
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === SPACE || code === TAB || code === OPEN || code === CLOSE) break;
  }
  return at;
}

function tagSlots(tree: LocatedTree, lines: Lines): (TagSlot | undefined)[] {
  const slots: (TagSlot | undefined)[] = [];
  walk(tree, tree, (node, parent) => {
    if (node.kind !== 'word') return node;
    const hasTag = isPreterminal(parent) && parent.label !== '';
    slots.push(hasTag ? { range: labelRange(parent, lines), prefix: '', word: node.range } : undefined);
    return node;
  });
  return slots;
}

function toSentence(tree: LocatedTree, lines: Lines): LocatedSentence {
  markCorpusSearchLeaves(tree);
  const { words, tags } = taggedWords(tree);
  return {
    range: tree.range,
    words: words.map(unescapeSlashes),
    tags: tags.map((tag) => tag || null),
    tree,
    id: corpusSearchId(tree),
    slots: () => tagSlots(tree, lines),
  };
}

/**
 * An odd space is misplaced between brackets, in an indent, or after a label, but not inside a word: `(NUM 10 000)`.
 */
const spaceBetweenNodes: SeparatorBetween = (before, after) => {
  const isBesideNode = /(?:^|\))[ \t]*$/.test(before) || /^[ \t]*(?:\(|$)/.test(after);
  return isBesideNode || /\([^\s()]*$/.test(before) ? ' ' : undefined;
};

export const TREES: CorpusFormat = {
  name: 'trees',
  description: 'bracketed trees',
  layers: ['tree'],
  read: readingOddSpaces(readBlock, spaceBetweenNodes),
  write: ({ words, tags, tree }) =>
    writeIndentedTree(
      tree ??
        phrase(
          ROOT_LABEL,
          words.map((word, at) => (tags[at] === null ? leaf(word) : phrase(tags[at], [leaf(word)]))),
        ),
    ),
  gap: '\n\n',
};
