import type { LocatedTree } from '../formats/corpus';
import { rangesMeet, shiftRange, textInRange } from '../formats/lines';
import { toTreeData } from '../models/tree';
import type { SentenceAtCursor, SentenceInput } from '../protocol/requests';
import type { Position } from '../protocol/text';
import type { DocumentSentence } from './corpus-reading';
import type { Document } from './document';

/** The sentence around a position, or else the first on its line. */
export function findSentence(document: Document, position: Position): DocumentSentence | undefined {
  const sentences = document.corpus?.sentencesOn(position.line) ?? [];
  return sentences.find(({ range }) => rangesMeet(range, { start: position, end: position })) ?? sentences[0];
}

export function inputOf(document: Document, { isRaw, range, words, tags }: DocumentSentence): SentenceInput {
  return isRaw ? { text: textInRange(document.lines, range) } : { text: words.join(' '), words, tags };
}

export function sentenceAt(document: Document, position: Position): SentenceAtCursor | null {
  const found = findSentence(document, position);
  if (!found) return null;
  const tree =
    found.tree && toTreeData(found.tree, 0, (node) => shiftRange((node as LocatedTree).range, found.blockLine));
  return { version: document.version, range: found.range, sentence: inputOf(document, found), tree };
}
