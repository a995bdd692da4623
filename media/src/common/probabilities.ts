import { formatProbability } from '../../../server/src/protocol/numbers';
import type { Log10 } from '../../../server/src/protocol/sentence-views';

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

export function fromLog10(log10: Log10): number {
  return log10 === null ? 0 : 10 ** log10;
}

/** Formats a share, as in `97.5%`. Only exactly 0 and 1 are written as 0% and 100%. */
export function formatPercent(share: number): string {
  if (share > 0 && share < 0.001) return '<0.1%';
  if (share < 1 && share > 0.999) return '>99.9%';
  return `${Number((share * 100).toFixed(1))}%`;
}

/** Formats a probability or a ratio as plain text, with Unicode superscripts: `4.32×10⁻¹⁷`. */
export function inlineNumber(log10: Log10, digits = 3): string {
  const { base, exponent = '' } = typeset(log10, digits);
  return base + exponent.replace('−', '⁻').replace(/\d/g, (digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(digit)]);
}
