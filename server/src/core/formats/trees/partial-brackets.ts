import { isWrapperLabel } from '../../corpus/clean-trees';
import { isPreterminal, walk, type GivenBracket, type Tree } from '../../corpus/tree';
import { quote } from '../problem';
import { maskBareBrackets } from './bare-brackets';

/** The label of a bracket that may be any phrase. */
export const ANY_LABEL = '_';

/** Partly bracketed text as it is written, such as `owls (VP hunt (_ mice/NNS with torches))`. */
export interface PartialBrackets {
  /** What stands between spaces and brackets, apart from labels. */
  tokens: string[];
  /** The brackets as spans of tokens, in the order in which they open. */
  brackets: GivenBracket[];
}

export interface BracketFault {
  offset: number;
  message: string;
}

const AS_A_WORD = 'A bracket that is a word is written -LRB- or -RRB-.';

/** Reads partly bracketed text. A label must touch its opening bracket. Traces and an outer wrapper are left out. */
export function readPartialBrackets(text: string): PartialBrackets | BracketFault {
  const tokens: string[] = [];
  const all: (GivenBracket & { label: string })[] = [];
  const open: { bracket: (typeof all)[number]; offset: number; isEmpty: boolean }[] = [];
  for (const { 0: masked, index: offset } of maskBareBrackets(text).matchAll(/\)|\([^ \t\r\n()]*|[^ \t\r\n()]+/g)) {
    const [written, inner] = [text.slice(offset, offset + masked.length), open.at(-1)];
    if (masked === ')') {
      if (!inner) return { offset, message: `This “)” closes nothing. ${AS_A_WORD}` };
      if (inner.isEmpty)
        return { offset: inner.offset, message: `${quote(`(${inner.bracket.label})`)} holds no words. ${AS_A_WORD}` };
      open.pop()!.bracket.end = tokens.length;
      continue;
    }
    if (inner) inner.isEmpty = false;
    if (masked.startsWith('(')) {
      all.push({ start: tokens.length, end: tokens.length, label: written.slice(1) });
      open.push({ bracket: all[all.length - 1], offset, isEmpty: true });
    } else if (inner?.bracket.label !== '-NONE-') tokens.push(written);
  }
  if (open.length > 0)
    return { offset: open[open.length - 1].offset, message: `This “(” is never closed. ${AS_A_WORD}` };
  const brackets = all
    .filter(
      ({ start, end, label }, at) =>
        start < end && !(at === 0 && end - start === tokens.length && isWrapperLabel(label)),
    )
    .map(({ start, end, label }) => (label === '' || label === ANY_LABEL ? { start, end } : { start, end, label }));
  return { tokens, brackets };
}

export const isFault = (read: PartialBrackets | BracketFault): read is BracketFault => 'offset' in read;

/** Whether every word is alone under a tag, and no phrase has `ANY_LABEL`. */
export function isFullTree(tree: Tree): boolean {
  let isFull = true;
  walk(tree, tree, (node, parent) => {
    if (node.kind === 'phrase' && node.label === ANY_LABEL) isFull = false;
    if (node.kind === 'word' && (!isPreterminal(parent) || parent.label === '')) isFull = false;
    return node;
  });
  return isFull;
}
