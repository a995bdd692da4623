import type { GrammarTables } from './grammar';
import { Space } from './kernels';
import { layoutOf, stateTotals, type LatentCounts } from './layout';
import { spread, type PackedCounts } from './packed';
import { RuleEstimator } from './rule-weights';
import type { Skeleton } from './skeleton';
import { project } from './split-merge';

/** Pruning passes that are fewer cycles apart cost more time than they save. */
const CYCLES_BETWEEN_PASSES = 2;

/** All the grammars that parsing uses. Threads that receive these tables share the probabilities. */
export interface ParserTables {
  skeleton: Skeleton;
  memory: WebAssembly.Memory;
  base: LatentCounts;
  /** Projections of the first voter, coarsest first. */
  pruners: GrammarTables[];
  voters: GrammarTables[];
}

export function parserTables(skeleton: Skeleton, grammars: readonly PackedCounts[]): ParserTables {
  const space = new Space();
  const coarser: LatentCounts[] = [];

  /** Turns counts that lie in the space into probabilities. */
  function estimate(lineages: number[][], rules: number, words: number): GrammarTables {
    const layout = layoutOf(skeleton, lineages);
    const totals = stateTotals(layout, { rules: space.floats.subarray(rules), words: space.floats.subarray(words) });
    const estimator = new RuleEstimator(space, layout, totals, space.take(RuleEstimator.scratchSize(layout)));
    skeleton.rules.forEach((_, rule) => estimator.estimate(rule, rules + layout.blockAt[rule]));
    return { lineages, rules, words, totals };
  }

  const voters = grammars.map((packed, index) => {
    const { blockAt, entryAt } = layoutOf(skeleton, packed.lineages);
    const [rules, words] = [space.take(blockAt.at(-1)!), space.take(entryAt.at(-1)!)];
    let counts: LatentCounts = { ...packed, rules: space.floats.subarray(rules), words: space.floats.subarray(words) };
    spread(packed.rules, counts.rules);
    spread(packed.words, counts.words);
    while (index === 0 && coarser[0]?.cycles !== 0)
      coarser.unshift((counts = project(skeleton, counts, Math.max(0, counts.cycles - CYCLES_BETWEEN_PASSES))));
    return estimate(packed.lineages, rules, words);
  });
  const [base, ...projections] = coarser;
  const pruners = projections.map(({ lineages, rules, words }) =>
    estimate(lineages, space.put(rules), space.put(words)),
  );
  return { skeleton, memory: space.memory, base, pruners, voters };
}
