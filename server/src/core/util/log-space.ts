import type { Log10 } from '../../protocol/sentence-views';

// Probabilities are natural logarithms throughout models/, and become base 10 only on the way out.

/** A double loses digits below 2e-308, and then becomes 0. This leaves room for a few more factors. */
export const MIN_PROBABILITY = 1e-300;
const MIN_LOG_PROBABILITY = Math.log(MIN_PROBABILITY);

/** A plain sum of scaled terms above this has lost no visible precision. A smaller sum is recomputed in logarithms. */
export const MIN_TRUSTED_SUM = 1e-200;

/**
 * A probability of any size. One below `MIN_PROBABILITY`, such as e⁻⁸⁰⁰, has that floor as its `probability`, which
 * serves for sums and for tests against 0. Its true value is in `logProbability`, which products must use.
 */
export interface Weighted {
  probability: number;
  logProbability?: number;
}

export const logProbabilityOf = ({ probability, logProbability }: Weighted): number =>
  logProbability ?? Math.log(Math.max(0, probability));

/** The probability with this natural logarithm. A caller that knows its exact `value` passes that too. */
export function fromLog(logProbability: number, value = Math.exp(logProbability)): Weighted {
  return logProbability < MIN_LOG_PROBABILITY && logProbability > -Infinity
    ? { probability: MIN_PROBABILITY, logProbability }
    : { probability: value, logProbability: undefined };
}

/** The sum of two probabilities of any size. */
export function addWeights(a: Weighted, b: Weighted): Weighted {
  if (a.logProbability === undefined && b.logProbability === undefined)
    return { probability: a.probability + b.probability, logProbability: undefined };
  return fromLog(logAdd(logProbabilityOf(a), logProbabilityOf(b)));
}

/** A probability of any size, divided by a positive total. */
export function divideWeight(weight: Weighted, total: number): Weighted {
  return fromLog(
    logProbabilityOf(weight) - Math.log(total),
    weight.logProbability === undefined ? weight.probability / total : undefined,
  );
}

/** ln(eᵃ + eᵇ). */
export function logAdd(a: number, b: number): number {
  if (a === b) return a + Math.LN2;
  return a > b ? a + Math.log1p(Math.exp(b - a)) : b + Math.log1p(Math.exp(a - b));
}

export function logSum(values: Iterable<number>): number {
  let sum = -Infinity;
  for (const value of values) sum = logAdd(sum, value);
  return sum;
}

export function toLog10(logProbability: number): Log10 {
  return logProbability === -Infinity ? null : logProbability / Math.LN10;
}

/** part / whole as a plain probability: 0 where the whole is 0, and never above 1 through rounding. */
export function share(logPart: number, logWhole: number): number {
  return logWhole === -Infinity ? 0 : Math.min(1, Math.exp(logPart - logWhole));
}
