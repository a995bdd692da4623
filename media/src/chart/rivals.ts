import type { ChartCell, ChartView, Span, TreeData } from '../../../server/src/protocol/views';

/** A chart that shows one of its next-best parses: `tree` and `log10` are that parse's. */
export interface RankedChart extends ChartView {
  /** From 2. Absent for the best parse. */
  rank?: number;
}

export function rankCount({ rivals = [] }: ChartView): number {
  return rivals.length + 1;
}

export function parseName({ rank }: RankedChart): string {
  return rank ? `parse ${rank}` : 'best parse';
}

/** The phrases that have a cell. */
export function phrasesOf(tree: TreeData): TreeData {
  return tree.filter(({ kind, start, end }) => kind === 'phrase' && start < end);
}

export function branchesOf(tree: TreeData): [parent: Span, child: Span][] {
  return phrasesOf(tree)
    .filter(({ parent, start, end }) => parent >= 0 && end - start < tree[parent].end - tree[parent].start)
    .map((child) => [tree[child.parent], child]);
}

/** The chart with its parse of that rank, from 1, whose labels come first in their cells. */
export function withParse(view: ChartView, rank: number): RankedChart {
  const rival = view.rivals?.[rank - 2];
  if (!rival) return view;
  const phrases = phrasesOf(rival.tree);
  function reordered(cell: ChartCell): ChartCell {
    const own = phrases
      .filter(({ start, end }) => start === cell.start && end === cell.end)
      .flatMap(
        ({ label }) => cell.entries.find(({ symbol }) => symbol === label || symbol.startsWith(`${label}^`)) ?? [],
      );
    return own.length > 0 ? { ...cell, entries: [...new Set([...own, ...cell.entries])] } : cell;
  }
  return { ...view, ...rival, rank, cells: view.cells.map(reordered) };
}
