import type { Span } from '../../../server/src/protocol/sentence-views';
import { clamp, linePath, type Area, type Point, type Size } from '../common/geometry';

/** The width of a cell at scale 1. */
const CELL_WIDTH = 76;
const MAX_CELL_HEIGHT = 38;
const CELL_ASPECT = 0.72;
const MARGIN = 4;
const MAX_WORDS_DRAWN_WHOLE = 20;

/** How much a cell has room for. */
export type Detail = 'shade' | 'symbol' | 'symbol-and-number';

/** A pyramid: the words along the bottom, and each span centred over its words, a row up for each word more. */
export interface ChartLayout extends Size {
  wordCount: number;
  rightToLeft: boolean;
  /** The distance from one cell to the next. */
  pitch: Size;
  /** The drawn part of a cell. */
  box: Size;
  detail: Detail;
  /**
   * There are too many cells for an element each. Only cells that are highlighted, in use, or legible and visible get
   * one.
   */
  sparse: boolean;
}

export function layOutChart(wordCount: number, scale: number, rightToLeft: boolean): ChartLayout {
  const width = CELL_WIDTH * scale;
  const height = Math.min(width * CELL_ASPECT, MAX_CELL_HEIGHT);
  const detail = width >= 60 ? 'symbol-and-number' : width >= 26 ? 'symbol' : 'shade';
  return {
    wordCount,
    rightToLeft,
    detail,
    sparse: wordCount > MAX_WORDS_DRAWN_WHOLE,
    pitch: { width, height },
    box: { width: width - clamp(width * 0.06, 1, 5), height: height - (detail === 'shade' ? 1 : height * 0.2) },
    width: wordCount * width + 2 * MARGIN,
    height: wordCount * height + 2 * MARGIN,
  };
}

/** Returns the scale at which the whole triangle fits, unless its cells would be too small to point at. */
export function fittingScale(wordCount: number, room: Size): number {
  const [across, down] = [room.width, room.height].map((length) => (length - 2 * MARGIN) / Math.max(1, wordCount));
  const cellWidth = down >= MAX_CELL_HEIGHT ? across : Math.min(across, down / CELL_ASPECT);
  return clamp(cellWidth, 4, CELL_WIDTH * 1.15) / CELL_WIDTH;
}

export function centreOf({ start, end }: Span, layout: ChartLayout): Point {
  const x = MARGIN + ((start + end) / 2) * layout.pitch.width;
  return {
    x: layout.rightToLeft ? layout.width - x : x,
    y: MARGIN + (layout.wordCount - (end - start) + 0.5) * layout.pitch.height,
  };
}

/** The attributes of a cell's `rect`. */
export function boxOf(span: Span, layout: ChartLayout): Point & Size & { rx: number } {
  const { x, y } = centreOf(span, layout);
  const { width, height } = layout.box;
  return { x: x - width / 2, y: y - height / 2, width, height, rx: layout.detail === 'shade' ? 1 : 3 };
}

/** The cell at a point of the drawing, the gaps around it included. */
export function spanAt({ x, y }: Point, layout: ChartLayout): Span | null {
  const { wordCount, pitch, rightToLeft } = layout;
  const width = wordCount - Math.floor((y - MARGIN) / pitch.height);
  const start = Math.floor(((rightToLeft ? layout.width - x : x) - MARGIN) / pitch.width - (width - 1) / 2);
  return width >= 1 && start >= 0 && start + width <= wordCount ? { start, end: start + width } : null;
}

export function touches(span: Span, area: Area, layout: ChartLayout): boolean {
  const { x, y, width, height } = boxOf(span, layout);
  return x <= area.right && x + width >= area.left && y <= area.bottom && y + height >= area.top;
}

/** SVG path data for the boxes of many cells. */
export function boxesPath(spans: readonly Span[], layout: ChartLayout): string {
  const [width, height] = [layout.box.width.toFixed(2), layout.box.height.toFixed(2)];
  return spans
    .map((span) => {
      const { x, y } = boxOf(span, layout);
      return `M${x.toFixed(2)} ${y.toFixed(2)}h${width}v${height}h-${width}z`;
    })
    .join('');
}

/** SVG path data that joins cells to their children, clear of their text. */
export function linkPath(links: readonly [Span, Span][], layout: ChartLayout): string {
  const inset = layout.detail === 'shade' ? 0 : layout.box.height / 2;
  return links
    .map(([parent, child]) => {
      const [from, to] = [centreOf(parent, layout), centreOf(child, layout)];
      return linePath({ x: from.x, y: from.y + inset }, { x: to.x, y: to.y - inset });
    })
    .join('');
}
