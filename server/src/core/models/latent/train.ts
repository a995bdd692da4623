import { seededRandom } from '../../util/random';
import type { Steps } from '../../util/steps';
import { Em, type EmThreads, type TrainingSet } from './em';
import { Space } from './kernels';
import { emptyCounts, layoutOf, type LatentCounts } from './layout';
import { mergeStates, splitCounts, splitStates } from './split-merge';

const SPLIT_ITERATIONS = 25;
/**
 * The first iterations smooth very little, or the halves of a split would be pulled together before they specialise.
 */
const LOOSE_ITERATIONS = 12;
const LOOSE_SMOOTHING = 0.01;
/**
 * Early cycles smooth less, because smoothing compounds over iterations and would undo a small treebank's first splits.
 */
const EARLY_CYCLES = 3;
const EARLY_SMOOTHING = 0.2;
const MERGE_ITERATIONS = 8;
const SETTLING_ITERATIONS = 4;

const smoothingIn = (cycle: number): number => (cycle <= EARLY_CYCLES ? EARLY_SMOOTHING : 1);

/** A callback that gets the finished fraction of a cycle after each iteration. It may throw to cancel the cycle. */
type OnIteration = (fraction: number) => void;

/** The plain counts of a training set: the grammar before any split. */
export function baseCounts({ skeleton, trees, treeCount }: TrainingSet): LatentCounts {
  const counts = emptyCounts(
    skeleton,
    0,
    skeleton.symbols.map(() => [0]),
  );
  const { blockAt, entryAt } = layoutOf(skeleton, counts.lineages);
  for (const use of trees.uses.subarray(1, trees.starts[treeCount])) {
    if (use < 0) counts.words[entryAt[~use]]++;
    else counts.rules[blockAt[use]]++;
  }
  return counts;
}

/** Returns how often each lexicon entry occurs in a training set. */
export function entryCountsOf({ skeleton, trees, treeCount }: Omit<TrainingSet, 'families'>): Int32Array {
  const counts = new Int32Array(skeleton.entries.length);
  for (const use of trees.uses.subarray(1, trees.starts[treeCount])) if (use < 0) counts[~use]++;
  return counts;
}

/** For each cycle, the smallest number of training words at which that cycle helps. */
const MIN_WORDS_BY_CYCLE = [0, 0, 0, 2000, 60_000];

export function defaultCycles(set: TrainingSet): number {
  const words = entryCountsOf(set).reduce((a, b) => a + b, 0);
  return MIN_WORDS_BY_CYCLE.filter((minWords) => words >= minWords).length;
}

/** Split, EM, merge and smooth (Petrov and others, 2006). Each iteration of EM is one step. */
export class SplitMergeTrainer {
  private readonly space = new Space();

  constructor(private readonly threads: EmThreads) {}

  *cycle(set: TrainingSet, counts: LatentCounts, seed: number, onIteration: OnIteration): Steps<LatentCounts> {
    const random = seededRandom(Math.imul(seed, 0x9e3779b1) + counts.cycles * 0x85ebca6b);
    const share = SPLIT_ITERATIONS / (SPLIT_ITERATIONS + MERGE_ITERATIONS);
    const split = new Em(set, splitStates(counts), this.space, this.threads);
    splitCounts(set.skeleton, counts, split.view(), random);
    for (let done = 1; done <= SPLIT_ITERATIONS; done++) {
      split.iterate(done <= LOOSE_ITERATIONS ? LOOSE_SMOOTHING : smoothingIn(counts.cycles + 1));
      onIteration((share * done) / SPLIT_ITERATIONS);
      yield;
    }
    const merged = mergeStates(set.skeleton, split.view(), split.mergeLosses());
    return yield* this.refine(set, merged, MERGE_ITERATIONS, (done) => onIteration(share + done * (1 - share)));
  }

  /** Trains a grammar on trees that it has not seen, without changing its states. */
  settle(set: TrainingSet, counts: LatentCounts, onIteration: OnIteration): Steps<LatentCounts> {
    return this.refine(set, counts, SETTLING_ITERATIONS, onIteration);
  }

  /** Runs EM on `counts`, and updates them in place. */
  private *refine(
    set: TrainingSet,
    counts: LatentCounts,
    iterations: number,
    onIteration: OnIteration,
  ): Steps<LatentCounts> {
    const em = new Em(set, counts, this.space, this.threads);
    copy(counts, em.view());
    for (let done = 1; done <= iterations; done++) {
      em.iterate(smoothingIn(counts.cycles));
      onIteration(done / iterations);
      yield;
    }
    copy(em.view(), counts);
    return counts;
  }
}

function copy(from: LatentCounts, to: LatentCounts): void {
  to.rules.set(from.rules);
  to.words.set(from.words);
}
