import { formatCount } from '../protocol/numbers';
import type { ReportTable, ReportView } from '../protocol/sequence-views';
import { table } from './table';

function cellText(value: ReportTable['rows'][number][number], digits?: number): string {
  if (typeof value !== 'number') return value ?? '-';
  return digits ? value.toFixed(digits) : formatCount(value);
}

export function tableLines({ caption, columns, rows, bestRow }: ReportTable): string[] {
  const cells = rows.map((row, index) => ({
    isBest: index === bestRow,
    cells: row.map((value, at) => cellText(value, columns[at].digits)),
  }));
  return [
    ...(caption ? [caption] : []),
    ...table(
      columns.map(({ title }) => title),
      cells,
    ),
  ];
}

export function reportLines({ paragraphs, tables }: ReportView): string[] {
  return [...paragraphs, ...tables.flatMap((own) => ['', ...tableLines(own)])];
}
