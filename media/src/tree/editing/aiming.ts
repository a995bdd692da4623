import type { Point } from '../../common/geometry';
import { LABEL_HEIGHT, type TreeLayout } from '../layout';
import type { PlacedNode } from '../placedNode';

/** The maximum distance from a label at which a drop lands on it. It is less than the distance to the next level. */
const MAX_DROP_DISTANCE = 16;

function nearest(nodes: readonly PlacedNode[], distanceOf: (node: PlacedNode) => number): PlacedNode | undefined {
  return nodes.reduce((best, node) => (best && distanceOf(best) <= distanceOf(node) ? best : node), nodes.at(0));
}

/** The target that a drop at `point` lands on. A drop on any other label lands nowhere. */
export function targetAt({ nodes }: TreeLayout, targets: readonly number[], point: Point): number | undefined {
  const distanceOf = ({ x, y, width }: PlacedNode): number =>
    Math.hypot(Math.max(0, Math.abs(point.x - x) - width / 2), Math.max(0, Math.abs(point.y - y) - LABEL_HEIGHT / 2));
  const node = nearest(nodes, distanceOf);
  return node && distanceOf(node) <= MAX_DROP_DISTANCE && targets.includes(node.index) ? node.index : undefined;
}

/** Finds the leaf nearest to a point. Words are at many heights, so the horizontal distance counts most. */
export function leafNear({ nodes }: TreeLayout, point: Point): number | undefined {
  const leaves = nodes.filter(({ children }) => children.length === 0);
  return nearest(leaves, ({ x, y }) => Math.abs(point.x - x) + Math.abs(point.y - y) / 4)?.index;
}
