import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { counted, formatCount } from '../../../server/src/protocol/numbers';
import type { ReportTable } from '../../../server/src/protocol/sequence-views';
import { classes } from '../common/classes';
import { ExportMenu } from '../export/ExportMenu';
import { tableExports } from '../export/reportScene';
import { arrangeRows, formatCell, nextSorting, type Sorting } from './rows';

const PAGE_LENGTH = 200;

interface Props {
  table: ReportTable;
  name: string;
  /** As for `ExportMenu`. */
  isSecondary: boolean;
  ignoresHost: boolean;
}

export function SortableTable({ table, name, isSecondary, ignoresHost }: Props): JSX.Element {
  const { caption, columns, rows, bestRow } = table;
  const [filter, setFilter] = useState('');
  const [sorting, setSorting] = useState<Sorting | null>(null);
  const [mostRows, setMostRows] = useState(PAGE_LENGTH);
  const arranged = useMemo(() => arrangeRows(table, filter, sorting), [table, filter, sorting]);
  const classOf = (column: number): string => (columns[column].digits === undefined ? 'textual' : 'numeric');

  function drawHeading({ title }: ReportTable['columns'][number], column: number): JSX.Element {
    const direction = sorting?.column === column ? (sorting.isDescending ? 'descending' : 'ascending') : undefined;
    return (
      <th key={column} scope="col" class={classOf(column)} aria-sort={direction}>
        <button type="button" title="Sort by this column" onClick={() => setSorting(nextSorting(sorting, column))}>
          {title}
        </button>
      </th>
    );
  }

  function drawRow(row: number): JSX.Element {
    return (
      <tr key={row} class={classes('report-row', { best: row === bestRow })}>
        {rows[row].map((cell, column) => (
          <td key={column} class={classOf(column)}>
            <bdi>{formatCell(cell, columns[column].digits)}</bdi>
            {column === 0 && row === bestRow && <span class="best-mark">best</span>}
          </td>
        ))}
      </tr>
    );
  }

  return (
    <div class="figure report-figure">
      <div class="toolbar">
        <h2>
          {caption}{' '}
          <span class="hint" aria-live="polite">
            {arranged.length < rows.length && `${formatCount(arranged.length)} of `}
            {counted(rows.length, 'row')}
          </span>
        </h2>
        <div class="button-group">
          <div class="sentence-box filter-box">
            <input
              type="text"
              dir="auto"
              aria-label={`Filter the rows of ${name}`}
              placeholder="Filter"
              spellcheck={false}
              value={filter}
              onInput={(event) => setFilter(event.currentTarget.value)}
              onKeyDown={(event) => event.key === 'Escape' && !event.isComposing && setFilter('')}
            />
          </div>
          <ExportMenu offers={tableExports(table, arranged, name)} {...{ isSecondary, ignoresHost }} />
        </div>
      </div>
      <div class="report-frame">
        <table class="report-table" aria-label={name}>
          <thead>
            <tr>{columns.map(drawHeading)}</tr>
          </thead>
          <tbody>{arranged.slice(0, mostRows).map(drawRow)}</tbody>
        </table>
      </div>
      {arranged.length > mostRows && (
        <button type="button" class="link-button" onClick={() => setMostRows(mostRows * 2)}>
          Show {counted(Math.min(mostRows, arranged.length - mostRows), 'more row')}
        </button>
      )}
    </div>
  );
}
