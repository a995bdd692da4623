import { splitAtSpaces } from '../../models/text/tokenizer';
import { taggedWords } from '../../models/tree';
import { NO_PROBLEMS, type Block } from '../blocks';
import { NO_SENTENCES, type CorpusFormat, type LocatedTree, type Sentence } from '../corpus';
import { contentRange, rangeOnLine, type Lines } from '../lines';
import { problem, quote, type Problem } from '../problem';
import { indentOf, isTreeComment, treeExtent } from './extent';
import { markCorpusSearchLeaves } from './silent-leaves';
import { unbalancedBracket } from './unbalanced';

const [TAB, SPACE, OPEN, CLOSE] = [9, 32, 40, 41];
const NO_CHILDREN: readonly LocatedTree[] = [];

type OpenTree = LocatedTree & { children: LocatedTree[] };

function readBlock(lines: Lines, line: number): Block<readonly Sentence[]> {
  const text = lines[line];
  const indent = indentOf(text);
  const block = { line, lineCount: 1, content: NO_SENTENCES, problems: NO_PROBLEMS };
  if (indent < 0 || isTreeComment(text)) return block;
  if (text[indent] !== '(' && text[indent] !== ')') return { ...block, ...readLooseText(text) };

  const { end, seenUntil } = treeExtent(lines, line);
  return { line, lineCount: end - line, linesSeen: seenUntil - line, ...readTrees(lines.slice(line, end)) };
}

/** Raw text that waits to be parsed, unless its brackets show it to be a damaged tree. */
function readLooseText(text: string): { content: readonly Sentence[]; problems: Problem[] } {
  const range = contentRange(0, text);
  if (/\([^\s()]+ [^\s()]+\)\)|\([^\s()]+ \(/.test(text)) {
    return {
      content: NO_SENTENCES,
      problems: [problem('syntax', range, 'A tree must start with an opening bracket.')],
    };
  }
  const words = splitAtSpaces(text);
  return {
    content: [{ range, words, tags: words.map(() => null), isRaw: true }],
    problems: [problem('untagged-sentence', range, 'This text is outside any tree, so training leaves it out.')],
  };
}

function readTrees(lines: Lines): { content: readonly Sentence[]; problems: readonly Problem[] } {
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
        open.pop();
        if (open.length === 0) trees.push(parent);
      } else {
        at = endOfAtom(text, at);
        const label = text.slice(start, at);
        if (!parent) {
          if (label.startsWith('#')) break;
          problems.push(problem('syntax', rangeOnLine(line, start, at), `${quote(label)} stands outside any tree.`));
        } else if (wantsLabel) parent.label = label;
        else {
          const kind = parent.label === '-NONE-' ? 'silent' : 'word';
          parent.children.push({ label, kind, children: NO_CHILDREN, range: rangeOnLine(line, start, at) });
        }
      }
      wantsLabel = code === OPEN;
    }
  }
  if (open.length > 0) problems.push(unbalancedBracket(lines));
  return { content: trees.map(toSentence), problems: problems.length > 0 ? problems : NO_PROBLEMS };
}

function endOfAtom(text: string, at: number): number {
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === SPACE || code === TAB || code === OPEN || code === CLOSE) break;
  }
  return at;
}

function toSentence(tree: LocatedTree): Sentence {
  markCorpusSearchLeaves(tree);
  const { words, tags } = taggedWords(tree);
  return { range: tree.range, words, tags: tags.map((tag) => tag || null), tree };
}

export const TREES: CorpusFormat = { name: 'trees', read: readBlock };
