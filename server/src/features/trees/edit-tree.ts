import { narrowEdit, positionAfter, splitLines, textInRange } from '../../formats/lines';
import { TREES } from '../../formats/trees/read-trees';
import { writeIndentedTree } from '../../formats/trees/write-trees';
import { UserError } from '../../models/errors';
import { walk } from '../../models/tree';
import { comparePositions, type Position, type Range, type TextEdit } from '../../protocol/text';
import { childrenOf, leafSpans, moveTargets, nodesAt, type NodeRun, type TreeEdit } from '../../protocol/tree-edits';
import type { TreeData } from '../../protocol/views';
import type { DocumentSentence } from '../corpus-reading';
import type { Document } from '../document';
import { findSentence, treeOf } from '../sentence-at';
import { editableNodes, type EditableNode } from './editable';
import { attach, join, lower, nameOfNode, raise, relabel, separateIndices, split, unwrap, wrap } from './operations';
import { indentationOf, rewrite } from './rewrite';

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

/** What replaces the text of a tree, or of two. */
interface Outcome {
  roots: EditableNode[];
  selected: EditableNode[];
  end: Position;
  /** Comments that stood between two joined trees. */
  comments?: string;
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
      return inOneTree(relabel(run, edit.label));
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
      return { roots, selected: [roots[1]], end };
    }
    case 'join': {
      const next = nextTree(document, sentence);
      const nextNodes = editableNodes(treeOf(next)!, document.lines);
      separateIndices(nodes, nextNodes);
      const comments = textInRange(document.lines, { start: end, end: next.range.start }).trim();
      return { ...inOneTree(join(nodes[0], nextNodes[0])), end: next.range.end, comments };
    }
  }
}

/** Where some nodes of a tree stand, once its `text` is written at `start`. */
function rangeOfNodes(root: EditableNode, selected: EditableNode[], text: string, start: Position): Range {
  const order: EditableNode[] = [];
  walk(root, undefined, (node) => void order.push(node));
  const lines = splitLines(text);
  const [reread] = TREES.read(lines, 0).content;
  const tree = reread?.tree && treeOf({ ...reread, blockLine: 0 });
  // The reader is the judge of what was written.
  if (tree?.length !== order.length || tree.some(({ label }, index) => label !== order[index].label))
    throw new UserError(
      'This edit was not made, since the tree would not read back as it should. Mend its errors first.',
    );
  if (tree.some(({ kind }, index) => kind !== order[index].kind))
    throw new UserError('That would turn a trace or metadata into a word, or a word into one.');
  const placed = ({ line, character }: Position): Position => ({
    line: start.line + line,
    character: character + (line === 0 ? start.character : 0),
  });
  return {
    start: placed(tree[order.indexOf(selected[0])].range!.start),
    end: placed(tree[order.indexOf(selected[selected.length - 1])].range!.end),
  };
}

/** One edit, which stays within the tree and keeps its layout. */
export function editTree(document: Document, range: Range, edit: TreeEdit): { edits: TextEdit[]; selection: Range } {
  const { lines } = document;
  const selection = selectedNodes(document, range);
  const { start } = selection.sentence.range;
  const nodes = editableNodes(selection.tree, lines);
  const [{ column }, indentation] = [nodes[0].origin!, indentationOf(nodes)];
  const before = textInRange(lines, selection.sentence.range);
  const isInOurStyle = before.includes('\n') && before === writeIndentedTree(nodes[0]);

  const { roots, selected, end, comments } = perform(document, selection, nodes, edit);
  const texts = roots.map((root) => (isInOurStyle ? writeIndentedTree(root) : rewrite(root, column, indentation)));
  const indent = /^[ \t]*/.exec(lines[start.line])![0];
  const earlier = comments
    ? `${comments}\n${indent}`
    : texts.length > 1
      ? `${texts[0]}\n${before.includes('\n') ? '\n' : ''}${indent}`
      : '';
  const text = texts[texts.length - 1];
  return {
    edits: narrowEdit(start, textInRange(lines, { start, end }), earlier + text),
    selection: rangeOfNodes(roots[roots.length - 1], selected, text, positionAfter(start, earlier)),
  };
}
