import type { JSX } from 'preact';
import { useContext, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { counted, formatCount } from '../../../server/src/protocol/numbers';
import type { ReportTable } from '../../../server/src/protocol/views';
import { classes } from '../common/classes';
import { moveForKey } from '../common/keys';
import { ExportMenu } from '../export/ExportMenu';
import { tableExports } from '../export/reportScene';
import { SendContext } from '../shell/host';
import { cellContent, matrixLook, scalesOf } from './cellShapes';
import { linksByCell, moveAmongLinks } from './links';
import { arrangeRows, formatCell, nextSorting, type Sorting } from './rows';
import { Walker, type Walk } from './Walker';

const PAGE_LENGTH = 200;

interface Props {
  table: ReportTable;
  name: string;
  /** These two are passed on to `ExportMenu`. */
  isSecondary: boolean;
  ignoresHost: boolean;
  /** Called with the index of the link, and the text that names it. */
  onFollow: (link: number, name: string, walk?: Walk) => void;
}

export function SortableTable({ table, name, isSecondary, ignoresHost, onFollow }: Props): JSX.Element {
  const { caption, columns, rows, bestRow } = table;
  const [filter, setFilter] = useState('');
  const [sorting, setSorting] = useState<Sorting | null>(null);
  const [maxRows, setMaxRows] = useState(table.firstRows ?? PAGE_LENGTH);
  const arranged = useMemo(() => arrangeRows(table, filter, sorting), [table, filter, sorting]);
  const shown = arranged.slice(0, maxRows);
  const hasEditor = useContext(SendContext) !== null;
  const links = useMemo(() => linksByCell(table, hasEditor), [table, hasEditor]);
  // One link of a table is a stop for Tab, and the arrow keys reach the others.
  const [lastLink, setLastLink] = useState<number>();
  const shownLinks = shown.flatMap((row) => links.get(row)?.filter((link) => link !== undefined) ?? []);
  const tabStop = shownLinks.find((link) => link === lastLink) ?? shownLinks.at(0);
  const body = useRef<HTMLTableSectionElement | null>(null);
  const scales = useMemo(() => scalesOf(table), [table]);
  const [visited, setVisited] = useState(-1);
  const stops = table.isWalk ? arranged.filter((row) => links.get(row)?.[0] !== undefined) : [];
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

  const focusLink = (link: number): void => body.current?.querySelector<HTMLElement>(`[data-link="${link}"]`)?.focus();

  function follow(row: number, link: number, linkName: string): void {
    setVisited(row);
    onFollow(link, linkName, walkFrom(row));
  }

  function walkFrom(row: number): Walk | undefined {
    function goTo(position: number): void {
      const next = stops[position];
      setMaxRows((oldMax) => Math.max(oldMax, arranged.indexOf(next) + 1));
      follow(next, links.get(next)![0]!, formatCell(rows[next][0], columns[0]));
    }
    return stops.length > 1 ? { position: stops.indexOf(row), count: stops.length, goTo } : undefined;
  }

  function onKeyDown(event: KeyboardEvent): void {
    const move = moveForKey(event);
    if (!move || tabStop === undefined) return;
    event.preventDefault();
    focusLink(
      moveAmongLinks(
        shown.map((row) => links.get(row) ?? []),
        tabStop,
        move,
      ),
    );
  }

  function drawCell(row: number, column: number, rowLink: number | undefined): JSX.Element {
    const textOf = (at: number): string => formatCell(rows[row][at], columns[at]);
    const cellLink = links.get(row)?.[column];
    const link = cellLink ?? rowLink;
    const isOfCell = link !== undefined && link !== rowLink;
    const name = isOfCell && column > 0 ? `${textOf(0)}, ${columns[column].title}: ${textOf(column)}` : textOf(0);
    function onClick(): void {
      // A drag that selects a row's text also ends in a click.
      if (link === undefined || (cellLink === undefined && getSelection()?.isCollapsed === false)) return;
      focusLink(link);
      follow(row, link, name);
    }
    const text = cellContent(table, row, column, scales[column]);
    const diagonal = table.isMatrix === true && column === row + 1;
    return (
      <td
        key={column}
        class={classes(classOf(column), { linked: link !== undefined, diagonal })}
        onClick={onClick}
        {...matrixLook(table, row, column, scales[column])}
      >
        {cellLink === undefined ? (
          text
        ) : (
          <button
            type="button"
            class="link-button"
            data-link={cellLink}
            aria-label={name}
            tabindex={cellLink === tabStop ? 0 : -1}
            onFocus={() => setLastLink(cellLink)}
          >
            {text}
          </button>
        )}
        {column === 0 && row === bestRow && <span class="best-mark">best</span>}
      </td>
    );
  }

  function drawRow(row: number): JSX.Element {
    const first = links.get(row)?.[0];
    const rowLink = first !== undefined && table.links?.[first].column === undefined ? first : undefined;
    return (
      <tr
        key={row}
        class={classes('report-row', { best: row === bestRow, visited: stops.length > 1 && row === visited })}
      >
        {rows[row].map((_, column) => drawCell(row, column, rowLink))}
      </tr>
    );
  }

  useLayoutEffect(() => {
    body.current?.querySelector('.visited')?.scrollIntoView({ block: 'nearest' });
  }, [visited]);

  const walk = walkFrom(visited);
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
          {walk && <Walker walk={walk} />}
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
      <div class="table-frame">
        <table class={classes('report-table', { matrix: table.isMatrix === true })} aria-label={name}>
          <thead>
            <tr>{columns.map(drawHeading)}</tr>
          </thead>
          <tbody ref={body} onKeyDown={onKeyDown}>
            {shown.map(drawRow)}
          </tbody>
        </table>
      </div>
      {arranged.length > maxRows && (
        <button type="button" class="link-button" onClick={() => setMaxRows(maxRows * 2)}>
          Show {counted(Math.min(maxRows, arranged.length - maxRows), 'more row')}
        </button>
      )}
    </div>
  );
}
