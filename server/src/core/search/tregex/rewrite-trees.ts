import type { SpacedNode } from '../../corpus/spaced-tree';
import { nodesInOrder, type Tree } from '../../corpus/tree';
import { lineEndOf, shiftRange, splitLines } from '../../formats/lines';
import { orphanedBy, withoutAntecedent } from '../../formats/trees/orphans';
import { keepComments } from '../../formats/trees/place-comments';
import { TREES } from '../../formats/trees/read-trees';
import { readSpaced, writeSpaced } from '../../formats/trees/spaced-text';
import type { TextSource } from '../../sources/source';
import type { Warn } from '../../util/monitor';
import { LabelSet } from '../new-labels';
import type { SearchedSentence } from '../sentences';
import { addressable, treeSplice, type Splice } from '../splices';
import { SurgeryError } from './surgery';
import type { TreeRewriter } from './tree-rewriter';

export interface Rewritten {
  splices: Splice[];
  /** How many matches were edited. */
  count: number;
  /** The labels of what was changed. */
  written: LabelSet;
}

const isEmpty = ({ kind, children }: Tree): boolean => kind === 'phrase' && children.length === 0;

/** Reads the written text back and returns its tree. It throws if that is not the `wanted` tree. */
function requireReadable(text: string, wanted: readonly Tree[]): Tree {
  const { content } = TREES.read(splitLines(text), 0);
  const found = content.length === 1 && content[0].tree ? nodesInOrder(content[0].tree) : [];
  const isSame = (node: Tree, at: number): boolean =>
    node.label === wanted[at].label && node.children.length === wanted[at].children.length;
  if (found.length !== wanted.length || !found.every(isSame))
    throw new SurgeryError('the result would not read back as the same tree');
  return found[0];
}

/** Deletes a tree. If nothing else is on its lines, it deletes them too, with the blank lines after them. */
function removal(text: string, start: number, end: number, before: string): Splice {
  const rest = /(?:[ \t]*(?:\r\n?|\n|$))+/y;
  rest.lastIndex = end;
  if (before.trim() !== '' || !rest.test(text)) return { start, end, text: '' };
  return { start: start - before.length, end: rest.lastIndex, text: '' };
}

/** Applies an edit to the trees. If it fails anywhere in a tree, that tree is left unchanged, with a warning. */
export function rewriteTrees(
  source: TextSource,
  sentences: Iterable<SearchedSentence>,
  rewriter: TreeRewriter,
  warn: Warn,
): Rewritten {
  const { text, lines, name } = source;
  const [document, lineEnd] = [addressable(text), lineEndOf(text)];
  const result: Rewritten = { splices: [], count: 0, written: new LabelSet() };

  function rewriteOne({ tree, blockLine }: SearchedSentence, place: string): void {
    const range = shiftRange(tree!.range, blockLine);
    const [start, end] = [document.offsetAt(range.start), document.offsetAt(range.end)];
    const before = lines[range.start.line].slice(0, range.start.character);
    const original = readSpaced(tree!, text, ({ line, character }) =>
      document.offsetAt({ line: blockLine + line, character }),
    );
    const { root, count } = rewriter.rewrite(original);
    if (!root) {
      result.splices.push(removal(text, start, end, before));
      result.count += count;
      return;
    }
    const [written] = keepComments(text.slice(start, end), [writeSpaced(root, before, lineEnd)], lineEnd);
    if (written === text.slice(start, end)) return;
    const [old, nodes] = [nodesInOrder(tree!), nodesInOrder(root) as SpacedNode[]];
    const reread = requireReadable(before.replace(/\S.*/, '') + written, nodes);
    if (nodes.filter(isEmpty).length > old.filter(isEmpty).length)
      warn(`${place}: this leaves a phrase with nothing in it, which “prune” would remove`);
    const orphans = orphanedBy(tree!, [reread]);
    if (orphans.length > 0) warn(`${place}: this leaves ${withoutAntecedent(orphans)}`);
    result.count += count;
    result.written.addTree(reread);
    // Each new label is a separate edit, which a preview can leave out. Brackets change together or not at all.
    if (!rewriter.onlyRelabels) return void result.splices.push(treeSplice(start, text.slice(start, end), written));
    nodes.forEach(({ label, labelAt }, at) => {
      if (label !== old[at].label)
        result.splices.push({ start: labelAt!, end: labelAt! + old[at].label.length, text: label });
    });
  }

  for (const sentence of sentences) {
    const place = `${name}:${sentence.blockLine + sentence.tree!.range.start.line + 1}`;
    try {
      rewriteOne(sentence, place);
    } catch (error) {
      if (!(error instanceof SurgeryError)) throw error;
      warn(`${place}: left as it is: ${error.message}`);
    }
  }
  return result;
}
