import type { ReportTable } from '../../../server/src/protocol/views';
import { moveInList, type Move } from '../common/keys';

/** The index of each cell's link, by column. */
type RowLinks = readonly (number | undefined)[];

/**
 * Indexes a table's links by row and column. A whole row's link is in its first cell. Without an editor, a link that
 * has only a place or a search is left out.
 */
export function linksByCell({ columns, links = [] }: ReportTable, hasEditor: boolean): Map<number, RowLinks> {
  const rows = new Map<number, (number | undefined)[]>();
  links.forEach(({ row, column = 0, place, view, search }, index) => {
    if (!view && !((place ?? search) && hasEditor)) return;
    const cells = rows.get(row) ?? columns.map(() => undefined);
    cells[column] = index;
    rows.set(row, cells);
  });
  return rows;
}

/** Up and down keep to the column. The other moves go through all the links in reading order. */
export function moveAmongLinks(rows: readonly RowLinks[], current: number, move: Move): number {
  const column = rows.find((row) => row.includes(current))?.indexOf(current) ?? 0;
  const cells = move === 'up' || move === 'down' ? rows.map((row) => row[column]) : rows.flat();
  const links = cells.filter((link) => link !== undefined);
  return links[moveInList(links.indexOf(current), links.length, move)];
}
