import type { Log10 } from '../protocol/views';

// Probabilities are natural logarithms throughout models/, and become base 10 only on the way out.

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
