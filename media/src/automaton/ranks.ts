import { Graph, layout, type EdgeLabel, type GraphLabel, type NodeLabel } from '@dagrejs/dagre';
import type { Point, Size } from '../common/geometry';
import type { Link } from './links';

export interface LabelledLink extends Link {
  label: Size;
}

export interface Placement extends Size {
  centres: Map<number, Point>;
  /** The bends and label positions of the links that the layout has routed. */
  ways: Map<Link, { bends: Point[]; labelAt: Point }>;
}

const MARGIN = 14;

/** Places states in columns along the reading direction. Dagre breaks cycles in the order of `links`. */
export function placeInRanks(
  sizes: ReadonlyMap<number, Size>,
  links: readonly LabelledLink[],
  isRoomy: boolean,
  rightToLeft: boolean,
): Placement {
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>({ multigraph: true });
  const gaps = isRoomy ? { nodesep: 26, edgesep: 16, ranksep: 56 } : { nodesep: 12, edgesep: 6, ranksep: 60 };
  graph.setGraph({ rankdir: rightToLeft ? 'RL' : 'LR', marginx: MARGIN, marginy: MARGIN, ...gaps });
  for (const [state, size] of sizes) graph.setNode(`s${state}`, { ...size });
  const edges = links.map(({ from, to, label, steps, isJump }) => {
    const edge: EdgeLabel = {
      width: label.width + 4,
      height: label.height,
      labelpos: 'c',
      weight: steps.length > 0 ? 4 : 1,
    };
    graph.setEdge(`s${from}`, `s${to}`, edge, String(isJump));
    return edge;
  });
  if (sizes.size > 0) layout(graph);

  const { width = 0, height = 0 } = graph.graph();
  const placement: Placement = { width, height, centres: new Map(), ways: new Map() };
  for (const state of sizes.keys()) {
    const { x = 0, y = 0 } = graph.node(`s${state}`);
    placement.centres.set(state, { x, y });
  }
  for (const [index, link] of links.entries()) {
    const { points = [], x = 0, y = 0 } = edges[index];
    if (points.length < 3) continue;
    // The line runs level from one end of its label to the other.
    const reach = (Math.sign(points[points.length - 1].x - points[0].x) * link.label.width) / 2;
    const bends = points.slice(1, -1).flatMap((bend) =>
      bend.x === x
        ? [
            { x: x - reach, y },
            { x: x + reach, y },
          ]
        : [bend],
    );
    placement.ways.set(link, { bends, labelAt: { x, y } });
  }
  return placement;
}
