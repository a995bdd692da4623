import type { Log10 } from './sentence-views';

/** `0.00648`, or `4.32e-17` for a small probability, to at most `digits` significant digits. Never underflows. */
export function formatProbability(log10: Log10, digits = 4): string {
  if (log10 === null) return '0';
  if (log10 >= -4 && log10 < 6) return String(Number((10 ** log10).toPrecision(digits)));
  const exponent = Math.floor(log10);
  const mantissa = Number((10 ** (log10 - exponent)).toPrecision(digits));
  return mantissa >= 10 ? `1e${exponent + 1}` : `${mantissa}e${exponent}`;
}

/** Groups digits by hand, since the first use of `Intl` costs more than the rest of start-up. */
export function formatCount(count: number | string): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `1 tag`, `204,577 tokens`. */
export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}
