import type { ChartCell, ChartChild, ChartEntry, ChartView, TreeData } from '../../protocol/views';
import { toLog10 } from '../log-space';
import { append } from '../names';
import { entriesPerCell, MOST_RIVALS } from '../pcfg/explain-chart';
import { toTreeData, type Tree } from '../tree';
import { compareTrees } from '../treebank/compare-trees';
import { constituentKey, constituentsOf, type LatentConstituent } from './constituents';
import { NO_ITEM, WORD_EDGE } from './forest';
import { labelsOf, type Derivation } from './max-rule';
import type { LatentParse, LatentParser } from './parser';

/** The rule that a constituent's edge stands for, with the parts of a long phrase laid side by side again. */
function ruleOf(
  { item, edge, depth }: LatentConstituent,
  { forest, best }: LatentParse,
  { skeleton }: LatentParser,
  words: readonly string[],
): { score: number; rule: ChartEntry['rule'] } {
  const childOf = (own: number, label: string, score: number, isWord = false): ChartChild => ({
    label,
    isWord,
    start: forest.starts[own],
    end: forest.ends[own],
    best: toLog10(score),
  });
  const below = best.through(edge) - best.edgeScores[edge];
  let own = depth === 0 ? best.edgeScores[edge] : 0;
  const score = own + below;
  const next = labelsOf(forest, skeleton, item, edge).at(depth + 1);
  if (next !== undefined) return { score, rule: { log10: toLog10(own), children: [childOf(item, next, below)] } };

  const children: ChartChild[] = [];
  const waiting: number[] = [];
  function open(parent: number, taken: number): void {
    if (forest.rules[taken] === WORD_EDGE) children.push(childOf(parent, words[forest.starts[parent]], 0, true));
    else waiting.push(...[forest.rights[taken], forest.lefts[taken]].filter((child) => child !== NO_ITEM));
  }
  for (open(item, edge); waiting.length > 0;) {
    const child = waiting.pop()!;
    const label = labelsOf(forest, skeleton, child, best.edges[child]).at(0);
    if (label !== undefined) children.push(childOf(child, label, best.scores[child]));
    else {
      own += best.edgeScores[best.edges[child]];
      open(child, best.edges[child]);
    }
  }
  return { score, rule: { log10: toLog10(own), children } };
}

function cellsOf(
  constituents: Iterable<LatentConstituent>,
  parse: LatentParse,
  parser: LatentParser,
  words: readonly string[],
): ChartCell[] {
  const outsides = parser.logOutsides(parse);
  function explain(constituent: LatentConstituent): ChartEntry {
    const { label, probability, item, rank } = constituent;
    const { score, rule } = ruleOf(constituent, parse, parser, words);
    return {
      symbol: label,
      best: toLog10(score),
      inside: probability > 0 ? toLog10(Math.log(probability) + parse.total - outsides[item]) : null,
      outside: toLog10(outsides[item]),
      posterior: probability,
      inBestParse: rank !== undefined,
      rule,
    };
  }
  const bySpan = new Map<number, LatentConstituent[]>();
  for (const own of constituents) append(bySpan, own.start * (words.length + 1) + own.end, own);
  const last = Number.MAX_SAFE_INTEGER;
  return [...bySpan]
    .sort(([a], [b]) => a - b)
    .map(([, all]) => {
      const shown = all
        .sort((a, b) => (a.rank ?? last) - (b.rank ?? last) || b.probability - a.probability || a.depth - b.depth)
        .filter(({ rank }, at) => at < entriesPerCell(words.length) || rank !== undefined);
      return { start: all[0].start, end: all[0].end, entries: shown.map(explain), omitted: all.length - shown.length };
    });
}

export function explainLatent(
  parse: LatentParse,
  parser: LatentParser,
  words: readonly string[],
  treeOf: (derivation: Derivation) => Tree,
): ChartView {
  const [first, ...others] = parse.best.first(1 + MOST_RIVALS);
  const constituents = constituentsOf(parse, parser.skeleton, first);
  const weighed = (derivation: Derivation): TreeData =>
    toTreeData(treeOf(derivation)).map((node) =>
      node.kind === 'phrase' ? { ...node, posterior: constituents.get(constituentKey(node))?.probability } : node,
    );
  const tree = weighed(first);
  const rivals = others.map((rival) => ({
    tree: compareTrees(tree, weighed(rival), (label) => label).view.parsed,
    log10: toLog10(parser.logProbability(parse, rival)),
  }));
  return {
    kind: 'chart',
    isMaxRule: true,
    words: [...words],
    unknown: words.flatMap((word, position) => (parser.words.knows(word, position) ? [] : [position])),
    startSymbol: tree[0].label,
    cells: cellsOf(constituents.values(), parse, parser, words),
    tree,
    rivals: rivals.length > 0 ? rivals : undefined,
    log10: toLog10(parser.logProbability(parse, first)),
    totalLog10: toLog10(parse.total),
  };
}
