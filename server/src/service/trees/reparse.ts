import { bareLabel } from '../../core/corpus/clean-trees';
import { compareTrees } from '../../core/corpus/compare-trees';
import { bracketsOf, fold, leaf, nodesInOrder, phrase, toTreeData, type Tree } from '../../core/corpus/tree';
import { narrowEdit, textInRange } from '../../core/formats/lines';
import { maskComments } from '../../core/formats/trees/comments';
import { linkTraces } from '../../core/formats/trees/labels';
import { orphanedBy, withoutAntecedent } from '../../core/formats/trees/orphans';
import { isTreebankComment } from '../../core/formats/trees/outside-trees';
import type { TextInput } from '../../core/sources/split-text';
import { UserError } from '../../core/util/errors';
import type { Edits } from '../../protocol/request-parts';
import type { TreeData } from '../../protocol/sentence-views';
import { comparePositions, type Range } from '../../protocol/text';
import { childrenOf, isTagNode } from '../../protocol/tree-edits';
import type { Document } from '../documents/document';
import { selectedNodes } from './edit-tree';
import { editableNodes, type EditableNode } from './editable';
import { losses } from './parse-losses';
import { takeParse } from './take-parse';
import { writerFor } from './write-edited';

/** What to ask of the parser, and how to turn its tree into one edit. It holds no reference to the document. */
export interface ReparsePlan {
  input: TextInput;
  finish: (parsed: Tree) => Edits;
}

/** The selected nodes that have words, in order, without those that lie inside another. */
function keptNodes(tree: TreeData, runs: { first: number; last: number }[]): number[] {
  const isSelected = (index: number): boolean =>
    runs.some(({ first, last }) => first <= index && index <= last && tree[index].parent === tree[first].parent);
  const kept: number[] = [];
  tree.forEach(({ kind, start, end }, index) => {
    const isFree = kept.length === 0 || start >= tree[kept[kept.length - 1]].end;
    if (kind === 'phrase' && start < end && isFree && isSelected(index)) kept.push(index);
  });
  return kept;
}

/** Finds the parser's node for a kept node. The parser may have put more nodes over the same words, above or below. */
function counterpart(parsed: TreeData, written: TreeData, kept: number): number {
  const { start, end } = written[kept];
  const isAlike = (node: TreeData[number]): boolean =>
    node.kind === 'phrase' && node.start === start && node.end === end;
  const chain = [...parsed.keys()].filter((index) => isAlike(parsed[index]));
  if (chain.length === 0) throw new UserError('This model does not keep to given brackets.');
  let at = chain.length;
  for (const { label } of written.slice(kept).filter(isAlike).reverse())
    at = chain.findLastIndex((index, position) => position < at && bareLabel(parsed[index].label) === bareLabel(label));
  return chain[Math.max(0, at)];
}

/** Replaces each node at `indices` with one tagged placeholder word, so that the comparison does not look inside it. */
function sealed(root: Tree, indices: readonly number[], kept: readonly Tree[]): Tree {
  const nodes = nodesInOrder(root);
  const seals = new Map(indices.map((index, at) => [nodes[index], phrase(kept[at].label, [leaf(sealOf(at))])]));
  return fold<Tree>(root, (node, children) => seals.get(node) ?? { ...node, children });
}

/** The placeholder for a kept node. It cannot clash with a real word, because no word of a tree holds a space. */
const sealOf = (at: number): string => `kept ${at}`;

/** Keeps the nodes at `ranges` whole, with their tags and traces, and leaves the rest of their tree to the parser. */
export function planReparse(document: Document, ranges: readonly Range[]): ReparsePlan {
  if (ranges.length === 0) throw new UserError('Select the constituent to keep.');
  const selections = ranges.map((range) => selectedNodes(document, range));
  const [{ sentence, tree }] = selections;
  const { range, words } = sentence;
  if (selections.some((other) => comparePositions(other.sentence.range.start, range.start) !== 0))
    throw new UserError('Select within one tree.');
  const [{ version }, text] = [document, textInRange(document.lines, range)];
  if (maskComments(text.split('\n')).masked.some(isTreebankComment))
    throw new UserError('A comment line inside this tree reads as its words. Move it out first.');
  const indices = keptNodes(
    tree,
    selections.map(({ run }) => run),
  );
  if (indices.length === 0) throw new UserError('Select a constituent that has words.');
  if (tree[indices[0]].end - tree[indices[0]].start === words.length)
    throw new UserError('This constituent holds every word, so nothing is left to re-parse.');

  const nodes = editableNodes(tree, document.lines);
  const write = writerFor(nodes, document.lines);
  const kept = indices.map((index) => nodes[index]);
  const brackets = indices.flatMap((index) => bracketsOf(nodes[index], tree[index].start));
  const isKept = (position: number): boolean =>
    indices.some((index) => tree[index].start <= position && position < tree[index].end);
  const children = childrenOf(tree);
  const tags = words.map((): string | null => null);
  tree.forEach(({ label, start, end }, index) => {
    if (start < end && isTagNode(tree, children, index) && isKept(start)) tags[start] = label;
  });

  function finish(parsed: Tree): Edits {
    const data = toTreeData(parsed);
    const twins = indices.map((index) => counterpart(data, tree, index));
    const written = sealed(nodes[0], indices, kept);
    const comparison = compareTrees(linkTraces(toTreeData(written)), toTreeData(sealed(parsed, twins, kept)));
    const { view } = comparison;
    if (![...view.written, ...view.parsed].some(({ differs }) => differs)) return { version, edits: [] };
    const originals = new Map(kept.map((node, at) => [sealOf(at), node]));
    const whole = fold<Tree>(
      takeParse(comparison, nodesInOrder(written) as EditableNode[]),
      (node, below) =>
        originals.get(node.children.length === 1 ? node.children[0].label : '') ?? { ...node, children: below },
    ) as EditableNode;
    const orphans = orphanedBy(nodes[0], [whole]);
    const notes = [
      ...losses(comparison),
      ...(orphans.length > 0 ? [`This leaves ${withoutAntecedent(orphans)}.`] : []),
    ];
    return {
      version,
      edits: narrowEdit(range.start, text, write([whole])[0].text),
      note: notes.join(' ') || undefined,
    };
  }
  return { input: { text: words.join(' '), words, tags, brackets }, finish };
}
