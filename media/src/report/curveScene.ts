import type { Curve } from '../../../server/src/protocol/views';
import { clamp, largest, linePath, type Point } from '../common/geometry';
import { caption } from '../export/captions';
import type { MeasurerOf, Palette, Scene, Shape } from '../export/scene';
import { formatNumber } from './rows';

const HEIGHT = 230;
const MARGINS = { top: 26, right: 20, bottom: 38 };
const MAX_DOTS = 60;

interface Axis {
  min: number;
  max: number;
  ticks: { value: number; text: string }[];
}

/** Chooses an axis with about `count` round ticks that cover all of `values`. */
export function axisOf(values: readonly number[], count: number, minStep = 0): Axis {
  const [low, high] =
    values.length > 0 ? [values.reduce((a, b) => Math.min(a, b)), largest(values, -Infinity)] : [0, 1];
  // A curve that varies only by rounding errors is drawn flat.
  const range = high - low > Math.abs(high) * 1e-9 ? high - low : Math.abs(high) / 10 || 1;
  const power = 10 ** Math.floor(Math.log10(range / count));
  const step = Math.max(minStep, power * ([1, 2, 5].find((factor) => factor * power >= range / count) ?? 10));
  const first = Math.floor(low / step + 1e-9);
  const last = Math.max(first + 1, Math.ceil(high / step - 1e-9));
  const digits = clamp(-Math.floor(Math.log10(step) + 1e-9), 0, 20);
  const ticks = Array.from({ length: last - first + 1 }, (_, index) => (first + index) * step);
  return {
    min: first * step,
    max: last * step,
    ticks: ticks.map((value) => ({ value, text: formatNumber(value, digits) })),
  };
}

export function dot({ x, y }: Point, radius: number, fill: string): Shape {
  return { kind: 'rect', x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius, rx: radius, fill };
}

/** Returns the points that can be drawn. JSON has turned any infinite value into `null`. */
export function finitePoints({ points }: Curve): Point[] {
  return points.filter(({ x, y }) => Number.isFinite(x) && Number.isFinite(y));
}

/** Draws a curve. `places` are the positions of its finite points. */
export function curveScene(
  curve: Curve,
  width: number,
  palette: Palette,
  measurerOf: MeasurerOf,
): Scene & { places: Point[] } {
  const points = finitePoints(curve);
  const isCounted = points.every(({ x }) => Number.isInteger(x));
  const across = axisOf(
    points.map(({ x }) => x),
    Math.max(2, width / 80),
    isCounted ? 1 : 0,
  );
  const up = axisOf(
    points.map(({ y }) => y),
    5,
  );
  const measure = measurerOf('11px');
  const [left, right] = [largest(up.ticks.map(({ text }) => measure(text))) + 10, width - MARGINS.right];
  const bottom = HEIGHT - MARGINS.bottom;
  const xOf = (x: number): number => left + ((right - left) * (x - across.min)) / (across.max - across.min);
  const yOf = (y: number): number => bottom - ((bottom - MARGINS.top) * (y - up.min)) / (up.max - up.min);
  const label = (text: string, x: number, y: number): Shape => ({
    kind: 'text',
    text,
    x,
    y,
    size: 11,
    fill: palette.muted,
  });
  const places = points.map(({ x, y }) => ({ x: xOf(x), y: yOf(y) }));
  const line = places.map(({ x, y }, index) => `${index === 0 ? 'M' : 'L'}${x.toFixed(1)} ${y.toFixed(1)}`).join('');
  const shapes: Shape[] = [
    ...caption(curve.yLabel, { size: 12 }, measurerOf, palette.text).shapes,
    ...up.ticks.flatMap(({ value, text }): Shape[] => [
      { kind: 'path', d: linePath({ x: left, y: yOf(value) }, { x: right, y: yOf(value) }), stroke: palette.faint },
      label(text, left - 7 - measure(text) / 2, yOf(value)),
    ]),
    ...across.ticks.flatMap(({ value, text }): Shape[] => [
      { kind: 'path', d: `M${xOf(value).toFixed(1)} ${bottom}v4`, stroke: palette.line },
      label(text, xOf(value), bottom + 13),
    ]),
    { kind: 'text', text: curve.xLabel, x: (left + right) / 2, y: HEIGHT - 9, size: 12, fill: palette.text },
    { kind: 'path', d: line, stroke: palette.accent, strokeWidth: 2 },
    ...(places.length <= MAX_DOTS ? places.map((place) => dot(place, 2.5, palette.accent)) : []),
  ];
  return { width, height: HEIGHT, shapes, places };
}
