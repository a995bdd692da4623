import { toCsv } from '../../../server/src/protocol/csv';
import { counted } from '../../../server/src/protocol/numbers';
import { tableCsv } from '../../../server/src/protocol/report-cells';
import type { Curve, ReportTable } from '../../../server/src/protocol/views';
import { curveScene } from '../report/curveScene';
import { formatCell } from '../report/rows';
import { grid } from './blocks';
import { caption } from './captions';
import type { ExportOffers } from './offers';
import { PRINT, stack, type MeasurerOf, type Scene } from './scene';

const CURVE_WIDTH = 560;
/** The most rows in a picture of a table. The CSV has all of them. */
const MAX_PICTURED_ROWS = 200;

export function curveExports(curve: Curve, title: string, offersCsv: boolean): ExportOffers {
  return {
    noun: 'curve',
    words: () => [title],
    scene: (measurerOf) => curveScene(curve, CURVE_WIDTH, PRINT, measurerOf),
    csv: offersCsv ? () => toCsv([[curve.xLabel, curve.yLabel], ...curve.points.map(({ x, y }) => [x, y])]) : undefined,
  };
}

function tableScene(table: ReportTable, arranged: readonly number[], name: string, measurerOf: MeasurerOf): Scene {
  const { columns, rows, bestRow } = table;
  const heading = columns.map(({ title }) => caption(title, { size: 12 }, measurerOf, PRINT.muted));
  const body = arranged
    .slice(0, MAX_PICTURED_ROWS)
    .map((row) =>
      rows[row].map((cell, column) =>
        caption(formatCell(cell, columns[column]), { size: 12, isBold: row === bestRow }, measurerOf),
      ),
    );
  const cells = grid(
    [heading, ...body],
    columns.map(({ digits }) => (digits === undefined ? 'left' : 'right')),
    18,
  );
  cells.shapes.push({
    kind: 'path',
    d: `M0 ${(heading.at(0)?.height ?? 0) + 1}h${cells.width.toFixed(1)}`,
    stroke: PRINT.line,
  });
  const omitted = arranged.length - body.length;
  const rest =
    omitted > 0 ? [caption(`and ${counted(omitted, 'more row')}`, { size: 11 }, measurerOf, PRINT.muted)] : [];
  return stack([caption(name, { size: 13, isBold: true }, measurerOf), cells, ...rest], 6, 'left');
}

/** Returns the exports of a table, with its rows as the user has filtered and sorted them. */
export function tableExports(table: ReportTable, arranged: readonly number[], name: string): ExportOffers {
  return {
    noun: 'table',
    words: () => [name],
    scene: (measurerOf) => tableScene(table, arranged, name, measurerOf),
    csv: () => tableCsv(table, arranged),
  };
}
