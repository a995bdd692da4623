import {
  MAX_RIVALS,
  type ChartCell,
  type ChartEntry,
  type ChartView,
  type Span,
  type TreeData,
} from '../../../server/src/protocol/sentence-views';

/**
 * A chart that shows one of its next-best parses. `tree`, `log10` and the entries marked `inBestParse` belong to that
 * parse.
 */
export interface RankedChart extends ChartView {
  /** The rank of the parse, from 2 on. It is absent for the best parse. */
  rank?: number;
}

export function rankCount({ rivals = [] }: ChartView): number {
  return rivals.length + 1;
}

/** Whether the sentence has, or may have, more parses than can be paged through. */
export function hasMoreParses(view: ChartView): boolean {
  return view.parses === undefined ? rankCount(view) > MAX_RIVALS : view.parses !== String(rankCount(view));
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

/**
 * Returns the chart with the parse of that rank, counted from 1. That parse's nodes come first in their cells, with its
 * rules and numbers.
 */
export function withParse(view: ChartView, rank: number): RankedChart {
  const rival = view.rivals?.[rank - 2];
  if (!rival) return view;
  const bySpan = new Map<string, Map<string, ChartEntry>>();
  for (const { start, end, ...entry } of rival.entries) {
    const entries = bySpan.get(`${start} ${end}`) ?? new Map<string, ChartEntry>();
    // A cycle of unary rules repeats a symbol in one cell. Only its topmost node is kept.
    if (!entries.has(entry.symbol)) entries.set(entry.symbol, entry);
    bySpan.set(`${start} ${end}`, entries);
  }
  function inRival(cell: ChartCell): ChartCell {
    const used = bySpan.get(`${cell.start} ${cell.end}`);
    const others = cell.entries
      .filter(({ symbol }) => !used?.has(symbol))
      .map((entry) => (entry.inBestParse ? { ...entry, inBestParse: false } : entry));
    const entries = [...(used?.values() ?? []), ...others];
    return { ...cell, entries, omitted: Math.max(0, cell.omitted + cell.entries.length - entries.length) };
  }
  return { ...view, tree: rival.tree, log10: rival.log10, rank, cells: view.cells.map(inRival) };
}
