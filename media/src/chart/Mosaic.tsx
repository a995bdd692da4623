import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Span } from '../../../server/src/protocol/sentence-views';
import { classes } from '../common/classes';
import { cellShade, type FindCell } from './cells';
import { boxesPath, type ChartLayout } from './layout';

interface Props {
  layout: ChartLayout;
  findCell: FindCell;
  step: number | null;
}

/** Draws cells that are too small for text as one path per style, since thousands of elements render slowly. */
export function Mosaic({ layout, findCell, step }: Props): JSX.Element {
  return useMemo(() => {
    const spansByLook = new Map<string, Span[]>();
    for (let width = 1; width <= layout.wordCount; width++) {
      for (let start = 0; start + width <= layout.wordCount; start++) {
        const span = { start, end: start + width };
        const cell = findCell(span);
        const look = step !== null && width > step ? 'pending' : cell ? cellShade(cell) : 'empty';
        const spans = spansByLook.get(look) ?? [];
        spans.push(span);
        spansByLook.set(look, spans);
      }
    }
    return (
      <g aria-hidden="true">
        {[...spansByLook].map(([look, spans]) => (
          <path
            key={look}
            class={classes('chart-tiles', { pending: look === 'pending', empty: look === 'empty' })}
            style={{ '--shade': Number(look) || 0 }}
            d={boxesPath(spans, layout)}
          />
        ))}
      </g>
    );
  }, [layout, findCell, step]);
}
