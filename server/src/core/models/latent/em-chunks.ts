import type { BinaryTrees } from './binarise';
import { MIN_INSIDE, powerOfTwo, Space } from './kernels';
import { inverseShares, type Layout } from './layout';
import { RuleEstimator } from './rule-weights';
import { FAMILY_LEVELS, FamilyVotes, TAG_SHARE, WORD_PRIOR, type Families } from './word-states';

/** Every phase is cut into this many chunks. They share no sum, so the number of threads never changes the result. */
export const CHUNKS = 48;

/** A state with a lower posterior at a node is skipped, which saves most of the work of the outside pass. */
const MIN_POSTERIOR = 1e-3;

/** The data that the threads of one run of EM share. The plain numbers are offsets in `memory`. */
export interface EmTables {
  memory: WebAssembly.Memory;
  layout: Layout;
  trees: BinaryTrees;
  treeCount: number;
  families: Families;
  /** The nodes, grouped by rule, and the index at which each rule's group starts. */
  nodesByRule: Int32Array;
  ruleStarts: Int32Array;
  /** The rules, sorted so that those with the most work come first. */
  ruleOrder: Int32Array;
  /** Each node's offset from `insides` and from `outsides`. A word has its posteriors in place of outsides. */
  vectorAt: Int32Array;
  insides: number;
  outsides: number;
  /** This array holds in turn the rule counts and the probabilities that are estimated from them. */
  rules: number;
  words: number;
  /** Each word's state distribution as guessed from its families, laid out like `words`. */
  guesses: number;
  /** For each thread, room for a row and a block, or for a `RuleEstimator`. */
  scratches: number[];
}

export type EmChunk = { chunk: number } & (
  | { phase: 'estimate'; totals: Float64Array; smoothing: number }
  | { phase: 'weigh'; totals: Float64Array }
  | { phase: 'count' }
);

/** One thread's part in EM. An iteration estimates probabilities, weighs the states of each tree, and counts. */
export class EmWorker {
  private readonly space: Space;
  private readonly row: number;
  private readonly block: number;

  constructor(
    private readonly tables: EmTables,
    thread: number,
  ) {
    this.space = new Space(tables.memory);
    this.row = tables.scratches[thread];
    this.block = this.row + tables.layout.largestRow;
  }

  /**
   * Performs one chunk. The `weigh` phase returns the log probability of its trees, without the factors P(word | tag).
   */
  perform(work: EmChunk): number {
    if (work.phase === 'weigh') return this.weighTrees(work.chunk, work.totals);
    const { ruleOrder, layout, families, rules } = this.tables;
    const estimator =
      work.phase === 'estimate' && new RuleEstimator(this.space, layout, work.totals, this.row, work.smoothing);
    for (let rank = work.chunk; rank < ruleOrder.length; rank += CHUNKS) {
      if (estimator) estimator.estimate(ruleOrder[rank], rules + layout.blockAt[ruleOrder[rank]]);
      else this.countRule(ruleOrder[rank]);
    }
    if (estimator) for (let tag = work.chunk; tag < families.entriesOfTag.length; tag += CHUNKS) this.guessWords(tag);
    return 0;
  }

  private guessWords(tag: number): void {
    const { layout, families, words, guesses } = this.tables;
    const { floats } = this.space;
    const votes = new FamilyVotes(layout, families, tag, floats.subarray(words));
    for (const entry of families.entriesOfTag[tag]) {
      const wordFamilies = families.ofEntry.subarray(entry * FAMILY_LEVELS, (entry + 1) * FAMILY_LEVELS);
      votes.guess(wordFamilies, entry, floats, guesses + layout.entryAt[entry]);
    }
  }

  private weighTrees(chunk: number, totals: Float64Array): number {
    const { trees, treeCount, layout } = this.tables;
    const inversePriors = inverseShares(layout, totals);
    let likelihood = 0;
    for (
      let tree = Math.floor((chunk * treeCount) / CHUNKS);
      tree < Math.floor(((chunk + 1) * treeCount) / CHUNKS);
      tree++
    ) {
      likelihood += this.weighTree(trees.starts[tree], trees.starts[tree + 1], inversePriors);
    }
    return likelihood;
  }

