import {
  type ChartCell,
  type ChartEntry,
  type ChartView,
  type NoParseView,
  type RivalParse,
  type Span,
  type TreeData,
  MAX_RIVALS,
} from '../../protocol/sentence-views';
import { compareTrees } from '../corpus/compare-trees';
import { toTreeData, type GivenBracket, type Tree } from '../corpus/tree';
import type { Checkpoint } from '../util/errors';
import { share, toLog10 } from '../util/log-space';
import type { Chart } from './chart';
import { countParses } from './count-parses';
import { fewestConstituents, visibleItems } from './cover';
import { bestDerivation, bestExpansion, bestScore, WORD, type Constituent, type ScoredExpansion } from './derivation';
import { inside, outside, sentenceTotal } from './inside-outside';
import { rankedParses } from './k-best';
import { rootOf } from './parser';
import { labelPosteriors, type Tables } from './posteriors';

/** Cells share this many entries, so that the chart of a long sentence stays quick to send and to draw. */
const ENTRY_BUDGET = 12_000;
const MIN_ENTRIES_PER_CELL = 2;

export interface ExplainOptions {
  countParses: boolean;
  /** By rule, the line to jump to. */
  ruleLines?: readonly number[];
  checkpoint?: Checkpoint;
}

export function entriesPerCell(length: number): number {
  return Math.max(MIN_ENTRIES_PER_CELL, Math.floor(ENTRY_BUDGET / ((length * (length + 1)) / 2)));
}

function unknownPositions(chart: Chart): number[] {
  return chart.analyses.flatMap(({ known }, position) => (known ? [] : [position]));
}

/** Whether some item satisfies this bracket and the brackets inside it over the same words. */
function isBuilt(chart: Chart, bracket: GivenBracket): boolean {
  const cell = chart.cell(bracket.start, bracket.end);
  return chart.symbols
    .subarray(chart.firstItem[cell], chart.endItem[cell])
    .some((symbol) => chart.bracketing!.isMetBy(bracket, symbol));
}

export function whyNoParse(chart: Chart): string {
  const unknown = new Set(unknownPositions(chart).map((position) => `“${chart.words[position]}”`));
  if (unknown.size > 0) return `The grammar has no rule for ${[...unknown].join(', ')}.`;
  const { symbols, start } = chart.grammar.source;
  const unmet = chart.bracketing?.innermostFirst().find((bracket) => !isBuilt(chart, bracket));
  if (unmet) {
    const words = chart.words.slice(unmet.start, unmet.end).join(' ');
    return `No rules make “${words}” one ${unmet.label ?? 'phrase'}, as the brackets ask.`;
  }
  const around = chart.bracketing ? ' around the given brackets' : '';
  return `The grammar knows every word, but no rules join them into one ${symbols[start]}${around}.`;
}

export function explainChart(chart: Chart, options: ExplainOptions): ChartView | NoParseView {
  const root = rootOf(chart);
  const best = bestScore(chart, root);
  const insides = inside(chart, options.checkpoint);
  const tables = {
    insides,
    outsides: outside(chart, insides, options.checkpoint),
    total: sentenceTotal(chart, insides),
  };
  const shared = {
    words: [...chart.words],
    unknown: unknownPositions(chart),
    startSymbol: chart.grammar.source.symbols[root.symbol],
  };

  if (best === -Infinity) {
    const cover = fewestConstituents(chart).map(({ symbol, ...span }) => ({
      ...span,
      tree: symbol === undefined ? null : toTreeData(bestDerivation(chart, { symbol, ...span }).tree, span.start),
    }));
    return {
      kind: 'no-parse',
      ...shared,
      cells: explainCells(chart, tables, [], options),
      cover,
      reason: whyNoParse(chart),
    };
  }
  const { tree, constituents } = bestDerivation(chart, root);
  const weighed = weighedTree(tree, chart, tables);
  return {
    kind: 'chart',
    ...shared,
    cells: explainCells(chart, tables, constituents, options),
    tree: weighed,
    rivals: rivalsOf(weighed, chart, tables, options),
    log10: toLog10(best),
    totalLog10: toLog10(tables.total),
    parses: options.countParses ? countParses(chart, options.checkpoint) : undefined,
  };
}

