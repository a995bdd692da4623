import { leaf, phrase, type Tree } from '../corpus/tree';
import { LimitError, type Checkpoint } from '../util/errors';
import { emptyLists } from '../util/graph';
import type { Step } from './binarise';
import type { Chart } from './chart';
import { lastStep, MAX_TREE_NODES, WORD, type Constituent, type ScoredExpansion } from './derivation';

interface Hyperedge {
  step: Step;
  children: Node[];
}

/** A derivation of a node: an edge, and the rank of the derivation that each child uses. */
interface Derivation {
  edge: Hyperedge;
  ranks: number[];
  score: number;
}

interface Node extends Constituent {
  best: number;
  /** The derivations found so far, likeliest first. The list is empty until one is asked for. */
  derivations: Derivation[];
  /** The candidates for the next derivation. They are absent until a second derivation is asked for. */
  candidates?: Derivation[];
  /** How many of `derivations` have had their neighbours made candidates. */
  expanded: number;
}

const scoreAt = (node: Node, rank: number): number => (rank === 0 ? node.best : node.derivations[rank].score);

function derivationOf(edge: Hyperedge, ranks = edge.children.map(() => 0)): Derivation {
  return {
    edge,
    ranks,
    score: edge.children.reduce((sum, child, at) => sum + scoreAt(child, ranks[at]), edge.step.logProbability),
  };
}

/**
 * The parses of a filled chart in order, each worked out only when it is asked for (Huang and Chiang, 2005, algorithm
 * 3). A derivation through a cycle builds on earlier ones of the same node, so cycles need no special case.
 */
class Ranker {
  private readonly nodes = new Map<number, Node | undefined>();
  private readonly stepsOf: Step[][];

  constructor(private readonly chart: Chart) {
    this.stepsOf = emptyLists(chart.grammar.symbolCount);
    for (const step of chart.grammar.steps) this.stepsOf[step.left].push(step);
  }

  node(symbol: number, start: number, end: number): Node | undefined {
    const { chart, nodes } = this;
    const key = chart.cell(start, end) * chart.symbolCount + symbol;
    if (!nodes.has(key)) {
      const best = start === end ? chart.grammar.empties[symbol]?.best : chart.scores[chart.find(symbol, start, end)];
      nodes.set(key, best === undefined ? undefined : { symbol, start, end, best, derivations: [], expanded: 0 });
    }
    return nodes.get(key);
  }

  /** Computes the node's derivation of this rank, and returns whether it exists. The lower ranks must already exist. */
  reach(target: Node, rank: number): boolean {
    const isDone = (node: Node, wanted: number): boolean =>
      this.known(node).length > wanted || (node.candidates?.length === 0 && node.expanded === node.derivations.length);
    for (const waiting = [{ node: target, rank }]; waiting.length > 0;) {
      const { node, rank: wanted } = waiting[waiting.length - 1];
      if (isDone(node, wanted)) {
        waiting.pop();
        continue;
      }
      const { edge, ranks } = node.derivations[node.derivations.length - 1];
      // The second child advances only while the first is at rank 0, so that no pair of ranks is generated twice.
      const advancing = [...ranks.keys()].filter((at) => at === 0 || ranks[0] === 0);
      const lacking = advancing.find((at) => !isDone(edge.children[at], ranks[at] + 1));
      if (lacking !== undefined) {
        waiting.push({ node: edge.children[lacking], rank: ranks[lacking] + 1 });
        continue;
      }
      const candidates = (node.candidates ??= this.otherEdges(node).map((other) => derivationOf(other)));
      for (const at of advancing)
        if (edge.children[at].derivations.length > ranks[at] + 1)
          candidates.push(derivationOf(edge, ranks.with(at, ranks[at] + 1)));
      node.expanded++;
      const next = candidates.reduce((best, { score }, at) => (score > candidates[best].score ? at : best), 0);
      node.derivations.push(...candidates.splice(next, 1));
    }
    return target.derivations.length > rank;
  }

