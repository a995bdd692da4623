/** Carries the comments inside a tree over to a new layout of it, or to an edited tree. */
import { splitLines } from '../lines';
import { maskComments } from './comments';

const TOKEN = /[()]|[^\s()]+/g;

interface Comment {
  text: string;
  /** How many brackets, labels and leaves come before it. */
  place: number;
  /** The comment starts its line. Otherwise it follows a part of the tree. */
  startsLine: boolean;
}

interface CommentedText {
  tokens: string[];
  comments: Comment[];
  /** The text without its comments, and without the lines that held nothing else. */
  plain: string;
}

const tokensIn = (text: string): string[] => text.match(TOKEN) ?? [];

function readComments(text: string): CommentedText {
  const lines = splitLines(text);
  const { masked, parts } = maskComments(lines);
  const tokensBefore = [0];
  for (const line of masked) tokensBefore.push(tokensBefore.at(-1)! + tokensIn(line).length);
  const comments = parts.map(({ line, start, end }): Comment => {
    const onLine = tokensIn(masked[line].slice(0, start)).length;
    return { text: lines[line].slice(start, end).trim(), place: tokensBefore[line] + onLine, startsLine: onLine === 0 };
  });
  const plain = masked.flatMap((line, at) => (line === lines[at] ? line : line.trimEnd() || [])).join('\n');
  return { tokens: tokensIn(plain), comments, plain };
}

function insertComments(plain: string, comments: readonly Comment[]): string {
  const byPlace = new Map<number, Comment[]>();
  for (const comment of comments) byPlace.set(comment.place, [...(byPlace.get(comment.place) ?? []), comment]);
  let [result, end, depth] = ['', 0, 0];
  for (const [place, { 0: token, index }] of [...plain.matchAll(TOKEN)].entries()) {
    const gap = plain.slice(end, index);
    const here = byPlace.get(place) ?? [];
    const lineBreak = gap.includes('\n') ? gap : `\n${'  '.repeat(depth)}`;
    here.forEach(({ text, startsLine }, at) => {
      result += text === '' ? '\n' : (startsLine || at > 0 ? lineBreak : ' ') + text;
    });
    result += (here.length > 0 ? lineBreak : gap) + token;
    end = index + token.length;
    depth += Number(token === '(') - Number(token === ')');
  }
  return result;
}

/**
 * Copies the comments of `oldText` into `newText`, which must have the same brackets, labels and leaves. Each comment
 * stays between the same two of them.
 */
export function withComments(newText: string, oldText: string): string {
  if (maskComments(splitLines(oldText)).parts.length === 0) return newText;
  return insertComments(newText, readComments(oldText).comments);
}

function leafPlaces(tokens: readonly string[]): number[] {
  return tokens.flatMap((token, at) => (token !== '(' && token !== ')' && tokens[at - 1] !== '(' ? at : []));
}

/**
 * Returns the place before the widest phrase inside the root that starts at a leaf. Past the last leaf, it returns the
 * place before the last bracket.
 */
function placeBeforeLeaf(tokens: readonly string[], leaves: readonly number[], leaf: number): number {
  if (leaf >= leaves.length) return tokens.length - 1;
  if (leaf === 0) return tokens[1] === '(' ? 1 : 2;
  let place = leaves[leaf - 1] + 1;
  while (tokens[place] === ')') place++;
  return place;
}

/**
 * The trees that an edit made of `oldText`, with each of its comments exactly once. Where the edit has lost or copied a
 * comment, all are placed again, each between the same two leaves as before.
 */
export function keepComments(oldText: string, newTexts: readonly string[], lineEnd = '\n'): string[] {
  if (maskComments(splitLines(oldText)).parts.length === 0) return [...newTexts];
  const [old, trees] = [readComments(oldText), newTexts.map(readComments)];
  const wording = (comments: Comment[]): string => comments.map(({ text }) => text).join('\n');
  if (wording(old.comments) === wording(trees.flatMap(({ comments }) => comments))) return [...newTexts];

  const oldLeaves = leafPlaces(old.tokens);
  let leavesBefore = 0;
  return trees.map(({ tokens, plain }, index) => {
    const leaves = leafPlaces(tokens);
    const comments = old.comments.flatMap((comment) => {
      const leaf = oldLeaves.filter((place) => place < comment.place).length - leavesBefore;
      const isHere = leaf >= 0 && (leaf < leaves.length || index === trees.length - 1);
      return isHere ? { ...comment, place: placeBeforeLeaf(tokens, leaves, leaf) } : [];
    });
    leavesBefore += leaves.length;
    return insertComments(plain, comments).replaceAll('\n', lineEnd);
  });
}
