import { fromLog, logSum, type Weighted } from '../../models/log-space';
import { sum } from '../../models/sum';
import type { WrittenNumber } from './numbers';

/** What the numbers of a grammar stand for. */
export type NumberReading = { kind: 'none' | 'probabilities' | 'weights' } | { kind: 'logarithms'; base: number };

const BASES = [Math.E, 10, 2];
/** Sums and products of larger numbers overflow, and end as NaN. */
const LARGEST = 1e100;

/** The numbers of one symbol's rules. */
type Numbers = readonly (WrittenNumber | undefined)[];

const plain = (probability: number): Weighted => ({ probability, logProbability: undefined });

export function chooseNumberReading(
  groups: readonly Numbers[],
  file: { declaresWeights: boolean; isWeightFirst: boolean },
): NumberReading {
  const values = groups.flatMap((numbers) => numbers.flatMap((number) => number?.value ?? []));
  if (values.length === 0) return { kind: 'none' };
  if (file.declaresWeights || (values.every(Number.isInteger) && values.some((value) => value > 1)))
    return { kind: 'weights' };
  if (values.some((value) => value > 0) || values.every((value) => value === 0)) {
    const choices = groups.filter((numbers) => numbers.length > 1);
    const normalised = choices.filter(
      (numbers) => Math.abs(1 - sum(numbers.map((number) => number?.value ?? 1))) <= 0.011,
    );
    const isLikelyWeights =
      values.every(Number.isInteger) ||
      (choices.length > 0 ? normalised.length * 2 <= choices.length : values.some((value) => value !== 1));
    return { kind: file.isWeightFirst && isLikelyWeights ? 'weights' : 'probabilities' };
  }

  const misfit = (base: number): number =>
    sum(groups.map((numbers) => Math.abs(1 - sum(numbers.map((number) => (number ? base ** number.value : 0))))));
  return { kind: 'logarithms', base: BASES.reduce((best, base) => (misfit(base) < misfit(best) ? base : best)) };
}

/**
 * The probabilities that a parser uses. Weights are normalised, and count as 1 where they are missing.
 * Probabilities stay as written, and rules without one share what the others leave.
 */
export function probabilitiesOf(numbers: Numbers, reading: NumberReading): Weighted[] {
  if (reading.kind === 'none' || reading.kind === 'weights') {
    const weights = numbers.map((number) => Math.max(0, number?.value ?? 1));
    const scale = Number.isFinite(sum(weights)) ? 1 : LARGEST;
    const total = sum(weights.map((weight) => weight / scale));
    if (total === 0) return weights.map(() => plain(0));
    const logs = weights.map((weight, at) => (weight > 0 ? (numbers[at]?.log ?? Math.log(weight)) : -Infinity));
    const hasTiny = numbers.some((number) => number?.log !== undefined);
    const logTotal = hasTiny ? logSum(logs) : Math.log(total) + Math.log(scale);
    return logs.map((log, at) => fromLog(log - logTotal, hasTiny ? undefined : weights[at] / scale / total));
  }
  const given = numbers.map((number): Weighted | undefined => {
    if (!number) return undefined;
    if (reading.kind === 'logarithms')
      return fromLog(number.value * Math.log(reading.base), reading.base ** number.value);
    return number.log !== undefined && number.value > 0 ? fromLog(number.log) : plain(Math.min(number.value, LARGEST));
  });
  const missing = given.filter((value) => value === undefined).length;
  const remainder = Math.max(0, 1 - sum(given.map((value) => value?.probability ?? 0)));
  return given.map((value) => value ?? plain(remainder / missing));
}
