import type { TrellisCell, TrellisTerms, TrellisView } from '../../../server/src/protocol/sentence-views';
import { linePath } from '../common/geometry';
import { shadeOf } from '../common/probabilities';
import { CELL_HEIGHT, MORE_HEIGHT, type Place, type PlacedColumn, type TrellisLayout } from './layout';
import type { Recurrence } from './modes';

const FADE_LEVELS = 5;

/** An edge from a cell to a cell in the next column. */
export type Edge = [from: Place, to: Place];

export function cellAt(view: TrellisView, { column, tag }: Place): TrellisCell | undefined {
  return view.columns[column]?.cells.find((cell) => cell.tag === tag);
}

export function pathEdges(tags: readonly string[] | null | undefined): Edge[] {
  if (!tags) return [];
  return [...tags, null].map((tag, column) => [
    { column: column - 1, tag: tags[column - 1] ?? null },
    { column, tag },
  ]);
}

/** Returns the edge to a cell's best predecessor or, going backward, to its largest term, if a path reaches it. */
export function pointerEdges(view: TrellisView, column: number, cell: TrellisCell, backward: boolean): Edge[] {
  const place = { column, tag: cell.tag };
  if (backward) return termEdges(view, place, 'backward').slice(0, 1);
  return cell.viterbi === null ? [] : [[{ column: column - 1, tag: cell.bestPrevious }, place]];
}

/**
 * Groups the pointers of the visible cells in `columns` by strength, from 0 to 1. Strengths are rounded to a few
 * levels, so that only a few SVG paths are needed.
 */
export function fadedPointers(
  view: TrellisView,
  layout: TrellisLayout,
  columns: readonly number[],
  backward: boolean,
): Map<number, Edge[]> {
  const byStrength = new Map<number, Edge[]>();
  for (const column of columns) {
    for (const cell of view.columns[column].cells) {
      if (!layout.columns.get(column)?.tops.has(cell.tag)) continue;
      // Without a path every posterior is zero, and the pointers are all there is to see.
      const strength = view.bestTags ? Math.round(Number(shadeOf(cell.posterior)) * FADE_LEVELS) / FADE_LEVELS : 0.6;
      const edges = byStrength.get(strength) ?? [];
      edges.push(...pointerEdges(view, column, cell, backward));
      byStrength.set(strength, edges);
    }
  }
  return byStrength;
}

export function termsAt(view: TrellisView, place: Place, recurrence: Recurrence): TrellisTerms | undefined {
  if (place.column < view.columns.length) return cellAt(view, place)?.terms[recurrence];
  return recurrence === 'backward' ? undefined : view.stop[recurrence];
}

/** The edges that the non-zero terms of a cell's arithmetic come along. */
export function termEdges(view: TrellisView, place: Place, recurrence: Recurrence): Edge[] {
  const terms = termsAt(view, place, recurrence)?.shown ?? [];
  return terms
    .filter(({ product }) => product !== null)
    .map(({ tags }): Edge => {
      const tag = tags.at(-1) ?? null;
      return recurrence === 'backward'
        ? [place, { column: place.column + 1, tag }]
        : [{ column: place.column - 1, tag }, place];
    });
}

/** Where an edge meets a cell, or the button that hides the cell. */
function middleOf({ tops, more }: PlacedColumn, tag: string | null): number | undefined {
  const top = tops.get(tag);
  return top === undefined ? more && more.top + MORE_HEIGHT / 2 : top + CELL_HEIGHT / 2;
}

/** All the edges as one SVG path, which keeps a large trellis quick. */
export function edgePath(edges: readonly Edge[], { columns }: TrellisLayout): string {
  return edges
    .map(([from, to]) => {
      const [before, after] = [columns.get(from.column), columns.get(to.column)];
      if (!before || !after) return '';
      const [fromY, toY] = [middleOf(before, from.tag), middleOf(after, to.tag)];
      if (fromY === undefined || toY === undefined) return '';
      return linePath({ x: before.x + before.width, y: fromY }, { x: after.x, y: toY });
    })
    .join('');
}
