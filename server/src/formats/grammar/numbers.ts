import { Fraction } from './fraction';

export interface WrittenNumber {
  text: string;
  value: number;
  /** How far rounding to the written digits can have moved it. */
  slack: number;
}

const DECIMAL = String.raw`[-+−]?(?:\d+(?:\.\d*|,\d+)?|[.,]\d+)(?:[eE][-+]?\d{1,4})?`;
const NUMBER = new RegExp(String.raw`^(${DECIMAL})(?: *(%)| */ *(\d+(?:\.\d+)?))?$`);
/** Any number without spaces in it, for use inside other patterns. */
export const NUMBER_PATTERN = String.raw`${DECIMAL}(?:%|/\d+)?`;
const LONGEST_NUMBER = 400;

function partsOf(text: string): { decimal: string; divisor: string; isFraction: boolean } | undefined {
  const match = text.length <= LONGEST_NUMBER ? NUMBER.exec(text) : null;
  if (!match) return undefined;
  const decimal = match[1].replace(',', '.').replace('−', '-');
  return { decimal, divisor: match[3] ?? (match[2] ? '100' : '1'), isFraction: match[3] !== undefined };
}

/** Reads `.8`, `1e-05`, `1/3`, `0,5` or `80%`. */
export function readNumber(text: string): WrittenNumber | undefined {
  const parts = partsOf(text);
  if (!parts) return undefined;
  const divisor = Number(parts.divisor);
  const value = Number(parts.decimal) / divisor;
  if (!Number.isFinite(value)) return undefined;
  const [mantissa, exponent = '0'] = parts.decimal.split(/e/i);
  const places = (mantissa.split('.')[1]?.length ?? 0) - Number(exponent);
  return { text, value, slack: parts.isFraction ? 0 : (0.5 * 10 ** -places) / divisor };
}

export function exactValue({ text }: WrittenNumber): Fraction {
  const { decimal, divisor } = partsOf(text)!;
  return Fraction.fromDecimal(decimal).dividedBy(Fraction.fromDecimal(divisor));
}

export const isFraction = ({ text }: WrittenNumber): boolean => text.includes('/');

/** Writes a value the way `example` is written. One that no decimal can hold becomes a fraction. */
export function writeNumberLike(value: Fraction, example: WrittenNumber): string {
  if (isFraction(example) || value.decimalPlaces() === Infinity) {
    return value.denominator === 1n ? String(value.numerator) : `${value.numerator}/${value.denominator}`;
  }
  const percent = / *%$/.exec(example.text)?.[0] ?? '';
  const shown = percent ? value.times(new Fraction(100n)) : value;
  const examplePlaces = /[.,](\d+)/.exec(example.text)?.[1].length ?? 0;
  let text = shown.toDecimal(
    Math.max(shown.decimalPlaces(), Math.min(examplePlaces, shown.denominator === 1n ? 1 : 4)),
  );
  if (/^[.,]/.test(example.text)) text = text.replace(/^0\./, '.');
  return (example.text.includes(',') ? text.replace('.', ',') : text) + percent;
}

/** Ten significant digits without an exponent, which NLTK cannot read. Sums of these stay within 1e-9 of the truth. */
export function writePlainDecimal(value: number): string {
  const exact = Fraction.fromDecimal(Math.abs(value).toExponential(9));
  return (value < 0 ? '-' : '') + exact.toDecimal(Math.max(1, exact.decimalPlaces()));
}
