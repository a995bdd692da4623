import { Fraction } from '../formats/grammar/fraction';
import { exactValue, isFraction, type WrittenNumber } from '../formats/grammar/numbers';

/** Shares that need more decimals than this are rounded. */
const MAX_EXACT_PLACES = 6;
const MIN_ROUNDED_PLACES = 4;
const SIGNIFICANT_DIGITS = 3;

/** Shares that together stay below this part of a sum are too small to show in it, or to be reported as a gap. */
const NEGLIGIBLE = new Fraction(1n, 10n ** 10n);

const leadingZeros = ({ numerator, denominator }: Fraction): number =>
  numerator === 0n ? 0 : String(denominator / numerator).length - 1;

/**
 * The indices of the smallest positive weights, as many as are negligible together. They are set aside because making
 * room for 1e-30 would turn 0.75 into 0.74999….
 */
function negligibleAmong(weights: readonly Fraction[], total: Fraction): Set<number> {
  let room = total.times(NEGLIGIBLE);
  const small = [...weights.keys()].filter((at) => weights[at].numerator > 0n && weights[at].compare(room) < 0);
  return new Set(
    small
      .sort((a, b) => weights[a].compare(weights[b]))
      .filter((at) => (room = room.minus(weights[at])).numerator > 0n),
  );
}

/** The sum of some probabilities, without those that are negligible beside 1. */
export function visibleSum(values: readonly Fraction[]): Fraction {
  const negligible = negligibleAmong(values, Fraction.ONE);
  return Fraction.sum(values.filter((_, at) => !negligible.has(at)));
}

function toSignificantDigits(share: Fraction): Fraction {
  const unit = 10n ** BigInt(leadingZeros(share) + SIGNIFICANT_DIGITS);
  return new Fraction((2n * share.numerator * unit + share.denominator) / (2n * share.denominator), unit);
}

/**
 * Calls `divide` to share a total among the weights that are not negligible, and scales the others by the same factor.
 */
function besideNegligible(
  total: Fraction,
  weights: readonly Fraction[],
  divide: (visible: readonly Fraction[]) => Fraction[],
): Fraction[] {
  const negligible = negligibleAmong(weights, Fraction.sum(weights));
  if (negligible.size === 0) return divide(weights);
  const visible = weights.map((weight, at) => (negligible.has(at) ? Fraction.ZERO : weight));
  const scale = total.dividedBy(Fraction.sum(visible));
  return divide(visible).map((share, at) =>
    negligible.has(at) ? toSignificantDigits(weights[at].times(scale)) : share,
  );
}

/** Divides `total` in proportion to `weights`, into decimals that add up to exactly `total` but for negligible ones. */
export function apportion(total: Fraction, weights: readonly Fraction[]): Fraction[] {
  return besideNegligible(total, weights, (visible) => apportionExactly(total, visible));
}

/**
 * Divides `total` in proportion to `weights`, into decimals that add up to exactly `total`.
 * Rounded shares keep three significant digits and `places` decimals at least, and the largest remainders round up.
 */
function apportionExactly(total: Fraction, weights: readonly Fraction[], places = 0): Fraction[] {
  const scale = total.dividedBy(Fraction.sum(weights));
  const shares = weights.map((weight) => weight.times(scale));
  const isShort = (share: Fraction): boolean => share.decimalPlaces() <= Math.max(places, MAX_EXACT_PLACES);
  if (shares.every(isShort) || total.decimalPlaces() === Infinity) return shares;

  const needed = shares.reduce((max, share) => Math.max(max, leadingZeros(share) + SIGNIFICANT_DIGITS), 0);
  const unit = 10n ** BigInt(Math.max(needed, places, MIN_ROUNDED_PLACES, total.decimalPlaces()));
  const parts = shares.map(({ numerator, denominator }) => ({
    units: (numerator * unit) / denominator,
    remainder: new Fraction((numerator * unit) % denominator, denominator),
  }));
  const spare = parts.reduce((rest, { units }) => rest - units, (total.numerator * unit) / total.denominator);
  for (const part of parts.toSorted((a, b) => b.remainder.compare(a.remainder)).slice(0, Number(spare))) part.units++;
  return parts.map(({ units }) => new Fraction(units, unit));
}

/** Rescales numbers in proportion to sum to 1. Fractions stay exact, and numbers that are all zero become equal. */
export function rescale(numbers: readonly WrittenNumber[]): Fraction[] {
  const written = numbers.map(exactValue);
  const weights = written.some(({ numerator }) => numerator > 0n) ? written : written.map(() => Fraction.ONE);
  const total = Fraction.sum(weights);
  if (numbers.some(isFraction)) return weights.map((weight) => weight.dividedBy(total));
  return besideNegligible(Fraction.ONE, weights, (visible) => {
    const places = visible.reduce((max, weight) => Math.max(max, weight.decimalPlaces()), 0);
    return apportionExactly(Fraction.ONE, visible, places);
  });
}
