import { LimitError } from '../util/errors';
import type { Column, Transitions } from './lattice';

export const MAX_STATES = 3000;
/** A model that emits this word gives its probabilities to every word that it lacks. */
export const UNKNOWN_WORD = '<unk>';

/** A first-order Markov model, in plain probabilities. In a chain, each state emits only its name. */
export interface MarkovModel {
  states: readonly string[];
  words: readonly string[];
  isChain: boolean;
  /** Without a stop, a sequence of any length may end anywhere, with a factor of 1. */
  hasStop: boolean;
  /** The matrix has a row for each state and then the start, and a column for each state and then the stop. */
  transitions: Float64Array[];
  /** The emissions of word w run from `firstEmission[w]` to `firstEmission[w + 1]`. */
  firstEmission: Int32Array;
  emitter: Int32Array;
  emission: Float64Array;
  /**
   * The true logarithms of the numbers that were raised to `MIN_PROBABILITY`. Only a hand-written model has any.
   * Transitions are found by `transitionKey`, and emissions by their index.
   */
  tinyLogs?: { transitions: ReadonlyMap<number, number>; emissions: ReadonlyMap<number, number> };
}

export const transitionKey = (from: number, to: number): number => from * (MAX_STATES + 1) + to;

export const logTransition = ({ transitions, tinyLogs }: MarkovModel, from: number, to: number): number =>
  tinyLogs?.transitions.get(transitionKey(from, to)) ?? Math.log(transitions[from][to]);

const logEmission = ({ emission, tinyLogs }: MarkovModel, at: number): number =>
  tinyLogs?.emissions.get(at) ?? Math.log(emission[at]);

export function emptyTransitions(stateCount: number): Float64Array[] {
  if (stateCount > MAX_STATES) throw new LimitError(`it has ${stateCount} states, past the limit of ${MAX_STATES}`);
  return Array.from({ length: stateCount + 1 }, () => new Float64Array(stateCount + 1));
}

/** Packs emissions into flat arrays. `byWord` maps each word's emitting states to their probabilities. */
export function packEmissions(
  byWord: readonly ReadonlyMap<number, number>[],
): Pick<MarkovModel, 'firstEmission' | 'emitter' | 'emission'> {
  const firstEmission = new Int32Array(byWord.length + 1);
  byWord.forEach(({ size }, word) => (firstEmission[word + 1] = firstEmission[word] + size));
  return {
    firstEmission,
    emitter: Int32Array.from(byWord.flatMap((emissions) => [...emissions.keys()])),
    emission: Float64Array.from(byWord.flatMap((emissions) => [...emissions.values()])),
  };
}

/** For each state, the words that it emits, in the model's order. */
export function emissionsByState({
  states,
  words,
  firstEmission,
  emitter,
  emission,
}: MarkovModel): { word: number; probability: number }[][] {
  const rows = states.map((): { word: number; probability: number }[] => []);
  for (let word = 0; word < words.length; word++) {
    for (let at = firstEmission[word]; at < firstEmission[word + 1]; at++)
      if (emission[at] > 0) rows[emitter[at]].push({ word, probability: emission[at] });
  }
  return rows;
}

/** Scales each row of `weights` to sum to 1. A row without any weight is taken from `fallback`. */
export function normalised(weights: MarkovModel, fallback = weights): MarkovModel {
  const rowTotals = weights.transitions.map((row) => row.reduce((sum, weight) => sum + weight, 0));
  const transitions = weights.transitions.map((row, state) =>
    rowTotals[state] > 0 ? row.map((weight) => weight / rowTotals[state]) : fallback.transitions[state],
  );
  const { emitter } = weights;
  const totals = new Float64Array(weights.states.length);
  weights.emission.forEach((weight, at) => (totals[emitter[at]] += weight));
  const emission = weights.emission.map((weight, at) =>
    totals[emitter[at]] > 0 ? weight / totals[emitter[at]] : fallback.emission[at],
  );
  const scaledLogs = (part: 'transitions' | 'emissions', totalOf: (key: number) => number): Map<number, number> =>
    new Map([
      ...[...(fallback.tinyLogs?.[part] ?? [])].filter(([key]) => totalOf(key) === 0),
      ...[...(weights.tinyLogs?.[part] ?? [])].map(([key, log]) => [key, log - Math.log(totalOf(key))] as const),
    ]);
  const tinyLogs = fallback.tinyLogs && {
    transitions: scaledLogs('transitions', (key) => rowTotals[Math.floor(key / (MAX_STATES + 1))]),
    emissions: scaledLogs('emissions', (at) => totals[emitter[at]]),
  };
  return { ...weights, transitions, emission, tinyLogs };
}

export function logTransitions(model: MarkovModel): Transitions {
  const { states, transitions, hasStop } = model;
  const rows: Float64Array[] = [];
  const boundary = states.length;
  const logRow = (state: number): Float64Array =>
    transitions[state].map((_, next) => (next === boundary && !hasStop ? 0 : logTransition(model, state, next)));
  return { order: 2, boundary, row: (_older, previous) => (rows[previous] ??= logRow(previous)) };
}

/** The states that emit a word, each with ln e(word | state). A word that the model lacks has none. */
export function emittersOf(model: MarkovModel, word: number | undefined): { states: Int32Array; logs: Float64Array } {
  const [first, end] = word === undefined ? [0, 0] : [model.firstEmission[word], model.firstEmission[word + 1]];
  const logs = new Float64Array(end - first);
  for (let at = first; at < end; at++) logs[at - first] = logEmission(model, at);
  return { states: model.emitter.subarray(first, end), logs };
}

export function columnOf(model: MarkovModel, word: number | undefined): Column {
  const { states, logs } = emittersOf(model, word);
  return { tags: [...states], emissions: [...logs] };
}
