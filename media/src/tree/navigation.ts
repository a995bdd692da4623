import type { TreeData } from '../../../server/src/protocol/sentence-views';
import { moveInList, type Move } from '../common/keys';
import type { TreeLayout } from './layout';
import type { PlacedNode } from './placedNode';

/** Returns a key for each node. Unlike an index, a key survives an edit elsewhere in the tree. */
export function nodeKeys(tree: TreeData): string[] {
  const uses = new Map<string, number>();
  return tree.map(({ label, kind, start }) => {
    const name = `${kind} ${start} ${label}`;
    const earlier = uses.get(name) ?? 0;
    uses.set(name, earlier + 1);
    return `${earlier} ${name}`;
  });
}

/** The arrows follow the drawing: up to the parent, down to the first child, and sideways along a level. */
export function moveInTree({ nodes }: TreeLayout, from: PlacedNode, move: Move): PlacedNode {
  const isStop = (node: PlacedNode): boolean => node.kind !== 'folded-words';
  if (move === 'up') return from.parent ?? from;
  if (move === 'down') return from.children.find(isStop) ?? from;
  const isSideways = move === 'previous' || move === 'next';
  const stops = nodes.filter((node) => isStop(node) && (!isSideways || node.depth === from.depth));
  return stops[moveInList(stops.indexOf(from), stops.length, move)];
}
