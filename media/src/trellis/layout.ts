import type { TrellisView } from '../../../server/src/protocol/views';
import { clamp, largest, type MeasureText, type Size } from '../common/geometry';

export const CELL_HEIGHT = 34;
const ROW_PITCH = 42;
const PADDING = 6;
const TERMINAL_WIDTH = 38;
const LEAST_CELL_WIDTH = 68;
const MOST_CELL_WIDTH = 160;
const LEAST_GAP = 18;
const MOST_GAP = 64;
const MOST_SHARED_ROWS = 8;

/** A cell. The start is column -1 and the stop is the column after the last word; both have the tag `null`. */
export interface Place {
  column: number;
  tag: string | null;
}

export interface PlacedColumn {
  /** From the side where the sentence starts. */
  x: number;
  width: number;
  /** The top of each cell, by tag. */
  tops: Map<string | null, number>;
}

export interface TrellisLayout extends Size {
  /** By column number, the start and the stop included. */
  columns: Map<number, PlacedColumn>;
}

interface Options {
  /** One row for each tag. Otherwise each column lists its own tags from the top, likeliest first. */
  sharedRows: boolean;
  availableWidth: number;
  measure: MeasureText;
}

/** Every tag, those of the best path first and in its order, so that the path tends to run down a diagonal. */
export function rowTags({ bestTags, columns }: TrellisView): string[] {
  return [...new Set([...(bestTags ?? []), ...columns.flatMap(({ cells }) => cells.map(({ tag }) => tag))])];
}

export function suitsSharedRows(view: TrellisView): boolean {
  return rowTags(view).length <= MOST_SHARED_ROWS;
}

export function layOutTrellis(view: TrellisView, { sharedRows, availableWidth, measure }: Options): TrellisLayout {
  const rowOfTag = new Map(rowTags(view).map((tag, row) => [tag, row]));
  const rowCount = largest(sharedRows ? [rowOfTag.size] : view.columns.map(({ cells }) => cells.length), 1);
  const topOf = (row: number): number => PADDING + row * ROW_PITCH;

  const terminal = { width: TERMINAL_WIDTH, tops: new Map([[null, topOf(sharedRows ? (rowCount - 1) / 2 : 0)]]) };
  const words = view.columns.map(({ word, cells }) => ({
    width: clamp(
      Math.ceil(
        largest(
          cells.map(({ tag }) => measure(tag) + 10),
          measure(word) - 8,
        ),
      ),
      LEAST_CELL_WIDTH,
      MOST_CELL_WIDTH,
    ),
    tops: new Map(cells.map(({ tag }, rank) => [tag, topOf(sharedRows ? (rowOfTag.get(tag) ?? 0) : rank)])),
  }));
  const all: Omit<PlacedColumn, 'x'>[] = [terminal, ...words, terminal];
  const spare = availableWidth - 2 * PADDING - all.reduce((sum, { width }) => sum + width, 0);
  const gap = clamp(Math.floor(spare / (all.length - 1)), LEAST_GAP, MOST_GAP);

  const columns = new Map<number, PlacedColumn>();
  let x = PADDING;
  for (const [index, column] of all.entries()) {
    columns.set(index - 1, { ...column, x });
    x += column.width + gap;
  }
  return { columns, width: x - gap + PADDING, height: topOf(rowCount - 1) + CELL_HEIGHT + PADDING };
}
