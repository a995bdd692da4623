import type { TrellisView } from '../../../server/src/protocol/sentence-views';
import { moveInList, type Move } from '../common/keys';
import type { Place, TrellisLayout } from './layout';
import { cellValue, type Mode } from './modes';

/** Returns the cell with the largest value in a column. Past the last word, it returns the stop. */
export function strongestPlace(view: TrellisView, column: number, mode: Mode): Place | null {
  if (column === view.columns.length) return { column, tag: null };
  const { cells } = view.columns[column];
  const values = cells.map((cell) => cellValue(cell, mode) ?? -Infinity);
  const strongest = values.reduce((best, value, index) => (value > values[best] ? index : best), 0);
  return cells.length > 0 ? { column, tag: cells[strongest].tag } : null;
}

/** Moves the cursor. A sideways move goes to the cell nearest in height, in the next open column that has cells. */
export function moveInTrellis(
  layout: TrellisLayout,
  from: Place,
  move: Move,
  isOpen: (column: number) => boolean,
): Place {
  const cellsOf = (column: number): [string | null, number][] =>
    [...(layout.columns.get(column)?.tops ?? [])].sort(([, a], [, b]) => a - b);

  if (move === 'up' || move === 'down') {
    const tags = cellsOf(from.column).map(([tag]) => tag);
    return { column: from.column, tag: tags[moveInList(tags.indexOf(from.tag), tags.length, move)] };
  }
  const open = [...layout.columns]
    .filter(([column, { tops }]) => column >= 0 && tops.size > 0 && isOpen(column))
    .map(([column]) => column);
  if (open.length === 0) return from;
  const column = open[moveInList(open.indexOf(from.column), open.length, move)];
  const top = layout.columns.get(from.column)?.tops.get(from.tag) ?? 0;
  const [tag] = cellsOf(column).reduce((best, cell) =>
    Math.abs(cell[1] - top) < Math.abs(best[1] - top) ? cell : best,
  );
  return { column, tag };
}

/** Whether a column's button is the next thing above or below a cell. */
export function meetsButton(layout: TrellisLayout, from: Place, move: Move): boolean {
  const placed = layout.columns.get(from.column);
  if (!placed?.more || (move !== 'up' && move !== 'down')) return false;
  const { tops, more } = placed;
  const isAbove = ({ tag }: Place): boolean => (tops.get(tag) ?? 0) < more.top;
  const to = moveInTrellis(layout, from, move, () => true);
  return isAbove(from) === (move === 'down') && (to.tag === from.tag || isAbove(to) !== isAbove(from));
}

/** Up leads to the cell above a column's button; any other move starts from that cell. */
export function moveFromButton(
  layout: TrellisLayout,
  column: number,
  move: Move,
  isOpen: (column: number) => boolean,
): Place {
  const placed = layout.columns.get(column);
  const above = [...(placed?.tops ?? [])].filter(([, top]) => top < (placed?.more?.top ?? 0));
  const [tag] = above.reduce((lowest, cell) => (cell[1] > lowest[1] ? cell : lowest));
  return move === 'up' ? { column, tag } : moveInTrellis(layout, { column, tag }, move, isOpen);
}