  tree(root: Node, rank: number): Tree {
    const top: Tree[] = [];
    const waiting = [{ node: root, rank, siblings: top }];
    for (let next = waiting.pop(), size = 0; next; next = waiting.pop()) {
      if (++size > MAX_TREE_NODES) throw new LimitError(`The tree is past the limit of ${MAX_TREE_NODES} nodes.`);
      const { node, siblings } = next;
      const { edge, ranks } = this.known(node)[next.rank];
      const label = this.chart.grammar.labelOf(node.symbol);
      const children = label === null ? siblings : [];
      if (label !== null) siblings.push(phrase(label, children));
      if (edge.children.length === 0 && node.start < node.end) children.push(leaf(this.chart.words[node.start]));
      for (let at = ranks.length - 1; at >= 0; at--)
        waiting.push({ node: edge.children[at], rank: ranks[at], siblings: children });
    }
    return top[0];
  }

  /** The nodes that `tree` shows, parents first, each with its rule as the user wrote it. */
  expansions(root: Node, rank: number): ScoredExpansion[] {
    const found: ScoredExpansion[] = [];
    const waiting: { node: Node; rank: number; parent?: ScoredExpansion }[] = [{ node: root, rank }];
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      const { symbol, start, end } = next.node;
      const { edge, ranks, score } = this.known(next.node)[next.rank];
      let { parent } = next;
      if (!parent || this.chart.grammar.labelOf(symbol) !== null) {
        parent?.children.push({ symbol, start, end, score });
        found.push((parent = { symbol, start, end, score, rule: edge.step.rule, logProbability: 0, children: [] }));
      }
      parent.logProbability += edge.step.logProbability;
      if (edge.children.length === 0 && start < end) parent.children.push({ symbol: WORD, start, end, score: 0 });
      for (let at = ranks.length - 1; at >= 0; at--) waiting.push({ node: edge.children[at], rank: ranks[at], parent });
    }
    return found;
  }

  /** Returns the node's derivations so far. The first is the chart's best derivation, which contains no cycle. */
  private known(node: Node): Derivation[] {
    if (node.derivations.length > 0) return node.derivations;
    const { step, children } = lastStep(this.chart, node);
    const below = children
      .filter(({ symbol }) => symbol !== WORD)
      .map(({ symbol, start, end }) => this.node(symbol, start, end)!);
    node.derivations.push({ edge: { step, children: below }, ranks: below.map(() => 0), score: node.best });
    return node.derivations;
  }

  private otherEdges({ symbol, start, end, derivations: [{ edge: first }] }: Node): Hyperedge[] {
    const edges: Hyperedge[] = [];
    const offer = (step: Step, ...children: (Node | undefined)[]): void => {
      const isFirst = step === first.step && children[0] === first.children[0];
      if (!isFirst && !children.includes(undefined)) edges.push({ step, children: children as Node[] });
    };
    if (end === start + 1) for (const step of this.chart.analyses[start].steps) if (step.left === symbol) offer(step);
    const rules = this.chart.bracketing?.rulesAt(start, end);
    if (rules) {
      for (const { parent, step, position } of rules.unary.edges) {
        const split = position === 0 ? end : start;
        if (parent === symbol)
          offer(
            step,
            ...step.right.map((child, at) => this.node(child, at === 0 ? start : split, at === 0 ? split : end)),
          );
      }
      this.chart.grammar.binarySteps.forEach((step, index) => {
        for (let split = start + 1; rules.stepParent[index] === symbol && split < end; split++)
          offer(step, this.node(step.right[0], start, split), this.node(step.right[1], split, end));
      });
      return edges;
    }
    for (const step of this.stepsOf[symbol]) {
      const [left, right] = step.right;
      if (step.right.length === 0 && start === end) offer(step);
      if (step.right.length === 1) offer(step, this.node(left, start, end));
      for (let split = start; step.right.length === 2 && split <= end; split++) {
        const second = this.node(right, split, end);
        if (second) offer(step, this.node(left, start, split), second);
      }
    }
    return edges;
  }
}

/** Yields all the parses, likeliest first. If the rules have a cycle, it may never end. */
export function* rankedParses(
  chart: Chart,
  checkpoint?: Checkpoint,
): Generator<{ tree: Tree; logProbability: number; expansions: () => ScoredExpansion[] }> {
  const ranker = new Ranker(chart);
  const root = ranker.node(chart.grammar.source.start, 0, chart.length);
  for (let rank = 0; root && ranker.reach(root, rank); rank++) {
    checkpoint?.();
    yield {
      tree: ranker.tree(root, rank),
      logProbability: scoreAt(root, rank),
      expansions: () => ranker.expansions(root, rank),
    };
  }
}
