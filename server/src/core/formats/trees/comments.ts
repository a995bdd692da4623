/** Finds the comments inside and after trees, which are no part of them. */
import type { Lines } from '../lines';
import { depthChange } from './bare-brackets';

/** The start of a line comment: ours, Penn's file header, or that of Lisp, CorpusSearch or Tregex. */
export const LINE_COMMENT = /^[ \t]*(?:#|\*x\*|;|%|\/\/)/;

/** A line where the comment mark may be a word: alone, tagged as in `;/:`, or closing its node as in `#MeToo)`. */
const WORD_ON_ITS_LINE = /^[ \t]*(?:[#;%][ \t]*$|[^\s/]+\/\S+[ \t]*$|[^\s()]+\))/;
/** A comment after a bracket or a label. `(# #)` and `(: ;)` have no space after their last mark. */
const TRAILING_COMMENT = /(?<=\)[ \t]*|\([^\s()]*[ \t]+)(?:#+|;+|\/\/|%%)[ \t]+(?=[^\s()])/g;
const BLOCK_OPENER = /(?<=^[ \t]*|\)[ \t]*|\([^\s()]+[ \t]+)\/\*(?![ \t]*\))/;
const MAX_BLOCK_LINES = 200;

/** A quick filter. Most lines of a treebank have no comment marks, or have them only as words. */
const MAY_HOLD_COMMENT = /[#;%](?!\))|\/[/*]|\*x\*/;

/** A stretch of one line. A comment of several lines has one for each. */
interface CommentPart {
  line: number;
  start: number;
  end: number;
}

function isCommentLine(lines: Lines, line: number): boolean {
  const text = lines[line];
  if (!LINE_COMMENT.test(text)) return false;
  const isCertain = (other = ''): boolean => LINE_COMMENT.test(other) && !WORD_ON_ITS_LINE.test(other);
  // A bare mark is an empty line of the comment beside it.
  if (/^[ \t]*[#;%][ \t]*$/.test(text)) return isCertain(lines[line - 1]) || isCertain(lines[line + 1]);
  const isOnlyChild = /\([^\s()]+[ \t]*$/.test(lines[line - 1] ?? '') && /^[ \t]*\)/.test(lines[line + 1] ?? '');
  return isCertain(text) && !(isOnlyChild && /^[ \t]*\S+[ \t]*$/.test(text));
}

/** A line such as `# (CD 1))` starts with a word if the tree needs its brackets, and nothing indented follows it. */
function closesTree(lines: Lines, line: number, depth: number): boolean {
  const text = lines[line];
  return /\)\)\s*$/.test(text) && depth + depthChange(text) === 0 && !/^(?:[ \t]+[()]|\))/.test(lines[line + 1] ?? '');
}

function blockComment(lines: Lines, line: number, start: number): CommentPart[] {
  const parts: CommentPart[] = [];
  for (let at = line; at < Math.min(lines.length, line + MAX_BLOCK_LINES); at++) {
    const closer = lines[at].indexOf('*/', at === line ? start + 2 : 0);
    parts.push({ line: at, start: at === line ? start : 0, end: closer < 0 ? lines[at].length : closer + 2 });
    if (closer >= 0) return parts;
  }
  return [];
}

/** The comment that starts on a line of a tree, where `depth` brackets are open before that line. */
function commentOn(lines: Lines, line: number, depth: number): CommentPart[] {
  const text = lines[line];
  const restFrom = (start: number): CommentPart[] => [{ line, start, end: text.length }];
  if (depth > 0 && isCommentLine(lines, line) && !closesTree(lines, line, depth))
    return restFrom(text.search(/[^ \t]/));
  for (const { index } of text.matchAll(TRAILING_COMMENT)) {
    const rest = text.slice(index);
    // Among words that stand beside subtrees, the mark is a word, and the rest of the line goes on with the tree.
    const isProse = depthChange(rest.replace(/[:;]-?[()]/g, '')) === 0 && !/\([^\s()a-z]+ [^()]*[()]/.test(rest);
    if (isProse || depth + depthChange(text.slice(0, index)) === 0) return restFrom(index);
  }
  const opener = text.includes('/*') ? BLOCK_OPENER.exec(text) : null;
  return opener ? blockComment(lines, line, opener.index) : [];
}

/** Goes through the lines of a tree, and returns each with its comments replaced by spaces. */
export class CommentMask {
  readonly parts: CommentPart[] = [];
  /** The line after the last that may have been looked at. */
  seenUntil = 0;
  private next = 0;

  constructor(private readonly lines: Lines) {}

  /** Lines must be asked for in order. `depth` brackets are open before this one. */
  mask(line: number, depth: number): string {
    const text = this.lines[line];
    if (this.next === this.parts.length) {
      if (!MAY_HOLD_COMMENT.test(text)) return text;
      this.seenUntil = Math.max(this.seenUntil, line + (text.includes('/*') ? MAX_BLOCK_LINES : 2));
      this.parts.push(...commentOn(this.lines, line, depth));
    }
    const part = this.parts.at(this.next);
    if (part?.line !== line) return text;
    this.next++;
    return text.slice(0, part.start) + ' '.repeat(part.end - part.start) + text.slice(part.end);
  }

  /** A comment of several lines has started, and has not ended yet. */
  get isInComment(): boolean {
    return this.next < this.parts.length;
  }
}

/** The lines of whole trees with spaces in place of their comments, and where those were. */
export function maskComments(lines: Lines): { masked: Lines; parts: CommentPart[] } {
  if (!lines.some((text) => MAY_HOLD_COMMENT.test(text))) return { masked: lines, parts: [] };
  const comments = new CommentMask(lines);
  let depth = 0;
  const masked = lines.map((_, line) => {
    const text = comments.mask(line, depth);
    depth += depthChange(text);
    return text;
  });
  return { masked, parts: comments.parts };
}
