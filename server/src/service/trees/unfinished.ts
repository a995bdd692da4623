import { bareLabel } from '../../core/corpus/clean-trees';
import { nodesInOrder } from '../../core/corpus/tree';
import { applyEdits, contentRange } from '../../core/formats/lines';
import { isTreebankComment } from '../../core/formats/trees/outside-trees';
import { ANY_LABEL } from '../../core/formats/trees/partial-brackets';
import type { ModelReference } from '../../core/tasks/worker-lane';
import type { ModelFile } from '../../protocol/request-parts';
import type { Range } from '../../protocol/text';
import { PENN_CATEGORY_MEANINGS } from '../corpus/known-meanings';
import { phraseIndexOf } from '../corpus/phrase-index';
import type { DocumentSentence } from '../documents/corpus-reading';
import type { Document } from '../documents/document';
import type { Workspace } from '../documents/workspace';
import { modelReference } from '../models/model-files';

/** Matches `(_ …)`, except around a single word, where `_` may be the treebank's mark for a missing tag. */
const UNLABELLED_PHRASE = /\(_ (?![^\s()]+\))/;

/** Whether a tree has traces or metadata, which would be lost if its words were parsed again. */
const hasSilentLeaves = ({ tree }: DocumentSentence): boolean =>
  tree !== undefined && nodesInOrder(tree).some(({ kind }) => kind === 'silent');

const labelsIn = (text: string): string[] =>
  Array.from(text.matchAll(/\(([^\s()]+)(?=[\s(])/g), ([, label]) => bareLabel(label));

/**
 * Finds the partly bracketed lines of a treebank within `range`, and gives each as one raw sentence. Raw text can have
 * round brackets too, so brackets count as annotation only with `(_ …)` or a known phrase label. A line with an error
 * may be a broken tree, so it counts only when it is selected alone.
 */
export async function unfinishedLines(document: Document, { start, end }: Range): Promise<DocumentSentence[]> {
  const corpus = document.corpus!;
  const last = end.line > start.line && end.character === 0 ? end.line - 1 : end.line;
  const candidates = (): number[] =>
    corpus.blocksOn(start.line, last).flatMap((block) => {
      const text = document.lines[block.line];
      if (block.lineCount > 1 || !text.includes('(') || isTreebankComment(text)) return [];
      const isBroken = block.problems.some(({ code }) => code === 'syntax');
      const isOpen = block.content.summaries.some(({ isRaw }) => isRaw) || UNLABELLED_PHRASE.test(text);
      const isWanted = isBroken ? start.line === last : isOpen;
      return isWanted && !corpus.sentencesIn(block).some(hasSilentLeaves) ? block.line : [];
    });
  if (candidates().length === 0) return [];

  // The document may change during the wait, so its lines are looked at again.
  const phrases = (await phraseIndexOf(document)).totals;
  const isKnown = (label: string): boolean =>
    label === ANY_LABEL || PENN_CATEGORY_MEANINGS.has(label) || phrases.has(label);
  return candidates()
    .filter((line) => labelsIn(document.lines[line]).some(isKnown))
    .map((line) => ({
      range: contentRange(line, document.lines[line]),
      words: [],
      tags: [],
      isRaw: true,
      blockLine: line,
    }));
}

/**
 * The model without the document's unfinished lines. They may read as trees, and a treebank that is its own model must
 * not learn from them.
 */
export async function modelWithout(
  workspace: Workspace,
  model: ModelFile,
  { uri, lines }: Document,
  unfinished: readonly DocumentSentence[],
): Promise<ModelReference> {
  const blanks = unfinished.map(({ range }) => ({ range, newText: '' }));
  const text = applyEdits(lines.join('\n'), blanks);
  const reference = await modelReference(workspace, model);
  const { files, isGroup } = reference.content();
  if (!files.some((file) => file.uri === uri)) return reference;
  return {
    ...reference,
    version: `${reference.version} without ${unfinished.map(({ blockLine }) => blockLine).join()}`,
    content: () => ({ files: files.map((file) => (file.uri === uri ? { ...file, text } : file)), isGroup }),
  };
}
