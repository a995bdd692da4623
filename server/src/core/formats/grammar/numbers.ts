import { LimitError } from '../../util/errors';
import { MIN_PROBABILITY, type Weighted } from '../../util/log-space';
import { Fraction } from './fraction';

export interface WrittenNumber {
  text: string;
  /** The value is 0 only if the text is zero. A magnitude below `MIN_PROBABILITY` is raised to that minimum. */
  value: number;
  /** The natural logarithm of the true magnitude, if that is below `MIN_PROBABILITY`. */
  log?: number;
  /** The largest error that rounding to the written digits can have caused. */
  slack: number;
}

const DECIMAL = String.raw`[-+−]?(?:\d+(?:\.\d*|,\d+)?|[.,]\d+)(?:[eE][-+]?\d{1,4})?`;
const NUMBER = new RegExp(String.raw`^(${DECIMAL})(?: *(%)| */ *(\d+(?:\.\d+)?))?$`);
/** Any number without spaces in it, for use inside other patterns. */
export const NUMBER_PATTERN = String.raw`${DECIMAL}(?:%|/\d+)?`;
const MAX_NUMBER_LENGTH = 400;
/** `DECIMAL` reads exponents of up to four digits. */
const MIN_EXPONENT = -9999;
/** A value with more leading zeros than this is written with an exponent. The limit is lower if the example has one. */
const MAX_PLAIN_PLACES = { afterExponent: 12, otherwise: 300 };

function partsOf(text: string): { decimal: string; divisor: string; isFraction: boolean } | undefined {
  const match = text.length <= MAX_NUMBER_LENGTH ? NUMBER.exec(text) : null;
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
  const slack = parts.isFraction ? 0 : (0.5 * 10 ** -places) / divisor;
  if (Math.abs(value) >= MIN_PROBABILITY || !/[1-9]/.test(mantissa)) return { text, value, log: undefined, slack };
  const digits = mantissa.replace(/\D/g, '').replace(/^0+/, '');
  const log = Math.log(Number(`0.${digits}`) / divisor) + (digits.length - places) * Math.LN10;
  return { text, value: mantissa.startsWith('-') ? -MIN_PROBABILITY : MIN_PROBABILITY, log, slack };
}

export function exactValue({ text }: WrittenNumber): Fraction {
  const { decimal, divisor } = partsOf(text)!;
  return Fraction.fromDecimal(decimal).dividedBy(Fraction.fromDecimal(divisor));
}

export const isFraction = ({ text }: WrittenNumber): boolean => text.includes('/');

/** Writes a value in the style of `example`. A value without a finite decimal form is written as a fraction. */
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
  const [, zeros = '', first = '', rest = ''] = /^0\.(0*)([1-9])(\d*)$/.exec(text) ?? [];
  if (zeros.length > MAX_PLAIN_PLACES[/e/i.test(example.text) ? 'afterExponent' : 'otherwise'])
    text = `${first}${rest && '.'}${rest}e-${zeros.length + 1}`;
  if (/^[.,]/.test(example.text)) text = text.replace(/^0\./, '.');
  return (example.text.includes(',') ? text.replace('.', ',') : text) + percent;
}

/** Writes ten significant digits. It uses no exponent, since NLTK cannot read one. Sums stay accurate to 1e-9. */
export function writePlainDecimal(value: number): string {
  const exact = Fraction.fromDecimal(Math.abs(value).toExponential(9));
  return (value < 0 ? '-' : '') + exact.toDecimal(Math.max(1, exact.decimalPlaces()));
}

/** Like `writePlainDecimal`, but a probability that is too small for a double gets an exponent. */
export function writeProbability({ probability, logProbability }: Weighted): string {
  if (logProbability === undefined) return writePlainDecimal(probability);
  const log10 = logProbability / Math.LN10;
  const exponent = Math.floor(log10);
  if (exponent < MIN_EXPONENT)
    throw new LimitError(
      `A rule has a probability near 1e${exponent}, below the 1e${MIN_EXPONENT} that can be written.`,
    );
  return `${Number((10 ** (log10 - exponent)).toPrecision(10))}e${exponent}`;
}
