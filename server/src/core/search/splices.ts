import { TextDocument } from 'vscode-languageserver-textdocument';
import { sharedEnds } from '../util/shared-ends';

/** An edit by offsets, whose text has the file's own line ends. A list of them is in order, without overlaps. */
export interface Splice {
  start: number;
  end: number;
  text: string;
}

/** Wraps a text in a `TextDocument`, for its `offsetAt` and `positionAt`. */
export const addressable = (text: string): TextDocument => TextDocument.create('', '', 0, text);

export function spliced(text: string, splices: readonly Splice[]): string {
  const parts = splices.map((splice, index) => text.slice(splices[index - 1]?.end ?? 0, splice.start) + splice.text);
  return parts.join('') + text.slice(splices.at(-1)?.end ?? 0);
}

/** Returns the changed part of a tree. It runs between brackets, so it splits no word, surrogate pair or line end. */
export function treeSplice(start: number, before: string, after: string): Splice {
  let { head, tail } = sharedEnds(before, after);
  while (head > 0 && !'()'.includes(before[head - 1])) head--;
  while (tail > 0 && !'()'.includes(before[before.length - tail])) tail--;
  return { start: start + head, end: start + before.length - tail, text: after.slice(head, after.length - tail) };
}
