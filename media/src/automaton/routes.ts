import { clamp, type Point, type Size } from '../common/geometry';

/** A rounded box. `x` and `y` are its centre. */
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
/** How far a line heads straight out from a box. */
const LEAD = 16;
/** How far along a direct link its label may stand. The middle is where the links across a ring all meet. */
const LABEL_SHARES = [0.36, 0.44, 0.28, 0.52, 0.6, 0.2, 0.68, 0.76];
const HEAD_LENGTH = 8;
const HEAD_HALF_WIDTH = 3.6;

const formatPoint = ({ x, y }: Point): string => `${x.toFixed(1)} ${y.toFixed(1)}`;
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

/** Finds where the line from a rounded box's centre to `outside` leaves the box, by bisection. */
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
  const corners = [1, -1].map((sign) => formatPoint({ x: base.x + sign * side.x, y: base.y + sign * side.y }));
  return { head: `M${formatPoint(tip)}L${corners.join('L')}z`, base };
}

/** Routes a smooth line from box to box, along one or more bends. It suits a drawing with room to spare. */
export function routeAlong(from: Box, bends: readonly Point[], to: Box, labelAt: Point): Route {
  const last = bends[bends.length - 1];
  const { head, base } = arrow(last, borderPoint(to, last));
  const ends = [...bends.slice(1).map((bend, index) => between(bends[index], bend)), base];
  const curves = bends.map((bend, index) => `Q${formatPoint(bend)} ${formatPoint(ends[index])}`);
  return { line: `M${formatPoint(borderPoint(from, bends[0]))}${curves.join('')}`, head, labelAt };
}

/**
 * Routes a line through each of `bends`. It is horizontal there, so that it meets its label and passes between the
 * states of a rank.
 */
export function routeThrough(from: Box, bends: readonly Point[], to: Box, labelAt: Point): Route {
  const [first, last] = [bends[0], bends[bends.length - 1]];
  const outside = (box: Box, bend: Point): Point => {
    const side = box.x + (Math.sign(bend.x - box.x) * box.width) / 2;
    // However far the bend is above or below, the line leaves by the side, clear of the box's neighbours.
    const rise = clamp(bend.y - box.y, -box.height, box.height) / 2;
    return { x: side + Math.sign(bend.x - box.x) * LEAD, y: box.y + rise };
  };
  const [leaving, arriving] = [outside(from, first), outside(to, last)];
  const { head, base } = arrow(arriving, borderPoint(to, arriving));
  const level = (at: Point, toward: Point): Point => ({ x: (at.x + toward.x) / 2, y: at.y });
  const curves = bends.map((bend, index) => {
    const before = index === 0 ? leaving : bends[index - 1];
    return `C${formatPoint(index === 0 ? leaving : level(before, bend))} ${formatPoint(level(bend, before))} ${formatPoint(bend)}`;
  });
  const ending = `C${formatPoint(level(last, arriving))} ${formatPoint(arriving)} ${formatPoint(base)}`;
  return { line: `M${formatPoint(borderPoint(from, leaving))}${curves.join('')}${ending}`, head, labelAt };
}

/** Routes a link that the layout made no room for. It curves to one side, to avoid the reverse link. */
export function routeDirectly(from: Box, to: Box, isFree: (labelAt: Point) => boolean): Route {
  const middle = between(from, to);
  const bow = Math.min(0.14, 70 / distance(from, to));
  const bend = { x: middle.x + (to.y - from.y) * bow, y: middle.y - (to.x - from.x) * bow };
  const [start, end] = [borderPoint(from, bend), borderPoint(to, bend)];
  const places = LABEL_SHARES.map((share) => between(between(start, bend, share), between(bend, end, share), share));
  return routeAlong(from, [bend], to, places.find(isFree) ?? places[0]);
}

/** Routes a loop above or below the box, with its label on the far side. */
export function routeLoop(box: Box, labelHeight: number, isBelow: boolean): Route {
  const at = (right: number, out: number): Point => ({
    x: box.x + right,
    y: box.y + (isBelow ? 1 : -1) * (box.height / 2 + out),
  });
  const [leaving, returning] = [at(-24, LOOP_HEIGHT * 1.2), at(24, LOOP_HEIGHT * 1.2)];
  const { head, base } = arrow(returning, at(7, 0));
  return {
    line: `M${formatPoint(at(-7, 0))}C${formatPoint(leaving)} ${formatPoint(returning)} ${formatPoint(base)}`,
    head,
    labelAt: at(0, LOOP_HEIGHT + labelHeight / 2),
  };
}
