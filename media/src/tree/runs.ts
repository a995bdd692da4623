import type { TreeData } from '../../../server/src/protocol/sentence-views';
import { comparePositions, type Range } from '../../../server/src/protocol/text';
import { childrenOf, nodesAt, type NodeRun } from '../../../server/src/protocol/tree-edits';

/** Sisters from `anchor` to `head`, in either order. The head takes the focus, and moves with Shift. */
export interface NodeSelection {
  anchor: number;
  head: number;
}

export function only(index: number): NodeSelection {
  return { anchor: index, head: index };
}

export function runOf({ anchor, head }: NodeSelection): NodeRun {
  return { first: Math.min(anchor, head), last: Math.max(anchor, head) };
}

export function isInRun(tree: TreeData, { first, last }: NodeRun, index: number): boolean {
  return index >= first && index <= last && tree[index].parent === tree[first].parent;
}

/** Lists a node's ancestors, from its parent up to the root. */
export function ancestorsOf(tree: TreeData, index: number): number[] {
  const ancestors: number[] = [];
  for (let node = tree[index].parent; node >= 0; node = tree[node].parent) ancestors.push(node);
  return ancestors;
}

export function rangeOf(tree: TreeData, { first, last }: NodeRun): Range {
  return { start: tree[first].range!.start, end: tree[last].range!.end };
}

export function isSameRange(a: Range, b: Range): boolean {
  return comparePositions(a.start, b.start) === 0 && comparePositions(a.end, b.end) === 0;
}

/** The nodes that an edit acts on: a word stands for its tag. */
export function editedRun(tree: TreeData, selection: NodeSelection): NodeRun {
  return nodesAt(tree, rangeOf(tree, runOf(selection)));
}

/** The smallest run of sisters that holds both nodes. */
export function selectBetween(tree: TreeData, from: number, to: number): NodeSelection {
  const { first, last } = runOf({ anchor: from, head: to });
  if (ancestorsOf(tree, last).includes(first)) return only(first);
  const run = editedRun(tree, { anchor: first, head: last });
  return from <= to ? { anchor: run.first, head: run.last } : { anchor: run.last, head: run.first };
}

/** Moves the head to its next sister. An only child stands for the nearest node above it that has sisters. */
export function extendSelection(tree: TreeData, selection: NodeSelection, step: 1 | -1): NodeSelection {
  const children = childrenOf(tree);
  const sistersOf = (index: number): number[] => children[tree[index].parent] ?? [];
  const head = [selection.head, ...ancestorsOf(tree, selection.head)].find((index) => sistersOf(index).length > 1);
  if (head === undefined) return selection;
  const next: number | undefined = sistersOf(head)[sistersOf(head).indexOf(head) + step];
  return next === undefined ? selection : { anchor: head === selection.head ? selection.anchor : head, head: next };
}

/** Returns the antecedent of a node, or of the trace that is its only content. */
export function antecedentOf(tree: TreeData, index: number): number | undefined {
  const isEmpty = tree[index].start === tree[index].end;
  let node = index;
  while (isEmpty && tree[node].antecedent === undefined && tree[node + 1]?.parent === node) node++;
  return tree[node].antecedent;
}
