import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { ChartEntry, Span } from '../../../server/src/protocol/views';
import { textMeasurer } from '../common/measure';
import { childSpans, derivationLinks, litSpans, widthOf, type AnyChart, type FindCell } from './cells';
import { boxOf, linkPath, type ChartLayout } from './layout';
import { TriangleRow } from './TriangleRow';

interface Props {
  view: AnyChart;
  layout: ChartLayout;
  findCell: FindCell;
  step: number | null;
  cursor: Span;
  selected: Span | null;
  entry: ChartEntry | undefined;
}

export function Triangle({ view, layout, findCell, step, cursor, selected, entry }: Props): JSX.Element {
  const finished = step === null;
  // The best parse is known only once the last step is done.
  const lit = useMemo(() => new Set(finished ? litSpans(view).map(findCell) : []), [view, finished]);
  const derivation = useMemo(() => (finished ? linkPath(derivationLinks(view), layout) : ''), [view, layout, finished]);
  const measure = useMemo(() => textMeasurer('600 11px'), []);
  const children = selected && entry ? childSpans(selected, entry) : [];
  const widths = view.words.map((_, row) => layout.wordCount - row);
  // Where cells have text, the links pass under it.
  const linksOnTop = layout.detail === 'shade';
  const links = (
    <g class="chart-overlay" aria-hidden="true">
      <path class="link-best" d={derivation} />
      {selected && (
        <path
          class="link-child"
          d={linkPath(
            children.map((child) => [selected, child]),
            layout,
          )}
        />
      )}
    </g>
  );

  return (
    <svg
      class={`chart detail-${layout.detail}`}
      width={layout.width}
      height={layout.height}
      role="grid"
      aria-label="CKY chart"
    >
      {!linksOnTop && links}
      {widths.map((width) => (
        <TriangleRow
          key={width}
          {...{ view, layout, findCell, lit, measure, width }}
          filled={finished || width <= step}
          cursorStart={widthOf(cursor) === width ? cursor.start : undefined}
          selected={selected !== null && widthOf(selected) === width}
        />
      ))}
      {linksOnTop && links}
      <g class="chart-overlay" aria-hidden="true">
        {selected && (
          <>
            {children.map((child) => (
              <rect key={child.start} class="chart-child" {...boxOf(child, layout)} />
            ))}
            <rect class="chart-selection" {...boxOf(selected, layout)} />
          </>
        )}
      </g>
    </svg>
  );
}
