/**
 * One step of the forward or the backward pass, in logarithms, so that a path may fall any distance behind the best.
 * The sums are plain ones, scaled by the largest term. Only a sum that comes out too small to trust is recomputed in
 * logarithms.
 */
import { logAdd, MIN_TRUSTED_SUM } from '../util/log-space';
import { logTransition, type MarkovModel } from './markov-model';

/** Some states, each with a natural logarithm. */
export interface StateLogs {
  states: Int32Array;
  logs: Float64Array;
}

/** Turns logarithms into plain values, divided by the largest. `scale` is the logarithm of the largest. */
function scaled(logs: Float64Array): { scale: number; values: Float64Array } {
  let scale = -Infinity;
  for (const log of logs) if (log > scale) scale = log;
  const values = new Float64Array(logs.length);
  if (scale > -Infinity) for (let at = 0; at < logs.length; at++) values[at] = Math.exp(logs[at] - scale);
  return { scale, values };
}

/** For each of the `targets` t, ln Σ over s of α(s) a(s, t). */
export function stepForward(model: MarkovModel, { states, logs }: StateLogs, targets: Int32Array): Float64Array {
  const { scale, values } = scaled(logs);
  const sums = new Float64Array(targets.length);
  for (let from = 0; from < states.length; from++) {
    const row = model.transitions[states[from]];
    const value = values[from];
    if (value > 0) for (let to = 0; to < targets.length; to++) sums[to] += value * row[targets[to]];
  }
  for (let to = 0; to < targets.length; to++) {
    if (sums[to] > MIN_TRUSTED_SUM) {
      sums[to] = scale + Math.log(sums[to]);
      continue;
    }
    sums[to] = -Infinity;
    for (let from = 0; from < states.length; from++) {
      if (logs[from] > -Infinity && model.transitions[states[from]][targets[to]] > 0)
        sums[to] = logAdd(sums[to], logs[from] + logTransition(model, states[from], targets[to]));
    }
  }
  return sums;
}

/**
 * For each state s of `before`, ln β(s) = ln Σ over t of a(s, t) onward(t). Each step is also added to `counts`, as
 * before(s) a(s, t) onward(t). So `before` is α divided by P(sentence).
 */
export function stepBackward(
  model: MarkovModel,
  before: StateLogs,
  { states, logs }: StateLogs,
  counts: readonly Float64Array[],
): Float64Array {
  const { scale, values } = scaled(logs);
  const betas = new Float64Array(before.states.length).fill(-Infinity);
  for (let from = 0; from < betas.length; from++) {
    // No path from the start comes here, so nothing needs this β.
    if (before.logs[from] === -Infinity) continue;
    const state = before.states[from];
    const row = model.transitions[state];
    const counted = counts[state];
    let sum = 0;
    for (let to = 0; to < states.length; to++) sum += row[states[to]] * values[to];
    if (sum > MIN_TRUSTED_SUM) {
      betas[from] = scale + Math.log(sum);
      const factor = Math.exp(before.logs[from] + scale);
      for (let to = 0; to < states.length; to++) counted[states[to]] += factor * row[states[to]] * values[to];
      continue;
    }
    for (let to = 0; to < states.length; to++) {
      if (row[states[to]] === 0 || logs[to] === -Infinity) continue;
      const onward = logTransition(model, state, states[to]) + logs[to];
      betas[from] = logAdd(betas[from], onward);
      counted[states[to]] += Math.exp(before.logs[from] + onward);
    }
  }
  return betas;
}

/** Returns the state in which every path begins: the start's row, with probability 1. */
export const startOf = ({ states }: MarkovModel): StateLogs => ({
  states: Int32Array.of(states.length),
  logs: Float64Array.of(0),
});
