import { drawIndex } from '../random';
import type { MarkovModel } from './markov-model';

/** A random sequence of at most `most` states. `hasEnded` unless it was cut there. */
export function sampleStates(
  { transitions, states }: MarkovModel,
  most: number,
  random: () => number,
): { path: number[]; hasEnded: boolean } {
  const path: number[] = [];
  for (let state = states.length; ;) {
    state = drawIndex(transitions[state], random);
    const hasEnded = state < 0 || state === states.length;
    if (hasEnded || path.length === most) return { path, hasEnded };
    path.push(state);
  }
}

/** ln P(word | the words before), and last that of the stop if the model has one. After a word of probability zero, it goes on as if that were any word. */
export function wordByWord(model: MarkovModel, words: readonly (number | undefined)[]): number[] {
  const { transitions, states, firstEmission, emitter, emission } = model;
  let next = transitions[states.length];
  const terms = words.map((word) => {
    const joint = new Float64Array(states.length);
    if (word !== undefined)
      for (let at = firstEmission[word]; at < firstEmission[word + 1]; at++)
        joint[emitter[at]] = next[emitter[at]] * emission[at];
    const probability = joint.reduce((sum, own) => sum + own, 0);
    const weights = probability > 0 ? joint : next.subarray(0, states.length);
    const total = weights.reduce((sum, own) => sum + own, 0);
    const following = new Float64Array(states.length + 1);
    weights.forEach((weight, state) => {
      if (weight > 0)
        for (let to = 0; to < following.length; to++) following[to] += (weight / total) * transitions[state][to];
    });
    next = following;
    return Math.log(probability);
  });
  return model.hasStop ? [...terms, Math.log(next[states.length])] : terms;
}
