import { toCsv } from './csv';
import { formatProbability } from './numbers';
import type { ReportTable } from './views';

/** The cell of a column whose `shape` is `histogram`. */
export function histogramCell(counts: readonly number[]): string {
  return counts.join(' ');
}

export function histogramOf(cell: ReportTable['rows'][number][number]): number[] {
  return String(cell).split(' ').map(Number);
}

/** Writes a table as CSV. `order` picks the rows. Even a tiny probability is written as itself, not as a logarithm. */
export function tableCsv({ columns, rows }: ReportTable, order: readonly number[] = [...rows.keys()]): string {
  const records = order.map((row) =>
    rows[row].map((cell, column) =>
      typeof cell === 'number' && columns[column].shape === 'probability' ? formatProbability(cell, 10) : cell,
    ),
  );
  return toCsv([columns.map(({ title }) => title), ...records]);
}
