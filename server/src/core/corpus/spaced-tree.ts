import { walk, type Tree } from './tree';

/** A line break whose indentation is decided when the tree is written. */
export const NEW_LINE = '\0';

/** A node with the spaces around its parts, so that writing it gives back every byte that no edit touched. */
export interface SpacedNode extends Tree {
  children: SpacedNode[];
  parent?: SpacedNode;
  /** The whitespace before the node, between its bracket and its label, and before its closing bracket. */
  gap: string;
  labelGap?: string;
  closingGap?: string;
  /** The column at which the node was written, and the offset of its label. A copy has only the column. */
  column?: number;
  labelAt?: number;
  /** Whether the node was moved. Its lines are then indented to match its new column. */
  isMoved?: boolean;
}

export const breaksLine = (gap: string): boolean => gap === NEW_LINE || gap.includes('\n') || gap.includes('\r');

export const indexOf = (node: SpacedNode): number => node.parent!.children.indexOf(node);

export function dominatesOrIs(upper: SpacedNode, lower: SpacedNode | undefined): boolean {
  while (lower && lower !== upper) lower = lower.parent;
  return lower === upper;
}

export function copyOf(original: SpacedNode, onCopy?: (from: SpacedNode, copy: SpacedNode) => void): SpacedNode {
  let root: SpacedNode | undefined;
  walk<SpacedNode, SpacedNode | undefined>(original, undefined, (node, parent) => {
    const copy: SpacedNode = { ...node, children: [], parent, labelAt: undefined };
    parent?.children.push(copy);
    root ??= copy;
    onCopy?.(node, copy);
    return copy;
  });
  return root!;
}

/** Replaces `count` children, at least one, with `added`. A line break before them is kept. */
export function replaceChildren(parent: SpacedNode, index: number, count: number, added: SpacedNode[]): void {
  const { children } = parent;
  const [{ gap }, next] = [children[index], children.at(index + count)];
  for (const removed of children.slice(index, index + count)) removed.parent = undefined;
  adopt(parent, added);
  if (added.length > 0) added[0].gap = gap;
  else if (next && (index === 0 || (breaksLine(gap) && !breaksLine(next.gap)))) next.gap = gap;
  parent.children = [...children.slice(0, index), ...added, ...children.slice(index + count)];
}

/** Inserts a child, with the same spacing as its sisters have between them. */
export function insertChild(parent: SpacedNode, index: number, node: SpacedNode): void {
  const { children } = parent;
  const neighbour = children.at(Math.min(Math.max(index, 1), children.length - 1));
  const isModel = neighbour && (children.length > 1 || breaksLine(neighbour.gap));
  const between = isModel ? neighbour.gap : ' ';
  adopt(parent, [node]);
  if (index === 0 && neighbour) [node.gap, children[0].gap] = [children[0].gap, between];
  else node.gap = between;
  children.splice(index, 0, node);
}

/** Gives children to a phrase that an edit has made. */
export function fillPhrase(phrase: SpacedNode, children: SpacedNode[]): void {
  adopt(phrase, children);
  children[0].gap = ' ';
  phrase.kind = 'phrase';
  phrase.children = children;
}

function adopt(parent: SpacedNode, nodes: readonly SpacedNode[]): void {
  for (const node of nodes) {
    node.parent = parent;
    node.isMoved = true;
    if (breaksLine(node.gap)) node.gap = NEW_LINE;
  }
}
