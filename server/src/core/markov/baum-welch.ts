import type { Estimate } from '../util/estimate';
import { logSum, MIN_TRUSTED_SUM } from '../util/log-space';
import type { Steps } from '../util/steps';
import { startOf, stepBackward, stepForward, type StateLogs } from './log-steps';
import { emittersOf, emptyTransitions, normalised, type MarkovModel } from './markov-model';

/** Underflow loses less than 1e-300 in total, which is negligible if the sentence's log probability is above this. */
const MIN_TRUSTED_LOG = -600;
/** Dividing by a smaller scale could make that loss significant compared with `MIN_TRUSTED_SUM`. */
const MIN_TRUSTED_SCALE = 1e-80;
/** The product of two numbers above this is not 0. */
const MIN_SAFE_FACTOR = 1e-150;

/**
 * Adds one sentence's expected counts, and gives ln P(sentence). With α scaled to sum to 1 at each word by cᵢ, and β
 * scaled alike:
 *
 *     γ(i, s) = α(i, s) β(i, s)        ξ(i, s, t) = α(i, s) a(s, t) b(t, xᵢ₊₁) β(i + 1, t) / cᵢ₊₁
 *
 * Scaling loses a path that falls 1e-308 behind the best. That is harmless if likelier paths reach every state that
 * it could go on to, or if the sentence is likely enough. Otherwise this adds nothing, and gives `undefined`.
 */
function addScaledExpectations(
  model: MarkovModel,
  words: ArrayLike<number>,
  counts: MarkovModel,
  hasTinyTransitions: boolean,
): number | undefined {
  const { transitions, firstEmission, emitter, emission, hasStop } = model;
  const [boundary, length] = [model.states.length, words.length];
  /** An emission's index plus its position's shift is its index in α and β. */
  const shifts = new Int32Array(length);
  let size = 0;
  for (let position = 0; position < length; position++) {
    if (words[position] < 0) return -Infinity;
    shifts[position] = size - firstEmission[words[position]];
    size += firstEmission[words[position] + 1] - firstEmission[words[position]];
  }
  const [alpha, beta, scales] = [new Float64Array(size), new Float64Array(size), new Float64Array(length)];

  let logProbability = 0;
  let mayHaveLost = false;
  /** Whether a sum of 0 at the next word can be an underflow. If not, no path leads there. */
  let mayUnderflow = hasTinyTransitions;
  for (let position = 0; position < length; position++) {
    const [first, end, shift] = [firstEmission[words[position]], firstEmission[words[position] + 1], shifts[position]];
    if (position === 0) for (let to = first; to < end; to++) alpha[shift + to] = transitions[boundary][emitter[to]];
    else {
      for (let from = firstEmission[words[position - 1]]; from < firstEmission[words[position - 1] + 1]; from++) {
        const row = transitions[emitter[from]];
        const before = alpha[shifts[position - 1] + from];
        for (let to = first; to < end; to++) alpha[shift + to] += before * row[emitter[to]];
      }
    }
    const isZeroDoubtful = mayUnderflow;
    mayUnderflow = hasTinyTransitions;
    for (let to = first; to < end; to++) {
      const arriving = alpha[shift + to];
      const value = (alpha[shift + to] = arriving * emission[to]);
      scales[position] += value;
      if (value > MIN_SAFE_FACTOR || emission[to] === 0) continue;
      if (arriving > 0) mayUnderflow = true;
      if (position > 0 && arriving < MIN_TRUSTED_SUM && (arriving > 0 || isZeroDoubtful)) mayHaveLost = true;
    }
    if (scales[position] < MIN_TRUSTED_SCALE) mayHaveLost = true;
    if (!(scales[position] > 0)) return undefined;
    for (let to = first; to < end; to++) alpha[shift + to] /= scales[position];
    logProbability += Math.log(scales[position]);
  }

  const [lastFirst, lastEnd, lastShift] = [
    firstEmission[words[length - 1]],
    firstEmission[words[length - 1] + 1],
    shifts[length - 1],
  ];
  let ending = 0;
  for (let at = lastFirst; at < lastEnd; at++) {
    beta[lastShift + at] = hasStop ? transitions[emitter[at]][boundary] : 1;
    ending += alpha[lastShift + at] * beta[lastShift + at];
  }
  if ((mayHaveLost || ending < MIN_TRUSTED_SUM) && logProbability + Math.log(ending) < MIN_TRUSTED_LOG)
    return undefined;
  for (let at = lastFirst; at < lastEnd; at++) {
    beta[lastShift + at] /= ending;
    if (hasStop) counts.transitions[emitter[at]][boundary] += alpha[lastShift + at] * beta[lastShift + at];
  }

  for (let position = length - 1; position >= 0; position--) {
    const [first, end, shift] = [firstEmission[words[position]], firstEmission[words[position] + 1], shifts[position]];
    for (let to = first; to < end; to++) {
      const visits = alpha[shift + to] * beta[shift + to];
      counts.emission[to] += visits;
      if (position === 0) counts.transitions[boundary][emitter[to]] += visits;
      // From here on, β holds all that follows a step into this state.
      beta[shift + to] *= emission[to] / scales[position];
    }
    if (position === 0) break;
    for (let from = firstEmission[words[position - 1]]; from < firstEmission[words[position - 1] + 1]; from++) {
      const row = transitions[emitter[from]];
      const counted = counts.transitions[emitter[from]];
      const before = alpha[shifts[position - 1] + from];
      // No path comes here, so β stays 0. Its true value could overflow, and then spoil the sums.
      if (before === 0) continue;
      let sum = 0;
      for (let to = first; to < end; to++) {
        const onward = row[emitter[to]] * beta[shift + to];
        sum += onward;
        counted[emitter[to]] += before * onward;
      }
      beta[shifts[position - 1] + from] = sum;
    }
  }
  return logProbability + Math.log(ending);
}

