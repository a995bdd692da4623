import { emptyLists, isCyclic, stronglyConnectedComponents } from '../util/graph';
import { closureOf, type Closure } from '../util/matrix';
import type { Binarised, Step } from './binarise';
import type { Count } from './count';
import type { Empty } from './empties';

/** A way for `parent` to span the same words as `child`: a unary step, or a binary one whose other child is empty. */
export interface UnaryEdge {
  id: number;
  parent: number;
  child: number;
  step: Step;
  /** Where `child` stands in `step.right`. */
  position: number;
  best: number;
  total: number;
  count: Count;
}

/** Symbols that all derive one another through unary edges, or one symbol on no cycle. */
export interface UnaryComponent {
  symbols: number[];
  cyclic: boolean;
  /** The edges to parents outside the component. */
  exits: UnaryEdge[];
}

export class UnaryGraph {
  readonly edges: UnaryEdge[] = [];
  readonly edgesOfChild: UnaryEdge[][];
  /** The components, children before parents. Symbols that are not the child of any edge are left out. */
  readonly components: UnaryComponent[] = [];
  private readonly closures = new Map<UnaryComponent, Closure | null>();

  constructor(
    { steps, symbolCount }: Pick<Binarised, 'steps' | 'symbolCount'>,
    empties: readonly (Empty | undefined)[],
  ) {
    this.edgesOfChild = emptyLists(symbolCount);
    for (const step of steps) {
      step.right.forEach((child, position) => {
        const other = step.right.length === 1 ? { best: 0, total: 0, count: 1n } : empties[step.right[1 - position]];
        if (!other) return;
        const [best, total] = [step.logProbability + other.best, step.logProbability + other.total];
        const edge = {
          id: this.edges.length,
          parent: step.left,
          child,
          step,
          position,
          best,
          total,
          count: other.count,
        };
        this.edges.push(edge);
        this.edgesOfChild[child].push(edge);
      });
    }

    const parents = this.edgesOfChild.map((edges) => edges.map((edge) => edge.parent));
    for (const symbols of stronglyConnectedComponents(parents).reverse()) {
      const edges = symbols.flatMap((symbol) => this.edgesOfChild[symbol]);
      if (edges.length === 0) continue;
      const members = new Set(symbols);
      // A probability above 1 on a cycle would make ever longer derivations ever better.
      for (const edge of edges) if (members.has(edge.parent)) edge.best = Math.min(edge.best, 0);
      const exits = edges.filter((edge) => !members.has(edge.parent));
      this.components.push({ symbols, cyclic: isCyclic(symbols, parents), exits });
    }
  }

  /**
   * The summed probability of all chains within a cyclic component, at `parent × size + child` by position in
   * `symbols`; `null` where that sum is infinite.
   */
  closure(component: UnaryComponent): Closure | null {
    let closure = this.closures.get(component);
    if (closure === undefined) {
      const { symbols } = component;
      const indexOf = new Map(symbols.map((symbol, index) => [symbol, index]));
      const edges = symbols.flatMap((symbol, column) =>
        this.edgesOfChild[symbol].flatMap(({ parent, total }) => {
          const row = indexOf.get(parent);
          return row === undefined ? [] : { row, column, log: total };
        }),
      );
      this.closures.set(component, (closure = closureOf(symbols.length, edges)));
    }
    return closure;
  }
}
