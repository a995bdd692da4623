import type { CountsOfCounts } from './counts';

/**
 * The amount subtracted from a count above 0. Each estimator below returns `undefined` if the counts allow no estimate.
 */
export type Discount = (count: number) => number;

/** Katz does not discount counts above this. */
const KATZ_LIMIT = 5;

/** The normal quantile at which Turing's estimate differs from the fitted one. */
const SIGNIFICANT = 1.96;

/** Ney's D = n₁ / (n₁ + 2 n₂). */
export function absoluteDiscount(n: CountsOfCounts): Discount | undefined {
  const [once, twice] = [n.get(1), n.get(2)];
  if (!once || !twice) return undefined;
  const discount = once / (once + 2 * twice);
  return () => discount;
}

/** Makes a discount from one amount for each count, such as 1, 2, and 3 or more. The last covers all higher counts. */
export function steppedDiscount(steps: readonly number[]): Discount {
  return (count) => steps[Math.min(count, steps.length) - 1];
}

/** Chen and Goodman's D(r) = r − (r + 1) Y nᵣ₊₁ / nᵣ, where Y is Ney's D. */
export function kneserNeyDiscount(n: CountsOfCounts): Discount | undefined {
  const y = absoluteDiscount(n)?.(1);
  if (y === undefined || !n.has(3)) return undefined;
  const steps = [1, 2, 3].map((r) => r - ((r + 1) * y * (n.get(r + 1) ?? 0)) / n.get(r)!);
  return steps.every((step) => step > 0) ? steppedDiscount(steps) : undefined;
}

const turingCount = (n: CountsOfCounts, r: number): number => ((r + 1) * (n.get(r + 1) ?? 0)) / (n.get(r) ?? 0);

/**
 * A count r up to k keeps the share (r* / r − μ) / (1 − μ), where r* is Turing's count and μ = (k + 1) nₖ₊₁ / n₁.
 * k is the highest for which all these shares lie between 0 and 1.
 */
export function katzDiscount(n: CountsOfCounts): Discount | undefined {
  for (let limit = KATZ_LIMIT; limit >= 2; limit--) {
    const mu = ((limit + 1) * (n.get(limit + 1) ?? 0)) / (n.get(1) ?? 0);
    const shares = Array.from({ length: limit }, (_, at) => (turingCount(n, at + 1) / (at + 1) - mu) / (1 - mu));
    if (mu < 1 && shares.every((share) => share > 0 && share < 1))
      return steppedDiscount([...shares.map((share, at) => (at + 1) * (1 - share)), 0]);
  }
  return undefined;
}

/** Fits the slope of log nᵣ against log r by least squares, with each nᵣ averaged over the gap around its r. */
function slopeOf(n: CountsOfCounts): number {
  const counts = [...n.keys()].sort((a, b) => a - b);
  const points = counts.map((r, at) => {
    const before = counts[at - 1] ?? 0;
    const after = counts[at + 1] ?? 2 * r - before;
    return { x: Math.log(r), y: Math.log((2 * n.get(r)!) / (after - before)) };
  });
  const meanX = points.reduce((sum, { x }) => sum + x, 0) / points.length;
  const covariance = points.reduce((sum, { x, y }) => sum + (x - meanX) * y, 0);
  return covariance / points.reduce((sum, { x }) => sum + (x - meanX) ** 2, 0);
}

/**
 * Gale and Sampson's simple Good-Turing: r* = (r + 1) nᵣ₊₁ / nᵣ, with the observed n for as long as that differs
 * significantly from what a power law fitted to them gives, and with the fitted n from there on.
 */
export function goodTuringDiscount(n: CountsOfCounts): Discount | undefined {
  const slope = slopeOf(n);
  if (!n.has(1) || !(slope < -1)) return undefined;
  const fitted = (r: number): number => r * (1 + 1 / r) ** (slope + 1);
  const observed: number[] = [];
  for (let r = 1; n.has(r + 1); r++) {
    const turing = turingCount(n, r);
    const deviation = turing * Math.sqrt(1 / n.get(r + 1)! + 1 / n.get(r)!);
    if (turing >= r || Math.abs(turing - fitted(r)) <= SIGNIFICANT * deviation) break;
    observed.push(turing);
  }
  return (count) => count - (count <= observed.length ? observed[count - 1] : fitted(count));
}