  /**
   * Runs inside-outside on one tree. It leaves each phrase's outsides scaled so that outside · probability · the
   * children's insides is a posterior.
   */
  private weighTree(first: number, end: number, inversePriors: Float64Array): number {
    const { floats, kernels } = this.space;
    const { row, tables } = this;
    const { vectorAt, insides, outsides, rules } = tables;
    const { symbols, uses, lefts, rights } = tables.trees;
    const { sizes, widths, blockAt } = tables.layout;
    const exponents = new Int32Array(end - first);
    let exponent = 0;
    for (let node = first; node < end; node++) {
      const [symbol, inside] = [symbols[node], insides + vectorAt[node]];
      if (uses[node] < 0) this.weighWord(node, inversePriors);
      else {
        const [rows, width] = [sizes[symbols[lefts[node]]], widths[symbols[rights[node]]]];
        kernels.setOuter(row, insides + vectorAt[lefts[node]], rows, insides + vectorAt[rights[node]], width, 1);
        kernels.clear(inside, widths[symbol]);
        kernels.addProducts(inside, rules + blockAt[uses[node]], sizes[symbol], row, rows * width);
      }
      exponent += exponents[node - first] = kernels.normalise(inside, widths[symbol], MIN_INSIDE);
    }

    const rootInside = floats[insides + vectorAt[end - 1]];
    kernels.clear(outsides + vectorAt[first], vectorAt[end] - vectorAt[first]);
    floats[outsides + vectorAt[end - 1]] = 1 / rootInside;
    for (let node = end - 1; node >= first; node--) {
      const [symbol, inside, outside] = [symbols[node], insides + vectorAt[node], outsides + vectorAt[node]];
      if (uses[node] < 0) {
        kernels.multiply(outside, inside, widths[symbol]);
        continue;
      }
      const scale = powerOfTwo(-exponents[node - first]);
      kernels.keepLikely(outside, inside, widths[symbol], MIN_POSTERIOR, scale);
      // The weight of the skipped states goes to the other states, so that each node still counts once.
      const kept = kernels.keepLikely(outside, inside, widths[symbol], 0, 1) / scale;
      kernels.keepLikely(outside, inside, widths[symbol], 0, 1 / kept);
      const [left, right] = [vectorAt[lefts[node]], vectorAt[rights[node]]];
      const [rows, width] = [sizes[symbols[lefts[node]]], widths[symbols[rights[node]]]];
      kernels.sumRows(row, rules + blockAt[uses[node]], sizes[symbol], outside, rows * width);
      const leftOutside = lefts[node] === 0 ? this.block : outsides + left;
      kernels.passDown(row, insides + left, leftOutside, rows, insides + right, outsides + right, width, 1);
    }
    return Math.log(rootInside) + exponent * Math.LN2;
  }

  /** Writes P(state | tag, word) / P(state | tag). It leaves this occurrence out, as if the sentence were new. */
  private weighWord(node: number, inversePriors: Float64Array): void {
    const { floats } = this.space;
    const { trees, layout, vectorAt, insides, outsides, words, guesses } = this.tables;
    const [tag, entryAt] = [trees.symbols[node], layout.entryAt[~trees.uses[node]]];
    const [size, inside, posteriors] = [layout.sizes[tag], insides + vectorAt[node], outsides + vectorAt[node]];
    let sum = 0;
    for (let state = 0; state < size; state++) {
      const others = Math.max(0, floats[words + entryAt + state] - floats[posteriors + state]);
      sum += floats[inside + state] = others + WORD_PRIOR * floats[guesses + entryAt + state];
    }
    const [scale, first] = [(1 - TAG_SHARE) / sum, layout.stateAt[tag]];
    for (let state = 0; state < size; state++) {
      floats[inside + state] = floats[inside + state] * scale * inversePriors[first + state] + TAG_SHARE;
    }
  }

  private countRule(rule: number): void {
    const { kernels } = this.space;
    const { row, block } = this;
    const { layout, trees, nodesByRule, ruleStarts, vectorAt, insides, outsides, rules } = this.tables;
    const [size, rows, width] = [
      layout.sizes[layout.parents[rule]],
      layout.sizes[layout.lefts[rule]],
      layout.widths[layout.rights[rule]],
    ];
    kernels.clear(block, size * rows * width);
    for (let at = ruleStarts[rule]; at < ruleStarts[rule + 1]; at++) {
      const node = nodesByRule[at];
      kernels.setOuter(
        row,
        insides + vectorAt[trees.lefts[node]],
        rows,
        insides + vectorAt[trees.rights[node]],
        width,
        1,
      );
      kernels.addOuter(block, rows * width, outsides + vectorAt[node], size, row, rows * width, 1);
    }
    kernels.multiply(rules + layout.blockAt[rule], block, size * rows * width);
  }
}
