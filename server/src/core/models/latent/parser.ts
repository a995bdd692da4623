import type { GivenBracket } from '../../corpus/tree';
import type { Checkpoint } from '../../util/errors';
import { logAdd } from '../../util/log-space';
import { BaseChart } from './base-chart';
import { BaseGrammar } from './base-grammar';
import type { Forest } from './forest';
import { GivenSpans } from './given';
import { LatentGrammar, type GrammarTables } from './grammar';
import { Space } from './kernels';
import type { LatentLexicon } from './lexicon';
import { likelyForest } from './likely-forest';
import { BestParses, type Derivation } from './max-rule';
import type { ParserTables } from './parser-tables';
import type { Skeleton } from './skeleton';
import { ForestWeights, type Readings } from './weigh-forest';

/** The posterior thresholds for pruning with the unsplit grammar. Each is tried if the one before leaves no parse. */
const BASE_THRESHOLDS = [1e-4, 1e-7, 1e-12, 0];
/** The thresholds for the edges of each finer pass, used in the same way. */
const FINE_THRESHOLDS = [1e-5, 1e-8];
/** This is added to each posterior, so that one grammar of a product cannot rule an edge out. */
const MIN_VOTE = 1e-12;

export interface LatentInput {
  words: readonly string[];
  tags?: readonly (string | null)[];
  brackets?: readonly GivenBracket[];
}

/**
 * The result of parsing a sentence. For a product of grammars, the posteriors are averaged directly, and the other
 * values as logarithms.
 */
export interface LatentParse {
  forest: Forest;
  readings: Readings;
  /** The posterior of each edge. */
  posteriors: Float64Array;
  /** The parses, ranked by the product of their rules' posteriors. */
  best: BestParses;
  /** ln of the sum of the forest's parses. */
  total: number;
}

/**
 * Parses coarse to fine, and then decodes by max-rule-product (Petrov and Klein, 2007), with one grammar or a product
 * of grammars (Petrov, 2010).
 */
export class LatentParser {
  private readonly space: Space;
  private readonly base: BaseGrammar;
  private readonly pruners: LatentGrammar[];
  private readonly voters: LatentGrammar[];
  readonly skeleton: Skeleton;

  constructor(
    { skeleton, memory, base, pruners, voters }: ParserTables,
    readonly words: LatentLexicon,
  ) {
    const ready = (tables: GrammarTables): LatentGrammar =>
      new LatentGrammar(skeleton, words.kin.families, tables, this.space);
    this.skeleton = skeleton;
    this.space = new Space(memory);
    this.base = new BaseGrammar(skeleton, base);
    this.pruners = pruners.map(ready);
    this.voters = voters.map(ready);
  }

  /** Parses a sentence. Returns `undefined` if the unsplit rules cannot join the words. */
  parse({ words, tags, brackets }: LatentInput, checkpoint?: Checkpoint): LatentParse | undefined {
    const readings = words.map((word, position) => this.words.readings(word, position, tags?.[position] ?? null));
    let forest = this.withScratchSpace(() => {
      const tagged = readings.map((wordReadings) => ({
        tags: [...wordReadings.keys()],
        emissions: [...wordReadings.values()].map(({ emission }) => emission),
      }));
      const chart = new BaseChart(
        this.base,
        this.space,
        tagged,
        new GivenSpans(this.skeleton, words.length, brackets),
        checkpoint,
      );
      return chart.hasParse
        ? firstFound(BASE_THRESHOLDS, (threshold) => likelyForest(chart, threshold, checkpoint))
        : undefined;
    });
    if (!forest) return undefined;
    for (const grammar of this.pruners) {
      checkpoint?.();
      const whole: Forest = forest;
      const posteriors = this.withScratchSpace(() => new ForestWeights(whole, grammar, readings).posteriors());
      forest =
        firstFound(FINE_THRESHOLDS, (threshold) => whole.pruned((edge) => posteriors[edge] > threshold)) ?? whole;
    }
    return this.vote(forest, readings, checkpoint);
  }

  /** ln P(tree), summed over the states of its nodes. */
  logProbability({ forest, readings }: LatentParse, { edges }: Derivation): number {
    const treeEdges = new Set(edges);
    const tree = forest.pruned((edge) => treeEdges.has(edge))!;
    return this.mean((grammar) => new ForestWeights(tree, grammar, readings).total);
  }

  /** By item: ln of the grammars' mean outside probability. */
  logOutsides({ forest, readings }: LatentParse): Float64Array {
    const [sums, outsides] = [new Float64Array(forest.size).fill(-Infinity), new Float64Array(forest.size)];
    for (const grammar of this.voters) {
      this.withScratchSpace(() => new ForestWeights(forest, grammar, readings).posteriors(outsides));
      outsides.forEach((outside, item) => (sums[item] = logAdd(sums[item], outside - Math.log(this.voters.length))));
    }
    return sums;
  }

  private vote(forest: Forest, readings: Readings, checkpoint?: Checkpoint): LatentParse {
    const { length } = forest.rules;
    const [posteriors, scores, share] = [new Float64Array(length), new Float64Array(length), 1 / this.voters.length];
    const total = this.mean((grammar) => {
      checkpoint?.();
      const weights = new ForestWeights(forest, grammar, readings);
      weights.posteriors().forEach((posterior, edge) => {
        posteriors[edge] += share * posterior;
        scores[edge] += share * Math.log(Math.min(1, posterior + MIN_VOTE));
      });
      return weights.total;
    });
    return { forest, readings, posteriors, best: new BestParses(forest, scores), total };
  }

  private mean(measure: (grammar: LatentGrammar) => number): number {
    return (
      this.voters.reduce((sum, grammar) => sum + this.withScratchSpace(() => measure(grammar)), 0) / this.voters.length
    );
  }

  private withScratchSpace<Result>(work: () => Result): Result {
    const { used } = this.space;
    try {
      return work();
    } finally {
      this.space.used = used;
    }
  }
}

function firstFound(
  thresholds: readonly number[],
  prune: (threshold: number) => Forest | undefined,
): Forest | undefined {
  let forest: Forest | undefined;
  for (const threshold of thresholds) forest ??= prune(threshold);
  return forest;
}
