import type { JSX } from 'preact';
import { histogramOf } from '../../../server/src/protocol/report-cells';
import type { ReportTable } from '../../../server/src/protocol/views';
import { Bar } from '../common/BarList';
import { largest } from '../common/geometry';
import { formatCell } from './rows';

const STEP = 7;
const HEIGHT = 16;

/** Draws counts by offset. The middle position stands for the word that the offsets are counted from. */
function Histogram({ counts }: { counts: readonly number[] }): JSX.Element {
  const [maxCount, middle] = [largest(counts) || 1, (counts.length - 1) / 2];
  const reading = counts.flatMap((count, at) => (count > 0 ? `${count} at ${at - middle}` : [])).join(', ');
  return (
    <svg class="histogram" width={counts.length * STEP} height={HEIGHT + 1} role="img" aria-label={reading}>
      <title>{reading}</title>
      <path d={`M0 ${HEIGHT + 0.5}h${counts.length * STEP}M${(middle + 0.5) * STEP} 0v${HEIGHT}`} />
      {counts.map((count, at) => {
        const height = Math.ceil((HEIGHT * count) / maxCount);
        return count > 0 && <rect key={at} x={at * STEP + 1} y={HEIGHT - height} width={STEP - 2} height={height} />;
      })}
    </svg>
  );
}

/** Returns the value in each column that fills a whole bar or, in a matrix, gets the darkest shade. */
export function scalesOf({ columns, rows, isMatrix }: ReportTable): number[] {
  const maxima = columns.map((_, column) =>
    largest(rows.map((cells, row) => (isMatrix && column === row + 1 ? 0 : Number(cells[column]) || 0))),
  );
  return isMatrix ? maxima.fill(largest(maxima.slice(1))) : maxima;
}

export function cellContent(
  { columns, rows, isMatrix }: ReportTable,
  row: number,
  column: number,
  scale: number,
): JSX.Element {
  const [cell, { shape }] = [rows[row][column], columns[column]];
  if (shape === 'histogram') return <Histogram counts={histogramOf(cell)} />;
  const text = <bdi>{isMatrix && cell === 0 ? '' : formatCell(cell, columns[column])}</bdi>;
  if (shape !== 'bar') return text;
  return (
    <span class="barred">
      <Bar share={Number(cell) / (scale || 1)} />
      {text}
    </span>
  );
}

/** Styles a matrix cell. Cells off the diagonal are shaded by the square root of the count, so rare ones show. */
export function matrixLook(
  { columns, rows, isMatrix }: ReportTable,
  row: number,
  column: number,
  scale: number,
): { title?: string; style?: Record<string, number> } {
  if (!isMatrix || column === 0) return {};
  const title = `${rows[row][0]} → ${columns[column].title}`;
  return { title, style: { '--heat': column === row + 1 ? 0 : Math.sqrt(Number(rows[row][column]) / (scale || 1)) } };
}
