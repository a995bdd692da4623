import { counted } from '../../../protocol/numbers';
import { DEFAULT_SETTINGS } from '../../../protocol/settings';
import type { Curve } from '../../../protocol/views';
import { taggedWords, type Tree } from '../../corpus/tree';
import { compareBrackets } from '../../evaluation/trees/bracket-score';
import { figuresOf } from '../../evaluation/trees/figures';
import { startPool, type ThreadPool } from '../../interfaces/host';
import type { OptionValues } from '../../interfaces/option-schema';
import type { TrainingOptions } from '../../interfaces/training-options';
import { LimitError, UserError } from '../../util/errors';
import type { Monitor } from '../../util/monitor';
import { complete, type Steps } from '../../util/steps';
import { DEFAULT_MARKOVISATION, RuleCounter, type GrammarCounts } from '../pcfg/count-rules';
import { Binariser } from './binarise';
import type { EmThreads, TrainingSet } from './em';
import { MAX_FLOATS } from './kernels';
import { floatsIn } from './layout';
import { LatentLexicon } from './lexicon';
import { LatentModel } from './model';
import type { PARSER_OPTIONS } from './options';
import { pack, unpack, type PackedCounts } from './packed';
import { emTask } from './pool-tasks';
import { baseCounts, defaultCycles, entryCountsOf, SplitMergeTrainer } from './train';
import type { LatentModelData } from './trained';

const HELD_OUT_SHARE = 0.1;
const MAX_HELD_OUT = 300;
/** Each scoring thread builds its own lexicon, so more threads are not worth it for so few trees. */
const MAX_SCORING_THREADS = 3;
/** The limit on the size of a product of grammars. It leaves room for the coarser grammars and the charts. */
const MAX_FLOATS_IN_A_PRODUCT = 0.75 * MAX_FLOATS;

class Stopped extends Error {}

function threadsOf(pool: ThreadPool): EmThreads {
  return {
    size: pool.size,
    prepare(tables) {
      pool.prepare('em', tables);
      const perform = emTask(tables, 0);
      return (chunks) => pool.map(chunks, perform);
    },
  };
}

function markovised(trees: readonly Tree[]): GrammarCounts {
  const counter = new RuleCounter(DEFAULT_MARKOVISATION);
  for (const tree of trees) counter.add(tree);
  return counter.finish();
}

/** Holds out trees at even intervals, since each file of a treebank is often of one genre. */
function holdOut(trees: readonly Tree[]): { kept: Tree[]; heldOut: Tree[] } {
  const count = Math.min(MAX_HELD_OUT, Math.floor(trees.length * HELD_OUT_SHARE));
  const isHeld = (at: number): boolean =>
    Math.floor(((at + 1) * count) / trees.length) > Math.floor((at * count) / trees.length);
  return { kept: trees.filter((_, at) => !isHeld(at)), heldOut: trees.filter((_, at) => isHeld(at)) };
}

/** One run of `train parser`. The held-out trees only measure its progress, and are added to the model at the end. */
export class ParserTraining {
  private readonly heldOut: Tree[];
  private readonly set: TrainingSet;
  private readonly lexicon: LatentLexicon;
  private readonly soFar: Omit<LatentModelData, 'grammars'>;
  private readonly cycles: number;
  private readonly grammarCount: number;
  /** The grammars so far. The first is stored after each of its cycles, and the others once they are finished. */
  private readonly grammars: PackedCounts[] = [];
  private readonly points: Curve['points'] = [];

  constructor(
    private readonly trees: readonly Tree[],
    private readonly options: TrainingOptions & OptionValues<typeof PARSER_OPTIONS>,
    private readonly monitor: Monitor,
  ) {
    const { kept, heldOut } = holdOut(trees);
    const binariser = new Binariser();
    for (const tree of [...kept, ...heldOut]) binariser.add(tree);
    const { skeleton, trees: binary } = binariser.finish();
    const entryCounts = entryCountsOf({ skeleton, trees: binary, treeCount: kept.length });
    this.heldOut = heldOut;
    this.lexicon = new LatentLexicon(skeleton, entryCounts);
    this.set = { skeleton, trees: binary, treeCount: kept.length, families: this.lexicon.kin.families };
    this.soFar = { seed: options.seed, skeleton, entryCounts, fallback: markovised(kept) };
    this.cycles = options.cycles ?? defaultCycles(this.set);
    this.grammarCount = options.grammars;
  }

