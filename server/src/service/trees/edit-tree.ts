import { nodesInOrder } from '../../core/corpus/tree';
import { narrowEdit, positionAfter, textInRange } from '../../core/formats/lines';
import { orphanedBy } from '../../core/formats/trees/orphans';
import { UserError } from '../../core/util/errors';
import { indicesOfNode } from '../../protocol/label-indices';
import type { TreeData } from '../../protocol/sentence-views';
import { comparePositions, type Position, type Range, type TextEdit } from '../../protocol/text';
import { childrenOf, leafSpans, moveTargets, nodesAt, type NodeRun, type TreeEdit } from '../../protocol/tree-edits';
import type { DocumentSentence } from '../documents/corpus-reading';
import type { Document } from '../documents/document';
import { findSentence, treeOf } from '../documents/sentence-at';
import { editableNodes, type EditableNode } from './editable';
import { attach, join, lower, nameOfNode, raise, relabel, separateIndices, split, unwrap, wrap } from './operations';
import { shareId } from './tree-ids';
import { writerFor } from './write-edited';

export interface SelectedNodes {
  sentence: DocumentSentence;
  tree: TreeData;
  run: NodeRun;
}

export function selectedNodes(document: Document, range: Range): SelectedNodes {
  if (document.format.name !== 'trees') throw new UserError('Trees can be edited only in a treebank.');
  const sentence = findSentence(document, range.start);
  if (!sentence?.tree) throw new UserError('There is no complete tree here.');
  const rest = textInRange(document.lines, { start: sentence.range.end, end: range.end });
  if (comparePositions(range.end, sentence.range.end) > 0 && rest.includes('('))
    throw new UserError('Select within one tree.');
  const tree = treeOf(sentence)!;
  return { sentence, tree, run: nodesAt(tree, range) };
}

function move(
  { tree, run }: SelectedNodes,
  nodes: EditableNode[],
  moved: EditableNode[],
  { start }: Range,
): EditableNode[] {
  const target = tree.findIndex(({ range }) => comparePositions(range!.start, start) === 0);
  if (!moveTargets(tree, run).includes(target)) {
    const place = target < 0 ? 'there' : `under ${nameOfNode(nodes[target])}`;
    throw new UserError(`It cannot move ${place}: only a phrase that borders on it keeps the words in order.`);
  }
  const spans = leafSpans(tree);
  const earlier = childrenOf(tree)[target].filter((child) => spans[child].start < spans[run.first].start);
  return attach(moved, nodes[target], earlier.length);
}

function nextTree({ corpus }: Document, { range, blockLine }: DocumentSentence): DocumentSentence {
  for (const block of corpus!.blocksOn(blockLine, Infinity)) {
    const next = corpus!.sentencesIn(block).find((other) => comparePositions(other.range.start, range.end) >= 0);
    if (next?.tree) return next;
    if (next || (block.line > blockLine && block.problems.length > 0))
      throw new UserError('What follows is not a complete tree.');
  }
  throw new UserError('This is the last tree.');
}

function rootOf(node: EditableNode): EditableNode {
  while (node.parent) node = node.parent;
  return node;
}

/** The result of an edit, which replaces the text of one tree, or of two after a join. */
interface Outcome {
  roots: EditableNode[];
  selected: EditableNode[];
  end: Position;
  /** Comments that stood between two joined trees. */
  comments?: string;
  /** The text of the second of two joined trees. */
  joined?: string;
}

function perform(document: Document, selection: SelectedNodes, nodes: EditableNode[], edit: TreeEdit): Outcome {
  const {
    sentence,
    run: { first, last },
  } = selection;
  const run = nodes.slice(first, last + 1).filter(({ parent }) => parent === nodes[first].parent);
  const { end } = sentence.range;
  const inOneTree = (selected: EditableNode[]): Outcome => ({ roots: [rootOf(selected[0])], selected, end });
  switch (edit.kind) {
    case 'wrap':
      return inOneTree(wrap(run, edit.label));
    case 'relabel':
      return inOneTree(relabel(run, edit.label, indicesOfNode(selection.tree, first)));
    case 'unwrap':
      return inOneTree(unwrap(run));
    case 'raise':
      return inOneTree(raise(run));
    case 'lower':
      return inOneTree(lower(run, edit.side));
    case 'move':
      return inOneTree(move(selection, nodes, run, edit.target));
    case 'split': {
      const roots = split(run);
      shareId(...roots, document.lines);
      return { roots, selected: [roots[1]], end };
    }
    case 'join': {
      const next = nextTree(document, sentence);
      const nextNodes = editableNodes(treeOf(next)!, document.lines);
      separateIndices(nodes, nextNodes);
      const comments = textInRange(document.lines, { start: end, end: next.range.start }).trim();
      const joined = textInRange(document.lines, next.range);
      return { ...inOneTree(join(nodes[0], nextNodes[0])), end: next.range.end, comments, joined };
    }
  }
}

/** The range of the `selected` nodes, once the tree's text is written at `start`. */
function rangeOfNodes(root: EditableNode, selected: EditableNode[], tree: TreeData, start: Position): Range {
  const order = nodesInOrder(root);
  const placed = ({ line, character }: Position): Position => ({
    line: start.line + line,
    character: character + (line === 0 ? start.character : 0),
  });
  return {
    start: placed(tree[order.indexOf(selected[0])].range!.start),
    end: placed(tree[order.indexOf(selected[selected.length - 1])].range!.end),
  };
}

export interface EditedTree {
  edits: TextEdit[];
  selection: Range;
  /** The traces and gapped phrases that the edit leaves without their antecedent. */
  orphans: string[];
}

/** Computes one tree edit. It changes no text outside the tree, and keeps the tree's layout. */
export function editTree(document: Document, range: Range, edit: TreeEdit): EditedTree {
  const { lines } = document;
  const selection = selectedNodes(document, range);
  const { start } = selection.sentence.range;
  const nodes = editableNodes(selection.tree, lines);
  const write = writerFor(nodes, lines);

  const { roots, selected, end, comments, joined } = perform(document, selection, nodes, edit);
  const written = write(roots, joined);
  const indent = /^[ \t]*/.exec(lines[start.line])![0];
  const earlier = comments
    ? `${comments}\n${indent}`
    : written.length > 1
      ? `${written[0].text}\n${end.line > start.line ? '\n' : ''}${indent}`
      : '';
  const { text, tree } = written[written.length - 1];
  return {
    edits: narrowEdit(start, textInRange(lines, { start, end }), earlier + text),
    selection: rangeOfNodes(roots[roots.length - 1], selected, tree, positionAfter(start, earlier)),
    orphans: orphanedBy(selection.sentence.tree!, roots),
  };
}
