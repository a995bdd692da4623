import { formatCount, formatProbability } from '../../protocol/numbers';
import { histogramOf } from '../../protocol/report-cells';
import type { ReportColumn, ReportTable, ReportView } from '../../protocol/views';
import { printable } from '../terminal';
import { table } from './table';

const HEIGHTS = '·▁▂▃▄▅▆▇█';
const MAX_BAR_LENGTH = 30;

/** Draws a histogram of offsets. The `|` in the middle is the word that the offsets are counted from. */
function histogramText(counts: readonly number[]): string {
  const maxCount = Math.max(1, ...counts);
  return counts
    .map((count, at) =>
      2 * at + 1 === counts.length ? '|' : HEIGHTS[Math.ceil(((HEIGHTS.length - 1) * count) / maxCount)],
    )
    .join('');
}

function cellText(value: ReportTable['rows'][number][number], { digits, shape }: ReportColumn): string {
  if (shape === 'histogram') return histogramText(histogramOf(value));
  if (typeof value !== 'number') return printable(value ?? '-');
  if (shape === 'probability') return formatProbability(value, digits);
  return digits ? value.toFixed(digits) : formatCount(value);
}

function columnTexts({ columns, rows, isMatrix }: ReportTable, column: number): string[] {
  const texts = rows.map((row) => (isMatrix && row[column] === 0 ? '·' : cellText(row[column], columns[column])));
  if (columns[column].shape !== 'bar') return texts;
  const values = rows.map((row) => Number(row[column]));
  const [maxValue, width] = [values, texts.map(({ length }) => length)].map((all) =>
    all.reduce((a, b) => Math.max(a, b), 1),
  );
  return texts.map(
    (text, row) => `${text.padStart(width)} ${'■'.repeat(Math.round((MAX_BAR_LENGTH * values[row]) / maxValue))}`,
  );
}

export function tableLines(report: ReportTable): string[] {
  const { caption, columns, rows, bestRow } = report;
  const texts = columns.map((_, column) => columnTexts(report, column));
  const cells = rows.map((_, row) => ({ isBest: row === bestRow, cells: texts.map((column) => column[row]) }));
  return [
    ...(caption ? [caption] : []),
    ...table(
      columns.map(({ title }) => title),
      cells,
    ),
  ];
}

export function reportLines({ paragraphs, tables }: ReportView): string[] {
  return [...paragraphs, ...tables.flatMap((report) => ['', ...tableLines(report)])];
}
