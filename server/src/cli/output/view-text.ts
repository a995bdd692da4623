import { formatCount, formatProbability } from '../../protocol/numbers';
import type { ChartView, NoParseView, TreeData, TrellisView } from '../../protocol/sentence-views';
import type { View } from '../../protocol/views';
import { paint } from '../terminal';
import { suspectLines } from './audit-text';
import { automatonLines } from './automaton-text';
import { conditionalTotal, featureLines } from './crf-text';
import { classificationLines, wordScoresLines } from './ngram-text';
import { reportLines } from './report-text';
import { spansLines } from './spans-text';
import { table, type Row } from './table';

const MAX_CHART_ROWS = 40;

function totals({ log10, totalLog10 }: TrellisView | ChartView): string {
  return `best ${formatProbability(log10)} · total ${formatProbability(totalLog10)}`;
}

function trellisLines(view: TrellisView): string[] {
  const rows = view.columns.flatMap(({ word, unknown, cells }, position): Row[] => {
    const name = unknown ? `${word} (unknown)` : word;
    if (cells.length === 0) return [{ cells: [name, '-', '0', '', '0', '0', '0'] }];
    return cells.map((cell, index) => ({
      isBest: cell.tag === view.bestTags?.[position],
      cells: [
        index === 0 ? name : '',
        cell.tag,
        formatProbability(cell.viterbi),
        cell.bestPrevious ?? '',
        formatProbability(cell.forward),
        formatProbability(cell.backward),
        cell.posterior.toFixed(4),
      ],
    }));
  });
  const best = view.bestTags?.map((tag, position) => `${view.columns[position].word}/${tag}`).join(' ');
  const header = ['word', 'tag', 'viterbi', 'from', 'forward', 'backward', 'posterior'];
  return [
    best ?? `Every path has probability zero. ${view.note ?? ''}`.trimEnd(),
    view.isConditional
      ? `${conditionalTotal(view)} · viterbi, forward and backward are products of factors`
      : totals(view),
    '',
    ...table(header, rows),
    ...featureLines(view),
  ];
}

/** Draws a tree with one node per line. A tag and its word share a line. */
function treeLines(tree: TreeData): string[] {
  const lastChild = new Map(tree.map(({ parent }, index) => [parent, index]));
  const indents: string[] = [];
  const lines: string[] = [];
  tree.forEach(({ label, kind, parent }, index) => {
    const isLast = lastChild.get(parent) === index;
    indents[index] = parent < 0 ? '' : indents[parent] + (isLast ? '   ' : '│  ');
    if (kind !== 'phrase' && isLast && parent === index - 1) lines[lines.length - 1] += ` ${paint('cyan', label)}`;
    else lines.push(parent < 0 ? label : `${indents[parent]}${isLast ? '└─' : '├─'} ${label}`);
  });
  return lines;
}

function chartTable(view: ChartView | NoParseView): string[] {
  const { cells, words } = view;
  const all = cells.flatMap((cell) => cell.entries.map((entry) => ({ cell, entry })));
  const shown = all
    .toSorted(
      (a, b) => Number(b.entry.inBestParse) - Number(a.entry.inBestParse) || b.entry.posterior - a.entry.posterior,
    )
    .filter(({ entry }, rank) => entry.inBestParse || rank < MAX_CHART_ROWS)
    .sort((a, b) => a.cell.end - a.cell.start - (b.cell.end - b.cell.start) || a.cell.start - b.cell.start);
  const rows = shown.map(({ cell: { start, end }, entry }) => ({
    isBest: entry.inBestParse,
    cells: [
      `${start}-${end}`,
      end - start > 3 ? `${words[start]} … ${words[end - 1]}` : words.slice(start, end).join(' '),
      entry.symbol,
      ...[entry.best, entry.inside, entry.outside].map((value) => formatProbability(value)),
      entry.posterior.toFixed(4),
    ],
  }));
  const omitted = cells.reduce((sum, cell) => sum + cell.omitted, all.length - shown.length);
  const best = view.kind === 'chart' && view.isMaxRule ? 'score' : 'best';
  const lines = table(['span', 'words', 'symbol', best, 'inside', 'outside', 'posterior'], rows);
  return omitted > 0 ? [...lines, `  … and ${formatCount(omitted)} more; -o view.html draws the chart`] : lines;
}

export function viewLines(view: View): string[] {
  switch (view.kind) {
    case 'trellis':
      return trellisLines(view);
    case 'report':
      return reportLines(view);
    case 'audit':
      return view.suspects.flatMap(suspectLines);
    case 'automaton':
      return automatonLines(view);
    case 'word-scores':
      return wordScoresLines(view);
    case 'classification':
      return classificationLines(view);
    case 'spans':
      return spansLines(view);
    case 'tree':
      return treeLines(view.tree);
    case 'comparison':
      return [...treeLines(view.written), ...treeLines(view.parsed)];
    case 'chart': {
      const count = view.parses === 'infinite' ? 'infinitely many' : view.parses && formatCount(view.parses);
      const parses = count === undefined ? '' : ` · ${count} ${count === '1' ? 'parse' : 'parses'}`;
      return [
        ...treeLines(view.tree),
        '',
        totals(view) + parses,
        ...(view.isMaxRule ? ['The best parse has the highest score, the product of its rules’ posteriors.'] : []),
        ...(view.note ? [view.note] : []),
        '',
        ...chartTable(view),
      ];
    }
    case 'no-parse': {
      const pieces = view.cover.map(
        ({ tree, start, end }) => `[${tree?.[0].label ?? '?'} ${view.words.slice(start, end).join(' ')}]`,
      );
      return [
        `No parse. ${view.reason}`,
        `The fewest constituents that cover it: ${pieces.join(' ')}`,
        ...(view.cells.some(({ entries }) => entries.length > 0) ? ['', ...chartTable(view)] : []),
      ];
    }
  }
}
