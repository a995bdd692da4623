import { formatCount, formatProbability } from '../../../server/src/protocol/numbers';
import type { ReportColumn, ReportTable } from '../../../server/src/protocol/views';

type Cell = ReportTable['rows'][number][number];

export interface Sorting {
  column: number;
  isDescending: boolean;
}

export function formatNumber(value: number, digits: number): string {
  const [whole, fraction] = Math.abs(value).toFixed(digits).split('.');
  const written = fraction === undefined ? formatCount(whole) : `${formatCount(whole)}.${fraction}`;
  return value < 0 && /[1-9]/.test(written) ? `−${written}` : written;
}

export function formatCell(cell: Cell, { digits, shape }: Omit<ReportColumn, 'title'>): string {
  if (cell === null) return '–';
  if (shape === 'probability') return formatProbability(Number(cell), digits).replace('-', '−');
  return typeof cell === 'number' && digits !== undefined ? formatNumber(cell, digits) : String(cell);
}

/** Cycles through ascending order, descending order, and the table's original order. */
export function nextSorting(sorting: Sorting | null, column: number): Sorting | null {
  if (sorting?.column !== column) return { column, isDescending: false };
  return sorting.isDescending ? null : { column, isDescending: true };
}

const searchable = (text: string): string => text.normalize('NFC').toLowerCase().replaceAll('−', '-');

/**
 * Filters and sorts rows, and returns their indices. A row must contain every word of the filter. Missing values come
 * last in both directions.
 */
export function arrangeRows({ columns, rows }: ReportTable, filter: string, sorting: Sorting | null): number[] {
  const wanted = searchable(filter).match(/\S+/g) ?? [];
  const matches = (row: readonly Cell[]): boolean => {
    const text = searchable(row.map((cell, column) => formatCell(cell, columns[column])).join(' '));
    return wanted.every((word) => text.includes(word));
  };
  const kept = [...rows.keys()].filter((row) => wanted.length === 0 || matches(rows[row]));
  if (!sorting) return kept;
  const collator = new Intl.Collator(undefined, { numeric: true });
  return kept.sort((first, second) => {
    const [a, b] = [rows[first][sorting.column], rows[second][sorting.column]];
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    const order = typeof a === 'number' && typeof b === 'number' ? a - b : collator.compare(String(a), String(b));
    return sorting.isDescending ? -order : order;
  });
}
