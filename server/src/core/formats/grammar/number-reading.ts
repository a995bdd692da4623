import { fromLog, logSum, type Weighted } from '../../util/log-space';
import { sum } from '../../util/sum';
import type { WrittenNumber } from './numbers';

/** What the numbers of a grammar stand for. */
export type NumberReading = { kind: 'none' | 'probabilities' | 'weights' } | { kind: 'logarithms'; base: number };

const BASES = [Math.E, 10, 2];
/** Sums and products of larger numbers overflow, and end as NaN. */
const MAX_VALUE = 1e100;
/** A sum this close to 1 is taken to be meant as 1. */
const ROUNDING = 0.011;

/** The numbers of one symbol's rules. */
type Numbers = readonly (WrittenNumber | undefined)[];

/** The parts of a rule that are needed to choose how numbers are read. */
interface NumberedRule {
  right: readonly number[];
  written: { number?: WrittenNumber };
}

const numbersOf = (rules: readonly NumberedRule[]): Numbers => rules.map(({ written }) => written.number);

/** How far a symbol's probabilities are from summing to 1. A rule that was pasted twice may count only once. */
function gapOf(rules: readonly NumberedRule[], probabilityOf: (number: WrittenNumber | undefined) => number): number {
  const excessOf = (some: readonly NumberedRule[]): number => sum(numbersOf(some).map(probabilityOf)) - 1;
  const excess = excessOf(rules);
  if (excess <= ROUNDING) return Math.abs(excess);
  const distinct = new Map(rules.map((rule) => [`${rule.right.join()} ${rule.written.number?.value}`, rule]));
  return Math.min(excess, Math.abs(excessOf([...distinct.values()])));
}

const plain = (probability: number): Weighted => ({ probability, logProbability: undefined });

/** Decides what the numbers of a grammar stand for. `groups` has the rules of each symbol. */
export function chooseNumberReading(
  groups: readonly (readonly NumberedRule[])[],
  file: { declaresWeights: boolean; isWeightFirst: boolean },
): NumberReading {
  const values = groups.flatMap((rules) => rules.flatMap(({ written }) => written.number?.value ?? []));
  if (values.length === 0) return { kind: 'none' };
  if (file.declaresWeights || (values.every(Number.isInteger) && values.some((value) => value > 1)))
    return { kind: 'weights' };
  if (values.some((value) => value > 0) || values.every((value) => value === 0)) {
    if (!file.isWeightFirst) return { kind: 'probabilities' };
    const choices = groups.filter((rules) => rules.length > 1);
    const normalised = choices.filter((rules) => gapOf(rules, (number) => number?.value ?? 1) <= ROUNDING);
    const isLikelyWeights =
      values.every(Number.isInteger) ||
      (choices.length > 0 ? normalised.length * 2 <= choices.length : values.some((value) => value !== 1));
    return { kind: isLikelyWeights ? 'weights' : 'probabilities' };
  }

  const misfit = (base: number): number =>
    sum(groups.map((rules) => gapOf(rules, (number) => (number ? base ** number.value : 0))));
  const misfits = BASES.map(misfit);
  return { kind: 'logarithms', base: BASES[misfits.reduce((best, gap, at) => (gap < misfits[best] ? at : best), 0)] };
}

/**
 * The probabilities that a parser uses. Weights are normalised, and count as 1 where they are missing.
 * Probabilities stay as written, and rules without one share what the others leave.
 */
export function probabilitiesOf(numbers: Numbers, reading: NumberReading): Weighted[] {
  if (reading.kind === 'none' || reading.kind === 'weights') {
    const weights = numbers.map((number) => Math.max(0, number?.value ?? 1));
    const scale = Number.isFinite(sum(weights)) ? 1 : MAX_VALUE;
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
    return number.log !== undefined && number.value > 0
      ? fromLog(number.log)
      : plain(Math.min(number.value, MAX_VALUE));
  });
  const missing = given.filter((value) => value === undefined).length;
  const remainder = Math.max(0, 1 - sum(given.map((value) => value?.probability ?? 0)));
  return given.map((value) => value ?? plain(remainder / missing));
}
