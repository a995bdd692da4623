import type { TreeData } from './sentence-views';
import { comparePositions, type Range } from './text';

/** An edit of a run of sister nodes. It keeps the words in order. */
export type TreeEdit =
  | { kind: 'wrap' | 'relabel'; label: string }
  /** `split` starts a new tree at the nodes, and `join` joins their tree with the next. */
  | { kind: 'unwrap' | 'raise' | 'split' | 'join' }
  /** Moves the nodes into the sister phrase on that side. The default is the one before, or else the one after. */
  | { kind: 'lower'; side?: 'before' | 'after' }
  /** `target` is the range of the new parent. */
  | { kind: 'move'; target: Range };

/** Sister nodes, by their indices in a tree. */
export interface NodeRun {
  first: number;
  last: number;
}

export function childrenOf(tree: TreeData): number[][] {
  const children = tree.map((): number[] => []);
  tree.forEach(({ parent }, index) => children[parent]?.push(index));
  return children;
}

/** For each node, its leaves as a span. Unlike a span of words, it counts traces and empty phrases. */
export function leafSpans(tree: TreeData): { start: number; end: number }[] {
  let position = 0;
  const spans = tree.map((_, index) => ({
    start: position,
    end: tree[index + 1]?.parent === index ? position : ++position,
  }));
  for (let index = tree.length - 1; index > 0; index--) {
    const parent = spans[tree[index].parent];
    parent.end = Math.max(parent.end, spans[index].end);
  }
  return spans;
}

/** Whether a node holds one word or trace and nothing else. */
export function isTagNode(tree: TreeData, children: number[][], index: number): boolean {
  return children[index].length === 1 && tree[children[index][0]].kind !== 'phrase';
}

/**
 * The smallest run of sisters that holds a cursor or a selection, in a tree whose nodes have ranges. A word stands for
 * its tag's node, and a cursor just before a bracket for the node that opens there.
 */
export function nodesAt(tree: TreeData, { start, end }: Range): NodeRun {
  const children = childrenOf(tree);
  const isCursor = comparePositions(start, end) === 0;
  for (let node = 0; ;) {
    const whole = { first: node, last: node };
    const nodeRange = tree[node].range!;
    const takesBracket =
      comparePositions(start, nodeRange.start) <= 0 || (!isCursor && comparePositions(end, nodeRange.end) >= 0);
    const touched = children[node].filter((child) => {
      const range = tree[child].range!;
      return isCursor
        ? comparePositions(range.start, start) <= 0 && comparePositions(start, range.end) <= 0
        : comparePositions(range.start, end) < 0 && comparePositions(start, range.end) < 0;
    });
    if (touched.length === 0 || isTagNode(tree, children, node)) return whole;
    // A selection that runs on over closing brackets still means the nodes where it starts.
    if (takesBracket && comparePositions(start, tree[children[node][0]].range!.start) < 0) return whole;
    if (touched.length > 1 && !isCursor) return { first: touched[0], last: touched[touched.length - 1] };
    node = touched[touched.length - 1];
  }
}

/** The phrases, other than their parent, that can take a run of nodes with every leaf kept in order. */
export function moveTargets(tree: TreeData, { first, last }: NodeRun): number[] {
  const [children, spans] = [childrenOf(tree), leafSpans(tree)];
  const [from, to] = [spans[first].start, spans[last].end];
  const isMoved = (index: number): boolean => index >= first && spans[index].end <= to && spans[index].start >= from;
  const isAtGap = (index: number): boolean =>
    [spans[index].start, spans[index].end].some((at) => at === from || at === to);
  return tree.flatMap(({ kind }, index) => {
    const isOpen = kind === 'phrase' && !isTagNode(tree, children, index) && !isMoved(index);
    return isOpen && index !== tree[first].parent && children[index].some(isAtGap) ? [index] : [];
  });
}
