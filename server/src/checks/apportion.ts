import { Fraction } from '../formats/grammar/fraction';
import { exactValue, isFraction, type WrittenNumber } from '../formats/grammar/numbers';

/** Shares that need more decimals than this are rounded. */
const MOST_EXACT_PLACES = 6;
const FEWEST_ROUNDED_PLACES = 4;
const SIGNIFICANT_DIGITS = 3;

/**
 * Divides `total` in proportion to `weights`, into decimals that add up to exactly `total`.
 * Rounded shares keep three significant digits and `places` decimals at least, and the largest remainders round up.
 */
export function apportion(total: Fraction, weights: readonly Fraction[], places = 0): Fraction[] {
  const scale = total.dividedBy(Fraction.sum(weights));
  const shares = weights.map((weight) => weight.times(scale));
  const isShort = (share: Fraction): boolean => share.decimalPlaces() <= Math.max(places, MOST_EXACT_PLACES);
  if (shares.every(isShort) || total.decimalPlaces() === Infinity) return shares;

  const leadingZeros = ({ numerator, denominator }: Fraction): number =>
    numerator === 0n ? 0 : String(denominator / numerator).length - 1;
  const needed = shares.reduce((most, share) => Math.max(most, leadingZeros(share) + SIGNIFICANT_DIGITS), 0);
  const unit = 10n ** BigInt(Math.max(needed, places, FEWEST_ROUNDED_PLACES, total.decimalPlaces()));
  const parts = shares.map(({ numerator, denominator }) => ({
    units: (numerator * unit) / denominator,
    remainder: new Fraction((numerator * unit) % denominator, denominator),
  }));
  const spare = parts.reduce((rest, { units }) => rest - units, (total.numerator * unit) / total.denominator);
  for (const part of parts.toSorted((a, b) => b.remainder.compare(a.remainder)).slice(0, Number(spare))) part.units++;
  return parts.map(({ units }) => new Fraction(units, unit));
}

/** The same proportions, summing to 1. Fractions stay exact, and numbers that are all zero become equal. */
export function rescale(numbers: readonly WrittenNumber[]): Fraction[] {
  const written = numbers.map(exactValue);
  const weights = written.some(({ numerator }) => numerator > 0n) ? written : written.map(() => Fraction.ONE);
  const total = Fraction.sum(weights);
  if (numbers.some(isFraction)) return weights.map((weight) => weight.dividedBy(total));
  const places = weights.reduce((most, weight) => Math.max(most, weight.decimalPlaces()), 0);
  return apportion(Fraction.ONE, weights, places);
}
