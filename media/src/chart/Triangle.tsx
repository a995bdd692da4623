import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { ChartEntry, Span } from '../../../server/src/protocol/sentence-views';
import type { Area } from '../common/geometry';
import { textMeasurer } from '../common/measure';
import { focusCursor } from '../hooks/useRovingFocus';
import { childSpans, derivationLinks, isSameSpan, litSpans, widthOf, type AnyChart, type FindCell } from './cells';
import { boxOf, linkPath, spanAt, touches, type ChartLayout } from './layout';
import { Mosaic } from './Mosaic';
import { TriangleRow } from './TriangleRow';

interface Props {
  view: AnyChart;
  layout: ChartLayout;
  /** What the pane shows of a sparse layout. */
  visible: Area | null;
  findCell: FindCell;
  step: number | null;
  cursor: Span;
  selected: Span | null;
  entry: ChartEntry | undefined;
  onSelect: (span: Span) => void;
}

export function Triangle({
  view,
  layout,
  visible,
  findCell,
  step,
  cursor,
  selected,
  entry,
  onSelect,
}: Props): JSX.Element {
  const finished = step === null;
  // The best parse is known only once the last step is done.
  const lit = useMemo(() => new Set(finished ? litSpans(view).map(findCell) : []), [view, finished]);
  const derivation = useMemo(() => (finished ? linkPath(derivationLinks(view), layout) : ''), [view, layout, finished]);
  const measure = useMemo(() => textMeasurer('600 11px'), []);
  const children = selected && entry ? childSpans(selected, entry) : [];
  const widths = view.words.map((_, row) => layout.wordCount - row);

  const isMosaic = layout.sparse && layout.detail === 'shade';
  // A cell of the mosaic becomes an element under the pointer, for its outline and its tooltip.
  const [hovered, setHovered] = useState<Span | null>(null);
  const startsByRow = useMemo(() => {
    const isDrawn = (span: Span): boolean => {
      if (!layout.sparse) return true;
      const cell = findCell(span);
      return (cell !== undefined && lit.has(cell)) || (!isMosaic && visible !== null && touches(span, visible, layout));
    };
    return widths.map((width, row) =>
      Array.from({ length: row + 1 }, (_, start) => start).filter((start) => isDrawn({ start, end: start + width })),
    );
  }, [layout, visible, lit]);

  function startsOf(width: number, row: number): number[] {
    const inUse = [cursor, hovered].flatMap((span) =>
      span && widthOf(span) === width && span.start <= row ? [span.start] : [],
    );
    return inUse.length > 0 ? [...new Set([...startsByRow[row], ...inUse])].sort((a, b) => a - b) : startsByRow[row];
  }

  function spanUnder({ currentTarget, clientX, clientY }: MouseEvent): Span | null {
    const { x, y } = (currentTarget as Element).getBoundingClientRect();
    return spanAt({ x: clientX - x, y: clientY - y }, layout);
  }

  function onPointerMove(event: PointerEvent): void {
    const span = spanUnder(event);
    if (span && !(hovered && isSameSpan(span, hovered))) setHovered(span);
  }

  // A touch has no hover before it, so it may land on the mosaic itself.
  function onClick(event: MouseEvent): void {
    const span = (event.target as Element).closest('.chart-cell') ? null : spanUnder(event);
    if (!span) return;
    // The mosaic cannot take the focus. The cursor can, and carries it to the new selection.
    focusCursor(event.currentTarget as Element);
    onSelect(span);
  }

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
      aria-rowcount={layout.wordCount}
      aria-colcount={layout.wordCount}
      onPointerMove={isMosaic ? onPointerMove : undefined}
      onClick={isMosaic ? onClick : undefined}
    >
      {isMosaic && <Mosaic {...{ layout, findCell, step }} />}
      {!linksOnTop && links}
      {widths.map((width, row) => (
        <TriangleRow
          key={width}
          {...{ view, layout, findCell, lit, measure, width }}
          starts={startsOf(width, row)}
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
