import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { ChartCell, Span } from '../../../server/src/protocol/sentence-views';
import { classes } from '../common/classes';
import type { MeasureText } from '../common/geometry';
import { typeset } from '../common/probabilities';
import { abridge } from '../common/words';
import { cellCaption, cellNumber, cellShade, type AnyChart, type FindCell } from './cells';
import { boxOf, centreOf, type ChartLayout } from './layout';
import { parseName } from './rivals';

interface Props {
  view: AnyChart;
  layout: ChartLayout;
  findCell: FindCell;
  lit: ReadonlySet<ChartCell | undefined>;
  measure: MeasureText;
  /** The width of its spans, in words. */
  width: number;
  /** The starts of the cells to draw. */
  starts: readonly number[];
  filled: boolean;
  /** The cell that takes the focus, if it is in this row. */
  cursorStart: number | undefined;
  /** Whether that cell is selected too. */
  selected: boolean;
}

/** One row of the chart. It is redrawn only when its props change, so moving the selection redraws two rows. */
export function TriangleRow(props: Props): JSX.Element {
  const { view, layout, lit, width, starts, filled, cursorStart, selected } = props;
  return useMemo(
    () => (
      <g role="row" aria-rowindex={layout.wordCount - width + 1}>
        {starts.map((start) => drawCell({ start, end: start + width }, props))}
      </g>
    ),
    [view, layout, lit, width, starts.join(), filled, cursorStart, selected],
  );
}

function drawCell(span: Span, props: Props): JSX.Element {
  const { view, layout, findCell, lit, filled, cursorStart, selected } = props;
  const cell = filled ? findCell(span) : undefined;
  const best = cell !== undefined && lit.has(cell);
  const contents = cell ? listSymbols(cell) : filled ? 'empty' : 'not yet computed';
  return (
    <g
      key={span.start}
      class={classes('chart-cell', { best, empty: filled && !cell, pending: !filled })}
      style={{ '--shade': cell ? cellShade(cell) : '0' }}
      role="gridcell"
      aria-colindex={span.start + 1}
      aria-selected={selected && span.start === cursorStart}
      tabindex={span.start === cursorStart ? 0 : -1}
      data-start={span.start}
      data-end={span.end}
    >
      <title>{`${abridge(view.words.slice(span.start, span.end))}\n${contents}${best && view.kind === 'chart' ? `\nin ${view.rank ? '' : 'the '}${parseName(view)}` : ''}`}</title>
      <rect {...boxOf(span, layout)} />
      {cell && cell.entries.length > 0 && layout.detail !== 'shade' && drawText(cell, props)}
    </g>
  );
}

function listSymbols({ entries, omitted }: ChartCell): string {
  const shown = entries.slice(0, 3).map(({ symbol }) => symbol);
  const more = entries.length + omitted - shown.length;
  return shown.join(', ') + (more > 0 ? ` and ${more} more` : '');
}

function drawText(cell: ChartCell, { view, layout, measure }: Props): JSX.Element {
  const { x, y } = centreOf(cell, layout);
  const { name, count } = cellCaption(cell, layout.box.width - 4, measure);
  const hasNumber = layout.detail === 'symbol-and-number';
  const { base, exponent } = typeset(cellNumber(view, cell), 3);
  return (
    <>
      <text class="chart-symbol" x={x} y={hasNumber ? y - 6 : y}>
        {name}
        {count && <tspan class="chart-others">{count}</tspan>}
      </text>
      {hasNumber && (
        <text class="chart-number" x={x} y={y + 7.5}>
          {base}
          {exponent && <tspan dy={-3}>{exponent}</tspan>}
        </text>
      )}
    </>
  );
}
