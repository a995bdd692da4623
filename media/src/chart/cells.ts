import type { ChartCell, ChartEntry, Log10, NoParseView, Span } from '../../../server/src/protocol/sentence-views';
import { clamp, largest, type MeasureText } from '../common/geometry';
import type { Move } from '../common/keys';
import { shadeOf } from '../common/probabilities';
import { truncate } from '../common/words';
import { branchesOf, phrasesOf, type RankedChart } from './rivals';

export type AnyChart = RankedChart | NoParseView;

/** A cell, and the symbol in it that the user asked for. */
export interface ChartSelection extends Span {
  symbol?: string;
}

export type FindCell = (span: Span) => ChartCell | undefined;

export function indexCells({ cells, words }: AnyChart): FindCell {
  const keyOf = ({ start, end }: Span): number => start * (words.length + 1) + end;
  const byKey = new Map(cells.map((cell) => [keyOf(cell), cell]));
  return (span) => byKey.get(keyOf(span));
}

export function widthOf({ start, end }: Span): number {
  return end - start;
}

export function isSameSpan(a: Span, b: Span): boolean {
  return a.start === b.start && a.end === b.end;
}

export function cellShade({ entries }: ChartCell): string {
  return shadeOf(largest(entries.map(({ posterior }) => posterior)));
}

/** A cell's first symbol, and the count of its others if there is `room`. */
export function cellCaption(
  { entries, omitted }: ChartCell,
  room: number,
  measure: MeasureText,
): { name: string; count: string } {
  const [{ symbol }] = entries;
  const others = entries.length + omitted - 1;
  return {
    // The refinement is dropped first, because `NP` says more than `NP^…`.
    name: measure(symbol) <= room ? symbol : truncate(symbol.replace(/(?<=.)\^.*/, ''), room, measure),
    count: others > 0 && measure(`${symbol} +${others}`) <= room ? ` +${others}` : '',
  };
}

/** The entry for a chart symbol, or for a tree's label, which the symbol may refine: `NP^S` for `NP`. */
export function findEntry({ entries }: ChartCell, symbol: string | undefined): ChartEntry | undefined {
  return (
    entries.find((entry) => entry.symbol === symbol) ??
    entries.find((entry) => entry.inBestParse && entry.symbol.startsWith(`${symbol}^`)) ??
    entries.at(0)
  );
}

/** Returns the spans to highlight: those of the current parse, or else of the pieces that cover the sentence. */
export function litSpans(view: AnyChart): Span[] {
  if (view.kind === 'no-parse') return view.cover.filter(({ tree }) => tree !== null);
  if (view.rank) return phrasesOf(view.tree);
  return view.cells.filter(({ entries }) => entries.some(({ inBestParse }) => inBestParse));
}

/** Returns the other cells that an entry's rule uses. An empty child, or one over the same span, is left out. */
export function childSpans(span: Span, { rule }: ChartEntry): Span[] {
  return rule.children.filter((child) => widthOf(child) > 0 && !isSameSpan(child, span));
}

export function derivationLinks(view: AnyChart): [parent: Span, child: Span][] {
  if (view.kind === 'chart' && view.rank) return branchesOf(view.tree);
  return view.cells.flatMap((cell) =>
    cell.entries
      .filter(({ inBestParse }) => inBestParse)
      .flatMap((entry) => childSpans(cell, entry).map((child): [Span, Span] => [cell, child])),
  );
}

/** Moves the cursor. Up and down shift left and right in turn, so that they stay vertical and undo each other. */
export function moveInChart(from: Span, move: Move, wordCount: number, maxWidth: number): Span {
  const oldWidth = widthOf(from);
  const width = clamp(oldWidth + (move === 'up' ? 1 : move === 'down' ? -1 : 0), 1, maxWidth);
  const vertical = from.start + Math.floor((oldWidth - 1) / 2) - Math.floor((width - 1) / 2);
  const starts: Record<Move, number> = {
    previous: from.start - 1,
    next: from.start + 1,
    first: 0,
    last: wordCount,
    up: vertical,
    down: vertical,
  };
  const start = clamp(starts[move], 0, wordCount - width);
  return { start, end: start + width };
}

/** Returns the rank of the parse that is shown, if it is not the best one. */
export function rivalRank(view: AnyChart): number | undefined {
  return view.kind === 'chart' ? view.rank : undefined;
}

export function isMaxRule(view: AnyChart): boolean {
  return view.kind === 'chart' && view.isMaxRule === true;
}

/** Returns the probability to show in a cell. A max-rule `best` is a score, which could be mistaken for one. */
export function cellNumber(view: AnyChart, { entries: [first] }: ChartCell): Log10 {
  return isMaxRule(view) ? first.inside : first.best;
}

/** A few words on why no symbol yields the word at this position on its own. */
export function whyUncovered({ unknown, zeroWords = [] }: NoParseView, position: number): string {
  if (unknown.includes(position)) return 'no rule';
  return zeroWords.includes(position) ? 'probability 0' : 'only in longer rules';
}
