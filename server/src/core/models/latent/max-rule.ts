import { leaf, phrase, type Tree } from '../../corpus/tree';
import { NO_ITEM, WORD_EDGE, type Forest } from './forest';
import { shownLabel, type Skeleton } from './skeleton';

/** One parse of a forest: its items in preorder, each with its edge. */
export interface Derivation {
  items: number[];
  edges: number[];
  score: number;
}

interface Detour {
  from: Derivation;
  /** The position in `from` that takes another edge. All later positions take their best edge. */
  at: number;
  edge: number;
  score: number;
}

/** Ranks a forest's parses by the sum of their edges' scores. */
export class BestParses {
  /** By item: its best score, and the edge that gives it. */
  readonly scores: Float64Array;
  readonly edges: Int32Array;

  constructor(
    private readonly forest: Forest,
    readonly edgeScores: Float64Array,
  ) {
    this.scores = new Float64Array(forest.size).fill(-Infinity);
    this.edges = new Int32Array(forest.size);
    for (let item = forest.size - 1; item >= 0; item--) {
      for (let edge = forest.firstEdges[item]; edge < forest.firstEdges[item + 1]; edge++) {
        const score = this.through(edge);
        if (score <= this.scores[item]) continue;
        this.scores[item] = score;
        this.edges[item] = edge;
      }
    }
  }

  /**
   * Returns the best `count` parses, in order. Each is an earlier parse with one more detour, placed after that parse's
   * last detour (Lawler, 1972).
   */
  first(count: number): Derivation[] {
    const { firstEdges } = this.forest;
    const found = [this.derivation([], this.scores[0])];
    let detours: Detour[] = [];
    for (let fixed = 0; found.length < count;) {
      const from = found[found.length - 1];
      const worst = detours.length >= count - found.length ? detours[0].score : -Infinity;
      for (let at = fixed; at < from.items.length; at++) {
        const item = from.items[at];
        for (let edge = firstEdges[item]; edge < firstEdges[item + 1]; edge++) {
          const score = from.score - (this.scores[item] - this.through(edge));
          if (edge !== from.edges[at] && score > worst) detours.push({ from, at, edge, score });
        }
      }
      detours = detours.sort((a, b) => a.score - b.score).slice(found.length - count);
      const next = detours.pop();
      if (!next) break;
      found.push(this.derivation([...next.from.edges.slice(0, next.at), next.edge], next.score));
      fixed = next.at + 1;
    }
    return found;
  }

  /** The best score of an edge's item, if it takes that edge. */
  through(edge: number): number {
    const [left, right] = [this.forest.lefts[edge], this.forest.rights[edge]];
    return (
      this.edgeScores[edge] + (left === NO_ITEM ? 0 : this.scores[left]) + (right === NO_ITEM ? 0 : this.scores[right])
    );
  }

  private derivation(edges: number[], score: number): Derivation {
    const items: number[] = [];
    for (const waiting = [0]; waiting.length > 0;) {
      const item = waiting.pop()!;
      const edge = (edges[items.push(item) - 1] ??= this.edges[item]);
      for (const child of [this.forest.rights[edge], this.forest.lefts[edge]])
        if (child !== NO_ITEM) waiting.push(child);
    }
    return { items, edges, score };
  }
}

/** Turns a derivation into a tree with the treebank's labels. */
export function treeOf(
  { items, edges }: Derivation,
  forest: Forest,
  skeleton: Skeleton,
  words: readonly string[],
): Tree {
  const top: Tree[] = [];
  const waiting = [top];
  items.forEach((item, at) => {
    let siblings = waiting.pop()!;
    const rule = forest.rules[edges[at]];
    for (const label of labelsOf(forest, skeleton, item, edges[at])) {
      const children: Tree[] = [];
      siblings.push(phrase(label, children));
      siblings = children;
    }
    if (rule === WORD_EDGE) siblings.push(leaf(words[forest.starts[item]]));
    else waiting.push(siblings);
    if (forest.lefts[edges[at]] !== NO_ITEM) waiting.push(siblings);
  });
  return top[0];
}

/** Returns the labels of the nodes that an edge adds to a tree, from the top. */
export function labelsOf(forest: Forest, skeleton: Skeleton, item: number, edge: number): string[] {
  const rule = forest.rules[edge];
  const label = rule < 0 && rule !== WORD_EDGE ? null : shownLabel(skeleton.symbols[forest.symbols[item]]);
  return [...(label === null ? [] : [label]), ...(rule < 0 ? [] : skeleton.rules[rule].via)];
}
