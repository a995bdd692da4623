export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

export interface Area {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** The width of a text in pixels. Layouts take it as an argument, so that they need no browser. */
export type MeasureText = (text: string) => number;

export function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(max, value));
}

/** `Math.max` without spreading, which overflows the stack on a long list. */
export function largest(values: readonly number[], initial = 0): number {
  return values.reduce((max, value) => Math.max(max, value), initial);
}

/** SVG path data for a straight line. */
export function linePath(from: Point, to: Point): string {
  return `M${from.x.toFixed(1)} ${from.y.toFixed(1)}L${to.x.toFixed(1)} ${to.y.toFixed(1)}`;
}
