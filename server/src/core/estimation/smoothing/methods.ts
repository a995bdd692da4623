import type { Smoothing } from '../../../protocol/training';
import type { Checkpoint } from '../../util/errors';
import type { CountsOfCounts, CountTable, NgramCounts } from './counts';
import { estimateWeights } from './deleted-interpolation';
import {
  absoluteDiscount,
  goodTuringDiscount,
  katzDiscount,
  kneserNeyDiscount,
  steppedDiscount,
  type Discount,
} from './discounts';

export const DEFAULT_LAMBDA = 0.01;

export interface SmoothingOptions {
  smoothing: Smoothing;
  /** The λ of `add-lambda`. */
  lambda?: number;
  /** The discount of `absolute`. Without it, one is estimated for each length. */
  discount?: number;
}

/** What a method does to the n-grams of one length. `smooth` has the formula. */
export interface Rule {
  discount?: Discount;
  /** The amount added to the count of a history. Its probability mass goes to the shorter history. */
  reserve?: (history: number) => number;
  /** A description of what was used instead, if the counts allowed no estimate. */
  fallback?: string;
}

export interface Setting extends SmoothingOptions {
  source: NgramCounts;
  table: CountTable;
  /** How many symbols can come next. */
  outcomes: number;
  /** The k of Witten-Bell. */
  diversityWeight: number;
  checkpoint?: Checkpoint;
}

interface Method {
  /** The counts that it works on, if not the occurrences. */
  counts?: (source: NgramCounts) => Float64Array;
  /** Whether the mass that a history sets aside goes only to the symbols that were not seen after it. */
  backsOff?: boolean;
  rules: (setting: Setting) => (length: number) => Rule;
}

function discounting(estimate: (n: CountsOfCounts) => Discount | undefined, fixed: number[]): Method['rules'] {
  const fallback = `the fixed ${fixed.length > 1 ? 'discounts' : 'discount'} ${fixed.join(', ')}`;
  return ({ table }) =>
    (length) => {
      const discount = estimate(table.countsOfCounts(length));
      return discount ? { discount } : { discount: steppedDiscount(fixed), fallback };
    };
}

/**
 * Katz does not discount high counts. A history that has only high counts gets one extra count, because it would
 * otherwise give every unseen symbol probability zero.
 */
function katzRules(setting: Setting): (length: number) => Rule {
  const { trie, counts, levels } = setting.table;
  const isDiscounted = new Uint8Array(trie.size);
  return (length) => {
    const rule = discounting(katzDiscount, [0.5])(setting)(length);
    for (const node of levels[length])
      if (counts[node] > 0 && rule.discount!(counts[node]) > 0) isDiscounted[trie.histories[node]] = 1;
    return { ...rule, reserve: (history) => 1 - isDiscounted[history] };
  };
}

function jelinekMercerRules({ table, source, outcomes, checkpoint }: Setting): (length: number) => Rule {
  const weights = estimateWeights(table, source.eventCounts(), 1 / outcomes, checkpoint);
  const { totals } = table;
  return (length) => ({
    reserve: (history) => totals[history] * (1 / weights.weightOf(length, totals[history]) - 1),
    fallback: weights.isEstimated(length) ? undefined : 'the fixed weight 0.5',
  });
}

function reserving(reserve: (setting: Setting, history: number) => number): Method['rules'] {
  return (setting) => () => ({ reserve: (history) => reserve(setting, history) });
}

export const METHODS: Readonly<Record<Smoothing, Method>> = {
  none: { rules: () => () => ({}) },
  'add-lambda': {
    // Only whole events are counted, so the shorter histories have no counts and are uniform.
    counts: (source) => source.eventCounts(),
    rules: reserving(({ lambda = DEFAULT_LAMBDA, outcomes }) => lambda * outcomes),
  },
  'good-turing': { rules: discounting(goodTuringDiscount, [0.75]) },
  'jelinek-mercer': { rules: jelinekMercerRules },
  katz: { backsOff: true, rules: katzRules },
  'witten-bell': {
    rules: reserving(({ table, diversityWeight }, history) => diversityWeight * table.distinct[history]),
  },
  absolute: {
    rules(setting) {
      const { discount } = setting;
      return discounting(discount === undefined ? absoluteDiscount : () => () => discount, [0.75])(setting);
    },
  },
  'kneser-ney': { counts: (source) => source.continuations(), rules: discounting(kneserNeyDiscount, [0.5, 1, 1.5]) },
  'one-count': { rules: reserving(({ table }, history) => 1 + table.singletons[history]) },
};
