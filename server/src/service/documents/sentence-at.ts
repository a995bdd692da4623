import { toTreeData } from '../../core/corpus/tree';
import type { LocatedTree } from '../../core/formats/corpus';
import { expectationOn } from '../../core/formats/grammar/expectations';
import { holds, shiftRange, textInRange } from '../../core/formats/lines';
import { linkTraces } from '../../core/formats/trees/labels';
import type { SentenceAtCursor } from '../../protocol/editing-requests';
import type { SentenceInput } from '../../protocol/request-parts';
import type { TreeData } from '../../protocol/sentence-views';
import type { Position } from '../../protocol/text';
import type { DocumentSentence } from './corpus-reading';
import type { Document } from './document';

/** The sentence around a position, or else the first on its line. */
export function findSentence(document: Document, position: Position): DocumentSentence | undefined {
  const sentences = document.corpus?.sentencesOn(position.line) ?? [];
  return sentences.findLast(({ range }) => holds(range, position)) ?? sentences[0];
}

export function inputOf(document: Document, { isRaw, range, words, tags }: DocumentSentence): SentenceInput {
  return isRaw ? { text: textInRange(document.lines, range) } : { text: words.join(' '), words, tags };
}

/** A sentence's tree, with its ranges in the document and its traces linked. */
export function treeOf({ tree, blockLine }: DocumentSentence): TreeData | undefined {
  return tree && linkTraces(toTreeData(tree, 0, (node) => shiftRange((node as LocatedTree).range, blockLine)));
}

export function sentenceAt(document: Document, position: Position): SentenceAtCursor | null {
  const { version, grammar, lines } = document;
  const expectation = grammar && expectationOn(lines, position.line);
  if (expectation) return { version, range: expectation.range, sentence: { text: expectation.text } };
  const found = findSentence(document, position);
  return found ? { version, range: found.range, sentence: inputOf(document, found), tree: treeOf(found) } : null;
}
