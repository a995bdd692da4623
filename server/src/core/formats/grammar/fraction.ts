/** An exact rational number, in lowest terms, so that fixes add up to exactly 1. */
export class Fraction {
  static readonly ZERO = new Fraction(0n);
  static readonly ONE = new Fraction(1n);
  readonly numerator: bigint;
  readonly denominator: bigint;

  constructor(numerator: bigint, denominator = 1n) {
    let [a, b] = [numerator < 0n ? -numerator : numerator, denominator];
    while (b !== 0n) [a, b] = [b, a % b];
    this.numerator = numerator / a;
    this.denominator = denominator / a;
  }

  /** Parses decimal digits with an optional sign, point and exponent. */
  static fromDecimal(text: string): Fraction {
    const [mantissa, exponent = '0'] = text.toLowerCase().split('e');
    const [whole, decimals = ''] = mantissa.split('.');
    const digits = BigInt(whole.replace(/^[-+]/, '') + decimals) * (whole.startsWith('-') ? -1n : 1n);
    const power = digits === 0n ? 0 : Number(exponent) - decimals.length;
    return power >= 0 ? new Fraction(digits * 10n ** BigInt(power)) : new Fraction(digits, 10n ** BigInt(-power));
  }

  static sum(fractions: readonly Fraction[]): Fraction {
    return fractions.reduce((sum, fraction) => sum.plus(fraction), Fraction.ZERO);
  }

  plus({ numerator, denominator }: Fraction): Fraction {
    return new Fraction(this.numerator * denominator + numerator * this.denominator, this.denominator * denominator);
  }

  minus({ numerator, denominator }: Fraction): Fraction {
    return this.plus(new Fraction(-numerator, denominator));
  }

  times({ numerator, denominator }: Fraction): Fraction {
    return new Fraction(this.numerator * numerator, this.denominator * denominator);
  }

  /** The divisor must be positive. */
  dividedBy({ numerator, denominator }: Fraction): Fraction {
    return new Fraction(this.numerator * denominator, this.denominator * numerator);
  }

  compare({ numerator, denominator }: Fraction): number {
    const difference = this.numerator * denominator - numerator * this.denominator;
    return Number(difference > 0n) - Number(difference < 0n);
  }

  /** Returns the number of decimal places needed to write the number exactly, which is Infinity for 1/3. */
  decimalPlaces(): number {
    let rest = this.denominator;
    const multiplicity = (prime: bigint): number => {
      let count = 0;
      for (; rest % prime === 0n; rest /= prime) count++;
      return count;
    };
    const places = Math.max(multiplicity(2n), multiplicity(5n));
    return rest === 1n ? places : Infinity;
  }

  /** Writes the number as a decimal. It must not be negative, and must have at most `places` decimal places. */
  toDecimal(places: number): string {
    const digits = String((this.numerator * 10n ** BigInt(places)) / this.denominator).padStart(places + 1, '0');
    return places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
  }
}
