import type { TreeData } from '../../../server/src/protocol/sentence-views';
import { largest, type Point } from '../common/geometry';
import type { PlacedNode } from './placedNode';

const LANE_GAP = 9;
const MIN_DROP = 14;
const CORNER = 6;
const BRACE_HEIGHT = 4;

/** An arrow under the words, from a trace to its antecedent. */
export interface TraceLink {
  trace: number;
  antecedent: number;
  /** The height at which it runs across. */
  lane: number;
  /** SVG path data. */
  line: string;
  head: string;
}

type Pair = [trace: PlacedNode, antecedent: PlacedNode];

/** Finds the links whose two ends are both visible. */
export function findLinks(tree: TreeData, nodes: readonly PlacedNode[]): Pair[] {
  const shown = new Map(nodes.filter(({ kind }) => kind !== 'folded-words').map((node) => [node.index, node]));
  return [...shown.values()].flatMap((node): Pair[] => {
    const antecedent = shown.get(tree[node.index].antecedent ?? -1);
    return antecedent && antecedent !== node ? [[node, antecedent]] : [];
  });
}

export function leavesOf(node: PlacedNode): PlacedNode[] {
  const all = [node];
  for (const { children } of all) for (const child of children) all.push(child);
  return all.filter(({ children }) => children.length === 0);
}

/** Where an arrow meets a node: under its one word, or under a brace that gathers several. */
function endOf(node: PlacedNode, clearance: number): Point & { brace: string } {
  const leaves = leavesOf(node);
  const left = leaves.reduce((min, { x, width }) => Math.min(min, x - width / 2), Infinity);
  const right = largest(leaves.map(({ x, width }) => x + width / 2));
  const [x, y] = [Math.round((left + right) / 2), largest(leaves.map((leaf) => leaf.y)) + clearance + 1];
  if (leaves.length === 1) return { x, y, brace: '' };
  const brace = `M${Math.round(left + 2)} ${y}v${BRACE_HEIGHT}H${Math.round(right - 2)}v${-BRACE_HEIGHT}`;
  return { x, y: y + BRACE_HEIGHT, brace };
}

/**
 * Routes the arrows. Each passes under shorter arrows, and under the labels between its ends, which reach `clearance`
 * below their middle.
 */
export function routeLinks(pairs: readonly Pair[], nodes: readonly PlacedNode[], clearance: number): TraceLink[] {
  const routes = pairs.map(([trace, antecedent]) => {
    const [from, to] = [endOf(trace, clearance), endOf(antecedent, clearance)];
    return { trace, antecedent, from, to, left: Math.min(from.x, to.x), right: Math.max(from.x, to.x), lane: 0 };
  });
  routes.sort((a, b) => a.right - a.left - (b.right - b.left));
  return routes.map((route) => {
    const { trace, antecedent, from, to, left, right } = route;
    const between = nodes.filter(({ x, width }) => x + width / 2 >= left && x - width / 2 <= right);
    let lane = largest([from.y, to.y, ...between.map(({ y }) => y + clearance)]) + MIN_DROP;
    const crossed = routes.filter((other) => other.lane > 0 && other.left <= right && other.right >= left);
    while (crossed.some((other) => Math.abs(other.lane - lane) < LANE_GAP)) lane += LANE_GAP;
    route.lane = lane;
    const turn = Math.sign(to.x - from.x) * Math.min(CORNER, (right - left) / 2);
    const down = `M${from.x} ${from.y}V${lane - CORNER}q0 ${CORNER} ${turn} ${CORNER}`;
    const up = `H${to.x - turn}q${turn} 0 ${turn} ${-CORNER}V${to.y + 2}`;
    return {
      trace: trace.index,
      antecedent: antecedent.index,
      lane,
      line: from.brace + down + up + to.brace,
      head: `M${to.x} ${to.y + 1}l3.5 7h-7z`,
    };
  });
}
