// These functions return upper tail probabilities as natural logarithms. A corpus gives p-values such as 1e-1400, which
// 1 − CDF would round to zero.

const TOLERANCE = 1e-15;
const MAX_TERMS = 10_000;

/** 1 + a₁ / (1 + a₂ / (1 + …)), by Lentz's method. */
function continuedFraction(numerator: (index: number) => number): number {
  let [value, upper, lower] = [1, 1, 0];
  for (let index = 1; index < MAX_TERMS; index++) {
    upper = 1 + numerator(index) / upper;
    lower = 1 / (1 + numerator(index) * lower);
    value *= upper * lower;
    if (index > 1 && Math.abs(upper * lower - 1) < TOLERANCE) break;
  }
  return value;
}

/** ln P(Z > z) for z ≥ 0: by the power series near the mean, and by Laplace's fraction beyond. */
function logNormalTail(z: number): number {
  const logDensity = -(z * z + Math.log(2 * Math.PI)) / 2;
  if (z > 2) return logDensity - Math.log(z * continuedFraction((index) => index / (z * z)));
  let sum = 0;
  for (let term = z, odd = 3; term > TOLERANCE * sum; odd += 2) {
    sum += term;
    term *= (z * z) / odd;
  }
  return Math.log(0.5 - Math.exp(logDensity) * sum);
}

/** ln P(χ² > x). Independence in a table of 2 × 2 cells has one degree of freedom, and in one of 2 × 2 × 2 four. */
export function logChiSquareTail(x: number, degrees: 1 | 4): number {
  return Math.min(0, degrees === 1 ? Math.LN2 + logNormalTail(Math.sqrt(x)) : Math.log1p(x / 2) - x / 2);
}

/** ln B(a, ½), by an asymptotic series once Γ(a + 1) = a Γ(a) has made `a` large. */
function logBetaOfHalf(a: number): number {
  let shift = 0;
  for (; a < 100; a++) shift += Math.log1p(0.5 / a);
  return shift + Math.log(Math.PI / a) / 2 + 1 / (8 * a) - 1 / (192 * a ** 3);
}

/** Returns the divisor D for which the incomplete beta function Iₓ(a, b) = xᵃ (1 − x)ᵇ / (B(a, b) D). */
function betaDivisor(x: number, a: number, b: number): number {
  const numerator = (index: number): number => {
    const m = index >> 1;
    return (x * (index % 2 === 0 ? m * (b - m) : -(a + m) * (a + b + m))) / ((a + index - 1) * (a + index));
  };
  return a * continuedFraction(numerator);
}

/** ln P(T > t) under Student's distribution: half of Iₓ(ν / 2, ½) at x = ν / (ν + t²). */
export function logStudentTail(t: number, degrees: number): number {
  if (t < 0) return Math.log1p(-Math.exp(logStudentTail(-t, degrees)));
  const [a, ratio] = [degrees / 2, (t * t) / degrees];
  const logFront = Math.log(ratio) / 2 - (a + 0.5) * Math.log1p(ratio) - logBetaOfHalf(a);
  if (t > 1.5) return logFront - Math.log(2 * betaDivisor(1 / (1 + ratio), a, 0.5));
  return Math.log1p(-Math.exp(logFront) / betaDivisor(ratio / (1 + ratio), 0.5, a)) - Math.LN2;
}
