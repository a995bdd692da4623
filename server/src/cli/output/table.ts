import { widthOf } from '../../core/formats/width';
import { paint } from '../terminal';

export interface Row {
  cells: string[];
  isBest?: boolean;
}

/** Formats a table. The best rows have a star as well as bold type, since pipes and NO_COLOR lose the bold. */
export function table(header: string[], rows: Row[]): string[] {
  const widths = header.map((title, column) =>
    rows.reduce((maxWidth, { cells }) => Math.max(maxWidth, widthOf(cells[column])), title.length),
  );
  const line = (cells: string[]): string =>
    cells
      .map((cell, column) => cell + ' '.repeat(widths[column] - widthOf(cell)))
      .join('  ')
      .trimEnd();
  return [
    paint('dim', `  ${line(header)}`),
    ...rows.map(({ cells, isBest }) => (isBest ? paint('bold', `* ${line(cells)}`) : `  ${line(cells)}`)),
  ];
}
