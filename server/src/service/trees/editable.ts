import { textInRange, type Lines } from '../../core/formats/lines';
import { labelRange } from '../../core/formats/trees/labels';
import type { TreeData } from '../../protocol/sentence-views';
import type { Position, Range } from '../../protocol/text';

export const TAB_WIDTH = 8;

/** How a node was written before the edit. */
export interface Origin {
  range: Range;
  parent?: Origin;
  children: Origin[];
  /** The column of the node's first character, with tabs expanded. */
  column: number;
  /** The spaces before it, between its bracket and its label, and before its closing bracket. */
  gap: string;
  labelGap: string;
  closingGap: string;
}

export interface EditableNode {
  label: string;
  kind: 'phrase' | 'word' | 'silent';
  children: EditableNode[];
  parent?: EditableNode;
  /** Absent for a node that the edit made. */
  origin?: Origin;
}

export function columnAfter(column: number, text: string): number {
  const lineStart = text.lastIndexOf('\n') + 1;
  const parts = text.slice(lineStart).split('\t');
  const tabbed = (at: number, part: string): number => at + TAB_WIDTH - (at % TAB_WIDTH) + part.length;
  return parts.slice(1).reduce(tabbed, (lineStart > 0 ? 0 : column) + parts[0].length);
}

/** The nodes of a tree whose ranges are in `lines`, in the same order. */
export function editableNodes(tree: TreeData, lines: Lines): EditableNode[] {
  const between = (start: Position, end: Position): string => textInRange(lines, { start, end });
  const nodes: EditableNode[] = [];
  /** For each node, the end of the last part of it that has been read so far. */
  const ends: Position[] = [];
  for (const { label, kind, parent: parentIndex, range } of tree) {
    const { start, end } = range!;
    const parent = nodes[parentIndex] as EditableNode | undefined;
    const rangeOfLabel = kind === 'phrase' ? labelRange({ label, range: range! }, lines) : undefined;
    const origin: Origin = {
      range: range!,
      parent: parent?.origin,
      children: [],
      column: columnAfter(0, lines[start.line].slice(0, start.character)),
      gap: parent ? between(ends[parentIndex], start) : '',
      labelGap: rangeOfLabel ? between(start, rangeOfLabel.start).slice(1) : '',
      closingGap: '',
    };
    const node: EditableNode = { label, kind, children: [], parent, origin };
    if (parent) ends[parentIndex] = end;
    ends[nodes.push(node) - 1] = rangeOfLabel?.end ?? end;
    parent?.children.push(node);
    parent?.origin!.children.push(origin);
  }
  nodes.forEach(({ origin }, index) => (origin!.closingGap = between(ends[index], origin!.range.end).slice(0, -1)));
  return nodes;
}

/** Replaces `count` children of a node from `index` on, and gives those that it removed. */
export function spliceChildren(
  parent: EditableNode,
  index: number,
  count: number,
  added: EditableNode[] = [],
): EditableNode[] {
  for (const child of added) child.parent = parent;
  const removed = parent.children.slice(index, index + count);
  parent.children = [...parent.children.slice(0, index), ...added, ...parent.children.slice(index + count)];
  return removed;
}

export function newPhrase(label: string, children: EditableNode[], origin?: Origin): EditableNode {
  const node: EditableNode = { label, kind: 'phrase', children: [], origin };
  spliceChildren(node, 0, 0, children);
  return node;
}

export const indexInParent = (node: EditableNode): number => node.parent!.children.indexOf(node);

export const isTag = ({ children }: EditableNode): boolean => children.length === 1 && children[0].kind !== 'phrase';