/** Like `addScaledExpectations`, but in logarithms, which is slower and loses no path. */
function addLogExpectations(model: MarkovModel, words: ArrayLike<number>, counts: MarkovModel): number {
  const columns = Array.from(words, (word) => emittersOf(model, word));
  const alphas = [startOf(model)];
  for (const { states, logs } of columns) {
    const alpha = stepForward(model, alphas[alphas.length - 1], states);
    for (let at = 0; at < logs.length; at++) alpha[at] += logs[at];
    alphas.push({ states, logs: alpha });
  }
  const [last, stop] = [alphas[columns.length], startOf(model)];
  const total = model.hasStop ? stepForward(model, last, stop.states)[0] : logSum(last.logs);
  if (total === -Infinity) return total;
  for (const { logs } of alphas) for (let at = 0; at < logs.length; at++) logs[at] -= total;

  const back = (before: StateLogs, onward: StateLogs): Float64Array =>
    stepBackward(model, before, onward, counts.transitions);
  let beta = model.hasStop ? back(last, stop) : new Float64Array(last.logs.length);
  for (let position = columns.length - 1; position >= 0; position--) {
    const [{ states, logs }, first] = [columns[position], model.firstEmission[words[position]]];
    for (let at = 0; at < logs.length; at++) {
      counts.emission[first + at] += Math.exp(alphas[position + 1].logs[at] + beta[at]);
      beta[at] += logs[at];
    }
    beta = back(alphas[position], { states, logs: beta });
  }
  return total;
}

/**
 * Runs one step of Baum-Welch, and returns the model's likelihood and the next model. A state that no sentence uses
 * keeps its rows. Sentences are word ids, with -1 for a word that the model lacks, and must not be empty.
 */
export function* baumWelchStep(
  model: MarkovModel,
  sentences: readonly ArrayLike<number>[],
): Steps<Estimate<MarkovModel>> {
  const counts = {
    ...model,
    transitions: emptyTransitions(model.states.length),
    emission: new Float64Array(model.emission.length),
    tinyLogs: undefined,
  };
  const hasTinyTransitions = model.transitions.some((row) => row.some((p) => p > 0 && p < MIN_SAFE_FACTOR));
  const impossible: number[] = [];
  let logLikelihood = 0;
  for (const [index, words] of sentences.entries()) {
    const logProbability =
      addScaledExpectations(model, words, counts, hasTinyTransitions) ?? addLogExpectations(model, words, counts);
    if (logProbability === -Infinity) impossible.push(index);
    else logLikelihood += logProbability;
    yield;
  }
  return { model, logLikelihood, impossible, next: normalised(counts, model) };
}