  *run(): Steps<LatentModel> {
    yield* this.withTrainer((trainer) => this.growUntilStopped(trainer));
    const { grammars, cycles, grammarCount, set } = this;
    if (grammars.length === 0)
      throw new UserError('training was stopped before its first cycle ended, so there is no parser to keep');
    if (grammars[0].cycles < cycles)
      this.monitor.warn(`Stopped after ${grammars[0].cycles} of ${counted(cycles, 'cycle')}.`);
    else if (grammars.length < grammarCount)
      this.monitor.warn(`Stopped after ${grammars.length} of ${grammarCount} grammars.`);

    const whole = { ...set, treeCount: this.trees.length };
    // An interrupted trainer's threads may still be writing, so this step uses a new trainer with separate memory.
    const settled = yield* this.withTrainer((trainer) => this.settle(trainer, whole));
    return new LatentModel({
      ...this.soFar,
      entryCounts: entryCountsOf(whole),
      grammars: settled,
      fallback: markovised(this.trees),
    });
  }

  private *withTrainer<Result>(work: (trainer: SplitMergeTrainer) => Steps<Result>): Steps<Result> {
    const pool = startPool(this.options.threads);
    try {
      return yield* work(new SplitMergeTrainer(threadsOf(pool)));
    } finally {
      pool.terminate();
    }
  }

  private *settle(trainer: SplitMergeTrainer, whole: TrainingSet): Steps<PackedCounts[]> {
    const settled: PackedCounts[] = [];
    for (const packed of this.grammars) {
      const report = (done: number): void =>
        this.report('Adding the held-out trees', (settled.length + done) / this.grammars.length);
      settled.push(pack(whole.skeleton, yield* trainer.settle(whole, unpack(whole.skeleton, packed), report)));
    }
    return settled;
  }

  private *growUntilStopped(trainer: SplitMergeTrainer): Steps<void> {
    const { interruptibly } = this.options;
    if (interruptibly) interruptibly(() => complete(this.growAll(trainer)));
    else yield* this.growAll(trainer);
  }

  private *growAll(trainer: SplitMergeTrainer): Steps<void> {
    try {
      for (let index = 0; index < this.grammarCount && this.hasRoom(); index++) yield* this.grow(trainer, index);
    } catch (error) {
      if (error instanceof LimitError && this.grammars.length > 0) this.monitor.warn(error.message);
      else if (!(error instanceof Stopped)) throw error;
    }
  }

  private hasRoom(): boolean {
    const { grammars, set } = this;
    const size = grammars.length === 0 ? 0 : floatsIn(set.skeleton, grammars[0].lineages).rules;
    if (size * (grammars.length + 1) <= MAX_FLOATS_IN_A_PRODUCT) return true;
    this.monitor.warn('Another grammar would take the parser past its limit of 2 GB. Fewer cycles make smaller ones.');
    return false;
  }

  private *grow(trainer: SplitMergeTrainer, index: number): Steps<void> {
    const { set, cycles } = this;
    const which = this.grammarCount === 1 ? 'Cycle' : `Grammar ${index + 1} of ${this.grammarCount}, cycle`;
    for (let counts = baseCounts(set); counts.cycles < cycles;) {
      const name = `${which} ${counts.cycles + 1} of ${cycles}`;
      counts = yield* trainer.cycle(set, counts, this.soFar.seed + index, (fraction) => this.step(name, fraction));
      if (index > 0 && counts.cycles < cycles) continue;
      this.grammars[index] = pack(set.skeleton, counts);
      if (this.heldOut.length > 0) this.scoreHeldOut(name, index * cycles + counts.cycles);
    }
  }

  private scoreHeldOut(name: string, x: number): void {
    const model = new LatentModel({ ...this.soFar, grammars: [...this.grammars] }, this.lexicon);
    const gold = this.heldOut;
    const onProgress = (fraction: number): void => this.step(`${name}: scoring`, fraction);
    const all = this.options.threads;
    const threads = all && { ...all, count: Math.min(all.count, MAX_SCORING_THREADS) };
    try {
      const sentences = gold.map((tree) => ({ words: taggedWords(tree).words }));
      const parsed = model.decodeAll(sentences, { ...DEFAULT_SETTINGS.parser, threads, onProgress });
      const y = figuresOf(gold.map((tree, at) => compareBrackets(tree, parsed[at].tree))).f1;
      this.points.push({ x, y: Number(y.toFixed(2)) });
      this.report(`${name}: F1 ${y.toFixed(2)} on ${counted(gold.length, 'held-out tree')}`);
    } finally {
      model.terminatePool();
    }
  }

  private step(message: string, fraction: number): void {
    if (this.options.isStopped?.()) throw new Stopped();
    this.report(message, fraction);
  }

  private report(message: string, fraction?: number): void {
    this.monitor.report({
      message,
      fraction,
      curve: { xLabel: 'Cycle', yLabel: 'Held-out F1', points: [...this.points] },
    });
  }
}
