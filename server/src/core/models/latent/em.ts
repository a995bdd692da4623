import { sharedIntegers, type BinaryTrees } from './binarise';
import { CHUNKS, type EmChunk, type EmTables } from './em-chunks';
import { MAX_FLOATS, pastTheLimit, type Space } from './kernels';
import { floatsIn, layoutOf, runningTotals, stateTotals, type LatentCounts, type LatentStates } from './layout';
import { RuleEstimator } from './rule-weights';
import { START, type Skeleton } from './skeleton';
import type { Families } from './word-states';

/** The threads that EM runs on. `prepare` gives them the tables, and returns a function that performs chunks. */
export interface EmThreads {
  size: number;
  prepare: (tables: EmTables) => (chunks: EmChunk[]) => number[];
}

/** The training data. Only the first `treeCount` trees are used. */
export interface TrainingSet {
  skeleton: Skeleton;
  trees: BinaryTrees;
  treeCount: number;
  families: Families;
}

/**
 * EM over the hidden states of known trees, for one set of states. It uses all of `space`, and starts from the counts
 * that the caller writes into `view()`.
 */
export class Em {
  private readonly tables: EmTables;
  private readonly perform: (chunks: EmChunk[]) => number[];
  private readonly nodeCount: number;
  private readonly states: LatentStates;

  constructor(
    { skeleton, trees, treeCount, families }: TrainingSet,
    { cycles, lineages }: LatentStates,
    private readonly space: Space,
    threads: EmThreads,
  ) {
    if (floatsIn(skeleton, lineages).rules > MAX_FLOATS) throw pastTheLimit();
    const layout = layoutOf(skeleton, lineages);
    this.states = { cycles, lineages };
    this.nodeCount = trees.starts[treeCount];
    const vectorAt = sharedIntegers(
      runningTotals(trees.symbols.slice(0, this.nodeCount).map((symbol) => layout.widths[symbol])),
    );
    const { nodesByRule, ruleStarts } = groupByRule(trees.uses.subarray(0, this.nodeCount), skeleton.rules.length);
    const work = (rule: number): number =>
      (layout.blockAt[rule + 1] - layout.blockAt[rule]) * (ruleStarts[rule + 1] - ruleStarts[rule]);
    space.used = 0;
    this.tables = {
      memory: space.memory,
      ...{ layout, trees, treeCount, families, nodesByRule, ruleStarts, vectorAt },
      ruleOrder: Int32Array.from(skeleton.rules.keys()).sort((a, b) => work(b) - work(a)),
      insides: space.take(vectorAt.at(-1)!),
      outsides: space.take(vectorAt.at(-1)!),
      rules: space.take(layout.blockAt.at(-1)!),
      words: space.take(layout.entryAt.at(-1)!),
      guesses: space.take(layout.entryAt.at(-1)!),
      scratches: Array.from({ length: threads.size }, () =>
        space.take(Math.max(layout.largestRow + layout.largestBlock, RuleEstimator.scratchSize(layout))),
      ),
    };
    space.floats[this.tables.insides] = 1;
    this.perform = threads.prepare(this.tables);
  }

  /** Runs one iteration. Returns the log likelihood before it, without the constant factors P(word | tag). */
  iterate(smoothing: number): number {
    const totals = stateTotals(this.tables.layout, this.view());
    const chunks = [...Array(CHUNKS).keys()];
    this.perform(chunks.map((chunk) => ({ phase: 'estimate', chunk, totals, smoothing })));
    const likelihoods = this.perform(chunks.map((chunk) => ({ phase: 'weigh', chunk, totals })));
    this.perform(chunks.map((chunk) => ({ phase: 'count', chunk })));
    this.countWords();
    return likelihoods.reduce((a, b) => a + b);
  }

  /** Returns the counts without copying them. They are valid until `space` is used again. */
  view(): LatentCounts {
    const { layout, rules, words } = this.tables;
    const { floats } = this.space;
    return {
      ...this.states,
      rules: floats.subarray(rules, rules + layout.blockAt.at(-1)!),
      words: floats.subarray(words, words + layout.entryAt.at(-1)!),
    };
  }

  /** Estimates, by symbol and pair of states, the log likelihood lost by merging the pair (Petrov and others, 2006). */
  mergeLosses(): Float64Array[] {
    const { layout, trees, vectorAt, insides, outsides } = this.tables;
    const { floats } = this.space;
    const totals = stateTotals(layout, this.view());
    const losses = Array.from(layout.sizes, (size) => new Float64Array(size >> 1));
    const outside = new Float64Array(Math.max(...layout.sizes));
    for (let node = 1; node < this.nodeCount; node++) {
      const symbol = trees.symbols[node];
      if (symbol === START) continue;
      const [size, inside, first] = [layout.sizes[symbol], insides + vectorAt[node], layout.stateAt[symbol]];
      let sum = 0;
      for (let state = 0; state < size; state++) {
        outside[state] =
          floats[outsides + vectorAt[node] + state] / (trees.uses[node] < 0 ? floats[inside + state] : 1);
        sum += outside[state] * floats[inside + state];
      }
      for (let a = 0, b = 1; b < size; a += 2, b += 2) {
        if (outside[a] + outside[b] === 0) continue;
        const share = totals[first + a] / (totals[first + a] + totals[first + b]) || 0;
        const apart = outside[a] * floats[inside + a] + outside[b] * floats[inside + b];
        const joined = (outside[a] + outside[b]) * (share * floats[inside + a] + (1 - share) * floats[inside + b]);
        losses[symbol][a >> 1] -= Math.log(Math.max(sum - apart + joined, sum * 1e-9) / sum);
      }
    }
    return losses;
  }

  private countWords(): void {
    const { layout, trees, vectorAt, outsides, words } = this.tables;
    const { kernels } = this.space;
    kernels.clear(words, layout.entryAt.at(-1)!);
    for (let node = 1; node < this.nodeCount; node++) {
      const use = trees.uses[node];
      if (use < 0)
        kernels.addScaled(
          words + layout.entryAt[~use],
          outsides + vectorAt[node],
          layout.widths[trees.symbols[node]],
          1,
        );
    }
  }
}

function groupByRule(uses: Int32Array, ruleCount: number): Pick<EmTables, 'nodesByRule' | 'ruleStarts'> {
  const counts = new Int32Array(ruleCount);
  for (let node = 1; node < uses.length; node++) if (uses[node] >= 0) counts[uses[node]]++;
  const ruleStarts = runningTotals(counts);
  const [next, nodesByRule] = [ruleStarts.slice(), sharedIntegers(new Int32Array(ruleStarts[ruleCount]))];
  for (let node = 1; node < uses.length; node++) if (uses[node] >= 0) nodesByRule[next[uses[node]]++] = node;
  return { nodesByRule, ruleStarts };
}
