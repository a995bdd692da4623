import type { Span } from '../../protocol/sentence-views';
import { leaf, phrase, type Tree } from '../corpus/tree';
import { LimitError } from '../util/errors';
import type { Step } from './binarise';
import { VIA_WORD, viaEdge, type Chart } from './chart';

/** The limit is needed because empty rules can double the size of a tree at every level. */
export const MAX_TREE_NODES = 200_000;

/** The symbol of a `Constituent` that is the word itself. */
export const WORD = -1;

export interface Constituent extends Span {
  symbol: number;
}

export function bestScore(chart: Chart, { symbol, start, end }: Constituent): number {
  if (symbol === WORD) return 0;
  if (start === end) return chart.grammar.empties[symbol]?.best ?? -Infinity;
  const item = chart.find(symbol, start, end);
  return item < 0 ? -Infinity : chart.scores[item];
}

/** The chart keeps no split points: finding the few that are needed is cheaper than storing them all. */
function bestSplit(chart: Chart, [left, right]: readonly number[], start: number, end: number): number {
  let best = { split: -1, score: -Infinity };
  for (let split = start + 1; split < end; split++) {
    const rightItem = chart.findRight(chart.grammar.rightIndex[right], split, end);
    if (rightItem < 0) continue;
    const score = bestScore(chart, { symbol: left, start, end: split }) + chart.scores[rightItem];
    if (score > best.score) best = { split, score };
  }
  return best.split;
}

export function lastStep(chart: Chart, { symbol, start, end }: Constituent): { step: Step; children: Constituent[] } {
  const { grammar } = chart;
  const splitAt = (step: Step, split: number): { step: Step; children: Constituent[] } => ({
    step,
    children: step.right.map((child, position) =>
      position === 0 ? { symbol: child, start, end: split } : { symbol: child, start: split, end },
    ),
  });
  if (start === end) return splitAt(grammar.empties[symbol]!.bestStep, end);

  const via = chart.vias[chart.find(symbol, start, end)];
  if (via === VIA_WORD) {
    const step = chart.analyses[start].steps.find(({ left }) => left === symbol)!;
    return { step, children: [{ symbol: WORD, start, end }] };
  }
  if (via >= 0) return splitAt(grammar.binarySteps[via], bestSplit(chart, grammar.binarySteps[via].right, start, end));
  const edge = chart.rulesAt(start, end).unary.edges[viaEdge(via)];
  return splitAt(edge.step, edge.position === 0 ? end : start);
}

export interface Expansion {
  /** The index of the grammar's rule, or -1. */
  rule: number;
  logProbability: number;
  children: Constituent[];
}

/** A node of one parse with its rule. Each `score` is ln of the probability of a subtree in that parse. */
export interface ScoredExpansion extends Constituent, Expansion {
  score: number;
  children: (Constituent & { score: number })[];
}

/**
 * Returns the top rule of a constituent's best derivation as the user wrote it, with each hidden symbol replaced by its
 * children.
 */
export function bestExpansion(chart: Chart, constituent: Constituent): Expansion {
  const top = lastStep(chart, constituent);
  const expansion: Expansion = { rule: top.step.rule, logProbability: top.step.logProbability, children: [] };
  const waiting = top.children.reverse();
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    if (next.symbol === WORD || chart.grammar.labelOf(next.symbol) !== null) {
      expansion.children.push(next);
      continue;
    }
    const { step, children } = lastStep(chart, next);
    expansion.logProbability += step.logProbability;
    waiting.push(...children.reverse());
  }
  return expansion;
}

/** The best tree of a constituent, and the constituents in it, parents first. */
export function bestDerivation(chart: Chart, root: Constituent): { tree: Tree; constituents: Constituent[] } {
  const constituents: Constituent[] = [];
  const top: Tree[] = [];
  const waiting = [{ constituent: root, siblings: top }];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { constituent, siblings } = next;
    if (constituent.symbol === WORD) {
      siblings.push(leaf(chart.words[constituent.start]));
      continue;
    }
    if (constituents.push(constituent) > MAX_TREE_NODES) {
      throw new LimitError(`The tree is past the limit of ${MAX_TREE_NODES} nodes.`);
    }
    const children: Tree[] = [];
    siblings.push(phrase(chart.grammar.labelOf(constituent.symbol)!, children));
    for (const child of bestExpansion(chart, constituent).children.reverse()) {
      waiting.push({ constituent: child, siblings: children });
    }
  }
  return { tree: top[0], constituents };
}