/** Flattens a tree, and adds the posterior of each phrase that has words. */
function weighedTree(tree: Tree, chart: Chart, tables: Tables): TreeData {
  return toTreeData(tree).map((node) =>
    node.kind === 'phrase' && node.start < node.end
      ? { ...node, posterior: labelPosteriors(chart, tables, node).get(node.label) }
      : node,
  );
}

function rivalsOf(best: TreeData, chart: Chart, tables: Tables, options: ExplainOptions): ChartView['rivals'] {
  const rivals: RivalParse[] = [];
  let rank = 0;
  for (const { tree, logProbability, expansions } of rankedParses(chart, options.checkpoint)) {
    if (rank++ === 0) continue;
    const { parsed } = compareTrees(best, weighedTree(tree, chart, tables), (label) => label).view;
    const entries = expansions()
      .filter(({ start, end }) => start < end)
      .map((node) => ({ start: node.start, end: node.end, ...entryOf(chart, tables, node, true, options) }));
    if (rivals.push({ tree: parsed, log10: toLog10(logProbability), entries }) === MAX_RIVALS) break;
  }
  return rivals.length > 0 ? rivals : undefined;
}

function entryOf(
  chart: Chart,
  { insides, outsides, total }: Tables,
  { symbol, start, end, score, rule, logProbability, children }: ScoredExpansion,
  inBestParse: boolean,
  { ruleLines }: ExplainOptions,
  item = chart.find(symbol, start, end),
): ChartEntry {
  const nameOf = (id: number): string => chart.grammar.source.symbols[chart.grammar.originalOf(id)];
  return {
    symbol: nameOf(symbol),
    best: toLog10(score),
    inside: toLog10(insides[item]),
    outside: toLog10(outsides[item]),
    posterior: share(insides[item] + outsides[item], total),
    inBestParse,
    rule: {
      log10: toLog10(logProbability),
      line: ruleLines?.[rule],
      children: children.map((child) => ({
        label: child.symbol === WORD ? chart.words[child.start] : nameOf(child.symbol),
        isWord: child.symbol === WORD,
        start: child.start,
        end: child.end,
        best: toLog10(child.score),
      })),
    },
  };
}

/** Keeps the first entry of each symbol. Over a given bracket, one symbol may have several items. */
function firstOfEachSymbol<Entry extends { item: number }>({ grammar, symbols }: Chart, entries: Entry[]): Entry[] {
  const firsts = new Map<number, Entry>();
  for (const entry of entries) {
    const symbol = grammar.originalOf(symbols[entry.item]);
    if (!firsts.has(symbol)) firsts.set(symbol, entry);
  }
  return [...firsts.values()];
}

function explainCells(chart: Chart, tables: Tables, bestParse: Constituent[], options: ExplainOptions): ChartCell[] {
  const rankInBestParse = new Map(
    bestParse.map(({ symbol, start, end }, rank) => [chart.find(symbol, start, end), rank]),
  );
  const rank = (item: number): number => rankInBestParse.get(item) ?? bestParse.length;
  const posterior = (item: number): number => share(tables.insides[item] + tables.outsides[item], tables.total);

  function explainItem(item: number, span: Span): ChartEntry {
    const constituent = { symbol: chart.symbols[item], ...span };
    const expansion = bestExpansion(chart, constituent);
    const children = expansion.children.map((child) => ({ ...child, score: bestScore(chart, child) }));
    const node = { ...constituent, ...expansion, children, score: chart.scores[item] };
    return entryOf(chart, tables, node, rankInBestParse.has(item), options, item);
  }

  const perCell = entriesPerCell(chart.length);
  const cells: ChartCell[] = [];
  for (let start = 0; start < chart.length; start++) {
    options.checkpoint?.();
    for (let end = start + 1; end <= chart.length; end++) {
      const sorted = visibleItems(chart, { start, end })
        .map((item) => ({ item, rank: rank(item), posterior: posterior(item) }))
        .sort((a, b) => a.rank - b.rank || b.posterior - a.posterior || chart.scores[b.item] - chart.scores[a.item]);
      const items = chart.bracketing?.rulesAt(start, end) ? firstOfEachSymbol(chart, sorted) : sorted;
      const shown = items.filter(({ item }, index) => index < perCell || rankInBestParse.has(item));
      if (shown.length === 0) continue;
      const entries = shown.map(({ item }) => explainItem(item, { start, end }));
      cells.push({ start, end, entries, omitted: items.length - shown.length });
    }
  }
  return cells;
}
