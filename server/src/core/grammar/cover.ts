import type { Span } from '../../protocol/sentence-views';
import type { Chart } from './chart';
import { bestExpansion, type Constituent } from './derivation';

/** The items of a cell that trees show. */
export function visibleItems(chart: Chart, { start, end }: Span): number[] {
  const cell = chart.cell(start, end);
  const items: number[] = [];
  for (let item = chart.firstItem[cell]; item < chart.endItem[cell]; item++) {
    if (chart.grammar.labelOf(chart.symbols[item]) !== null) items.push(item);
  }
  return items;
}

/** The likeliest item of a span that is not just the child of another one there. */
function topmostSymbol(chart: Chart, span: Span): number | undefined {
  const items = visibleItems(chart, span).sort((a, b) => chart.scores[b] - chart.scores[a]);
  const symbols = items.map((item) => chart.symbols[item]);
  const children = symbols
    .flatMap((symbol) => bestExpansion(chart, { symbol, ...span }).children)
    .filter(({ start, end }) => start === span.start && end === span.end);
  return symbols.find((symbol) => !children.some((child) => child.symbol === symbol));
}

/**
 * Returns the fewest constituents that cover the sentence. A word that no symbol yields is a piece without a symbol.
 */
export function fewestConstituents(chart: Chart): (Span & Partial<Constituent>)[] {
  const bestTo = [{ pieces: 0, bareWords: 0, start: 0 }];
  for (let end = 1; end <= chart.length; end++) {
    bestTo[end] = { pieces: Infinity, bareWords: 0, start: 0 };
    for (let start = 0; start < end; start++) {
      const isBare = visibleItems(chart, { start, end }).length === 0;
      if (isBare && start < end - 1) continue;
      const option = { pieces: bestTo[start].pieces + 1, bareWords: bestTo[start].bareWords + Number(isBare), start };
      if ((option.pieces - bestTo[end].pieces || option.bareWords - bestTo[end].bareWords) < 0) bestTo[end] = option;
    }
  }
  const pieces: (Span & Partial<Constituent>)[] = [];
  for (let end = chart.length; end > 0; end = bestTo[end].start) {
    const span = { start: bestTo[end].start, end };
    pieces.push({ ...span, symbol: topmostSymbol(chart, span) });
  }
  return pieces.reverse();
}
