import type { TrellisCell, TrellisTerms, TrellisView } from '../../../server/src/protocol/views';
import { linePath } from '../common/geometry';
import { CELL_HEIGHT, type Place, type TrellisLayout } from './layout';
import type { Recurrence } from './modes';

/** From a cell to one in the next column. */
export type Edge = [from: Place, to: Place];

export function cellAt(view: TrellisView, { column, tag }: Place): TrellisCell | undefined {
  return view.columns[column]?.cells.find((cell) => cell.tag === tag);
}

export function bestPathEdges({ bestTags }: TrellisView): Edge[] {
  if (!bestTags) return [];
  return [...bestTags, null].map((tag, column) => [
    { column: column - 1, tag: bestTags[column - 1] ?? null },
    { column, tag },
  ]);
}

/** For each cell that a path reaches, the edge to its best predecessor; or, going backward, to its largest term. */
export function pointerEdges(view: TrellisView, column: number, backward: boolean): Edge[] {
  return view.columns[column].cells.flatMap((cell): Edge[] => {
    const place = { column, tag: cell.tag };
    if (backward) return termEdges(view, place, 'backward').slice(0, 1);
    return cell.viterbi === null ? [] : [[{ column: column - 1, tag: cell.bestPrevious }, place]];
  });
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

/** All the edges as one SVG path, which keeps a large trellis quick. */
export function edgePath(edges: readonly Edge[], { columns }: TrellisLayout): string {
  return edges
    .map(([from, to]) => {
      const [before, after] = [columns.get(from.column), columns.get(to.column)];
      const [fromTop, toTop] = [before?.tops.get(from.tag), after?.tops.get(to.tag)];
      if (!before || !after || fromTop === undefined || toTop === undefined) return '';
      return linePath(
        { x: before.x + before.width, y: fromTop + CELL_HEIGHT / 2 },
        { x: after.x, y: toTop + CELL_HEIGHT / 2 },
      );
    })
    .join('');
}
