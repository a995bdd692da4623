import type { Point, Size } from '../common/geometry';

/** About its centre. */
export interface Box extends Point, Size {
  radius: number;
}

export interface Route {
  /** SVG path data. */
  line: string;
  head: string;
  labelAt: Point;
}

export const LOOP_HEIGHT = 24;
const HEAD_LENGTH = 8;
const HEAD_HALF_WIDTH = 3.6;

const written = ({ x, y }: Point): string => `${x.toFixed(1)} ${y.toFixed(1)}`;
const between = (a: Point, b: Point, share = 0.5): Point => ({
  x: a.x + (b.x - a.x) * share,
  y: a.y + (b.y - a.y) * share,
});
const distance = (a: Point, b: Point): number => Math.hypot(b.x - a.x, b.y - a.y) || 1;

function contains({ x, y, width, height, radius }: Box, point: Point): boolean {
  const beyondX = Math.max(0, Math.abs(point.x - x) - width / 2 + radius);
  const beyondY = Math.max(0, Math.abs(point.y - y) - height / 2 + radius);
  return Math.hypot(beyondX, beyondY) <= radius + 1;
}

/** Where the line from its centre to `outside` leaves a rounded box, by bisection. */
function borderPoint(box: Box, outside: Point): Point {
  let [inner, outer] = [0, 1];
  for (let round = 0; round < 14; round++) {
    const middle = (inner + outer) / 2;
    if (contains(box, between(box, outside, middle))) inner = middle;
    else outer = middle;
  }
  return between(box, outside, outer);
}

/** An arrowhead that points from `from` to `tip`, and the middle of its base, where the line ends. */
function arrow(from: Point, tip: Point): { head: string; base: Point } {
  const length = distance(from, tip);
  const base = between(tip, from, HEAD_LENGTH / length);
  const side = { x: ((tip.y - from.y) * HEAD_HALF_WIDTH) / length, y: ((from.x - tip.x) * HEAD_HALF_WIDTH) / length };
  const corners = [1, -1].map((sign) => written({ x: base.x + sign * side.x, y: base.y + sign * side.y }));
  return { head: `M${written(tip)}L${corners.join('L')}z`, base };
}

/** A smooth line from box to box, along one or more bends. */
export function routeAlong(from: Box, bends: readonly Point[], to: Box, labelAt: Point): Route {
  const last = bends[bends.length - 1];
  const { head, base } = arrow(last, borderPoint(to, last));
  const curves = bends.map(
    (bend, index) => `Q${written(bend)} ${written(index + 1 < bends.length ? between(bend, bends[index + 1]) : base)}`,
  );
  return { line: `M${written(borderPoint(from, bends[0]))}${curves.join('')}`, head, labelAt };
}

/** For a link that the layout made no room for. It bows to one side, clear of the link that comes back. */
export function routeDirectly(from: Box, to: Box): Route {
  const middle = between(from, to);
  const bow = Math.min(0.25, 90 / distance(from, to));
  const bend = { x: middle.x + (to.y - from.y) * bow, y: middle.y - (to.x - from.x) * bow };
  return routeAlong(from, [bend], to, between(middle, bend));
}

/** Over the box, with its label on top. A second loop hangs below. */
export function routeLoop(box: Box, labelHeight: number, isBelow: boolean): Route {
  const at = (right: number, out: number): Point => ({
    x: box.x + right,
    y: box.y + (isBelow ? 1 : -1) * (box.height / 2 + out),
  });
  const [leaving, returning] = [at(-24, LOOP_HEIGHT * 1.2), at(24, LOOP_HEIGHT * 1.2)];
  const { head, base } = arrow(returning, at(7, 0));
  return {
    line: `M${written(at(-7, 0))}C${written(leaving)} ${written(returning)} ${written(base)}`,
    head,
    labelAt: at(0, LOOP_HEIGHT + labelHeight / 2),
  };
}
