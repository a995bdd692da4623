import type { TrellisColumn, TrellisView } from '../../../server/src/protocol/sentence-views';
import { clamp, largest, type MeasureText, type Size } from '../common/geometry';

export const CELL_HEIGHT = 34;
export const MORE_HEIGHT = 22;
/** A word may be this much wider than its cells on each side. */
export const OVERHANG = 8;
const ROW_PITCH = 42;
const MORE_PITCH = 30;
const PADDING = 6;
const TERMINAL_WIDTH = 38;
const MIN_CELL_WIDTH = 68;
const MAX_CELL_WIDTH = 160;
const MIN_GAP = 18;
const MAX_GAP = 64;
const MAX_SHARED_ROWS = 8;

/** A cell. The start is column -1 and the stop is the column after the last word; both have the tag `null`. */
export interface Place {
  column: number;
  tag: string | null;
}

export interface PlacedColumn {
  /** The distance from the side where the sentence starts. */
  x: number;
  width: number;
  /** The top of each cell, by tag. */
  tops: Map<string | null, number>;
  /** The button of a folded column. The `count` other cells open below it, so that it stays under the pointer. */
  more?: { top: number; count: number; expanded: boolean };
}

export interface TrellisLayout extends Size {
  /** The columns by number, including the start, and the stop if the model has one. */
  columns: Map<number, PlacedColumn>;
}

export interface TrellisOptions {
  /** One row for each tag. Otherwise each column lists its own tags from the top, likeliest first. */
  sharedRows: boolean;
  /** The view with only the cells that always show. */
  folded: TrellisView;
  /** The columns that show their other cells too. */
  expanded: readonly number[];
  availableWidth: number;
  measure: MeasureText;
}

/** Every tag, those of the best path first and in its order, so that the path tends to run down a diagonal. */
function rowTags({ bestTags, columns }: TrellisView): string[] {
  return [...new Set([...(bestTags ?? []), ...columns.flatMap(({ cells }) => cells.map(({ tag }) => tag))])];
}

export function suitsSharedRows(view: TrellisView): boolean {
  return rowTags(view).length <= MAX_SHARED_ROWS;
}

export function layOutTrellis(view: TrellisView, options: TrellisOptions): TrellisLayout {
  const { sharedRows, folded, expanded, availableWidth, measure } = options;
  const tagsOf = ({ cells }: TrellisColumn): string[] => cells.map(({ tag }) => tag);
  const opened = view.columns.filter((_, column) => expanded.includes(column));
  const foldedRows = rowTags(folded);
  const allRows = [...new Set([...foldedRows, ...opened.flatMap(tagsOf)])];
  const topOf = (row: number): number => PADDING + row * ROW_PITCH;

  const terminalTop = topOf(sharedRows ? Math.max(0, foldedRows.length - 1) / 2 : 0);
  const terminal = { width: TERMINAL_WIDTH, tops: new Map([[null, terminalTop]]) };
  const words = view.columns.map((word, column): Omit<PlacedColumn, 'x'> => {
    const [tags, kept] = [tagsOf(word), tagsOf(folded.columns[column])];
    const isExpanded = expanded.includes(column);
    const shown = isExpanded ? [...new Set([...kept, ...tags])] : kept;
    const [rows, buttonRow] = sharedRows ? [allRows, foldedRows.length] : [shown, kept.length];
    const topOfRow = (row: number): number => topOf(row) + (row < buttonRow ? 0 : MORE_PITCH);
    const count = tags.length - kept.length;
    // Hidden tags count too, so that opening a column moves no other.
    const widest = largest(
      tags.map((tag) => measure(tag) + 10),
      measure(word.word) - 8,
    );
    return {
      width: clamp(Math.ceil(widest), MIN_CELL_WIDTH, MAX_CELL_WIDTH),
      tops: new Map(shown.map((tag) => [tag, topOfRow(rows.indexOf(tag))])),
      more: count > 0 ? { top: topOf(buttonRow), count, expanded: isExpanded } : undefined,
    };
  });
  const all: Omit<PlacedColumn, 'x'>[] = [terminal, ...words, ...(view.isEndless ? [] : [terminal])];
  const spare = availableWidth - 2 * PADDING - all.reduce((sum, { width }) => sum + width, 0);
  const gap = clamp(Math.floor(spare / (all.length - 1)), MIN_GAP, MAX_GAP);

  const columns = new Map<number, PlacedColumn>();
  let x = PADDING;
  for (const [index, column] of all.entries()) {
    columns.set(index - 1, { ...column, x });
    x += column.width + gap;
  }
  const bottoms = all.map(({ tops, more }) =>
    Math.max(largest([...tops.values()]) + CELL_HEIGHT, more ? more.top + MORE_HEIGHT : 0),
  );
  return { columns, width: x - gap + PADDING, height: largest(bottoms) + PADDING };
}
