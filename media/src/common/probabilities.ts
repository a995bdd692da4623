import { formatProbability } from '../../../server/src/protocol/numbers';
import type { Log10 } from '../../../server/src/protocol/views';

export interface TypesetNumber {
  /** All that stands on the baseline: `0.25`, `4.32×10`, or `10` where the mantissa is 1. */
  base: string;
  exponent?: string;
}

export function typeset(log10: Log10, digits?: number): TypesetNumber {
  const [mantissa, exponent] = formatProbability(log10, digits).split('e');
  if (exponent === undefined) return { base: mantissa };
  return { base: mantissa === '1' ? '10' : `${mantissa}×10`, exponent: exponent.replace('-', '−') };
}

export function toLog10(probability: number): Log10 {
  return probability > 0 ? Math.log10(probability) : null;
}

/** `part / whole`, which rounding must not take above 1. */
export function shareOf(part: Log10, whole: Log10): Log10 {
  return part === null || whole === null ? null : Math.min(0, part - whole);
}

/** How strongly to tint a cell, from 0 to 1. The root keeps a runner-up of a few percent visible. */
export function shadeOf(posterior: number): string {
  return Math.sqrt(Math.min(1, Math.max(0, posterior))).toFixed(2);
}
