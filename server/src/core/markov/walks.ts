import { logSum } from '../util/log-space';
import { drawIndex } from '../util/random';
import { startOf, stepForward } from './log-steps';
import { emittersOf, type MarkovModel } from './markov-model';

/** Draws a random sequence of at most `maxLength` states. `hasEnded` is false if it was cut off at that length. */
export function sampleStates(
  { transitions, states }: MarkovModel,
  maxLength: number,
  random: () => number,
): { path: number[]; hasEnded: boolean } {
  const path: number[] = [];
  for (let state = states.length; ;) {
    state = drawIndex(transitions[state], random);
    const hasEnded = state < 0 || state === states.length;
    if (hasEnded || path.length === maxLength) return { path, hasEnded };
    path.push(state);
  }
}

/**
 * Returns ln P(word | previous words) for each word, and then for the stop if the model has one. After a word of
 * probability zero, it continues as if any state could have emitted that word.
 */
export function wordByWord(model: MarkovModel, words: readonly (number | undefined)[]): number[] {
  const boundary = model.states.length;
  let reached = startOf(model);
  const terms = words.map((word) => {
    const emitters = emittersOf(model, word);
    let { states } = emitters;
    let logs: Float64Array = stepForward(model, reached, states).map((log, at) => log + emitters.logs[at]);
    const term = logSum(logs);
    if (term === -Infinity) {
      states = Int32Array.from(model.states.keys());
      logs = stepForward(model, reached, states);
    }
    const total = term === -Infinity ? logSum(logs) : term;
    reached = { states, logs: total === -Infinity ? logs : logs.map((log) => log - total) };
    return term;
  });
  return model.hasStop ? [...terms, stepForward(model, reached, Int32Array.of(boundary))[0]] : terms;
}
