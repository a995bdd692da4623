import {
  type ChartCell,
  type ChartChild,
  type ChartEntry,
  type ChartView,
  type RivalParse,
  type TreeData,
  MAX_RIVALS,
} from '../../../protocol/sentence-views';
import { compareTrees } from '../../corpus/compare-trees';
import { toTreeData, type Tree } from '../../corpus/tree';
import { entriesPerCell } from '../../grammar/explain-chart';
import { toLog10 } from '../../util/log-space';
import { append } from '../../util/names';
import { constituentKey, constituentsOf, type LatentConstituent } from './constituents';
import { NO_ITEM, WORD_EDGE, type Forest } from './forest';
import { labelsOf, type Derivation } from './max-rule';
import type { LatentParse, LatentParser } from './parser';

/** By item, the edge that one parse takes and the score of its subtree there. */
interface Choices {
  edges: ArrayLike<number>;
  scores: ArrayLike<number>;
}

function choicesOf({ items, edges }: Derivation, { forest, best }: LatentParse): Choices {
  const choices = { edges: best.edges.slice(), scores: best.scores.slice() };
  for (let at = items.length - 1; at >= 0; at--) {
    choices.edges[items[at]] = edges[at];
    choices.scores[items[at]] = best.edgeScores[edges[at]] + scoreBelow(edges[at], forest, choices);
  }
  return choices;
}

function scoreBelow(edge: number, { lefts, rights }: Forest, { scores }: Choices): number {
  return [lefts[edge], rights[edge]].reduce((sum, child) => sum + (child === NO_ITEM ? 0 : scores[child]), 0);
}

/** Returns the rule that a constituent's edge stands for, with binarisation undone. */
function ruleOf(
  { item, edge, depth }: LatentConstituent,
  { forest, best }: LatentParse,
  { skeleton }: LatentParser,
  words: readonly string[],
  choices: Choices,
): { score: number; rule: ChartEntry['rule'] } {
  const childOf = (childItem: number, label: string, score: number, isWord = false): ChartChild => ({
    label,
    isWord,
    start: forest.starts[childItem],
    end: forest.ends[childItem],
    best: toLog10(score),
  });
  const below = scoreBelow(edge, forest, choices);
  let ruleScore = depth === 0 ? best.edgeScores[edge] : 0;
  const score = ruleScore + below;
  const next = labelsOf(forest, skeleton, item, edge).at(depth + 1);
  if (next !== undefined) return { score, rule: { log10: toLog10(ruleScore), children: [childOf(item, next, below)] } };

  const children: ChartChild[] = [];
  const waiting: number[] = [];
  function open(parent: number, taken: number): void {
    if (forest.rules[taken] === WORD_EDGE) children.push(childOf(parent, words[forest.starts[parent]], 0, true));
    else waiting.push(...[forest.rights[taken], forest.lefts[taken]].filter((child) => child !== NO_ITEM));
  }
  for (open(item, edge); waiting.length > 0;) {
    const child = waiting.pop()!;
    const label = labelsOf(forest, skeleton, child, choices.edges[child]).at(0);
    if (label !== undefined) children.push(childOf(child, label, choices.scores[child]));
    else {
      ruleScore += best.edgeScores[choices.edges[child]];
      open(child, choices.edges[child]);
    }
  }
  return { score, rule: { log10: toLog10(ruleScore), children } };
}

type Explain = (constituent: LatentConstituent, choices?: Choices) => ChartEntry;

function explainer(parse: LatentParse, parser: LatentParser, words: readonly string[]): Explain {
  const outsides = parser.logOutsides(parse);
  return (constituent, choices = parse.best) => {
    const { label, probability, item, rank } = constituent;
    const { score, rule } = ruleOf(constituent, parse, parser, words, choices);
    return {
      symbol: label,
      best: toLog10(score),
      inside: probability > 0 ? toLog10(Math.log(probability) + parse.total - outsides[item]) : null,
      outside: toLog10(outsides[item]),
      posterior: probability,
      inBestParse: rank !== undefined,
      rule,
    };
  };
}

function cellsOf(constituents: Iterable<LatentConstituent>, explain: Explain, words: readonly string[]): ChartCell[] {
  const bySpan = new Map<number, LatentConstituent[]>();
  for (const constituent of constituents)
    append(bySpan, constituent.start * (words.length + 1) + constituent.end, constituent);
  const last = Number.MAX_SAFE_INTEGER;
  return [...bySpan]
    .sort(([a], [b]) => a - b)
    .map(([, all]) => {
      const shown = all
        .sort((a, b) => (a.rank ?? last) - (b.rank ?? last) || b.probability - a.probability || a.depth - b.depth)
        .filter(({ rank }, at) => at < entriesPerCell(words.length) || rank !== undefined);
      return {
        start: all[0].start,
        end: all[0].end,
        entries: shown.map((constituent) => explain(constituent)),
        omitted: all.length - shown.length,
      };
    });
}

export function explainLatent(
  parse: LatentParse,
  parser: LatentParser,
  words: readonly string[],
  treeOf: (derivation: Derivation) => Tree,
): ChartView {
  const [first, ...others] = parse.best.first(1 + MAX_RIVALS);
  const constituents = constituentsOf(parse, parser.skeleton, first);
  const weighed = (derivation: Derivation): TreeData =>
    toTreeData(treeOf(derivation)).map((node) =>
      node.kind === 'phrase' ? { ...node, posterior: constituents.get(constituentKey(node))?.probability } : node,
    );
  const tree = weighed(first);
  const explain = explainer(parse, parser, words);
  function entriesOf(rival: Derivation): RivalParse['entries'] {
    const choices = choicesOf(rival, parse);
    return rival.items.flatMap((item, rank) => {
      const [edge, start, end] = [rival.edges[rank], parse.forest.starts[item], parse.forest.ends[item]];
      return labelsOf(parse.forest, parser.skeleton, item, edge).map((label, depth) => {
        const inCell = constituents.get(constituentKey({ start, end, label }))!;
        const { best, rule } = explain({ ...inCell, item, edge, depth }, choices);
        return { ...explain(inCell), start, end, best, rule, inBestParse: true };
      });
    });
  }
  const rivals = others.map((rival) => ({
    tree: compareTrees(tree, weighed(rival), (label) => label).view.parsed,
    log10: toLog10(parser.logProbability(parse, rival)),
    entries: entriesOf(rival),
  }));
  return {
    kind: 'chart',
    isMaxRule: true,
    words: [...words],
    unknown: words.flatMap((word, position) => (parser.words.knows(word, position) ? [] : [position])),
    startSymbol: tree[0].label,
    cells: cellsOf(constituents.values(), explain, words),
    tree,
    rivals: rivals.length > 0 ? rivals : undefined,
    log10: toLog10(parser.logProbability(parse, first)),
    totalLog10: toLog10(parse.total),
  };
}
