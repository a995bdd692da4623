import { sumPowers } from '../util/matrix';
import { normalised, type MarkovModel } from './markov-model';

/** The limit is needed because the sum takes cubic time in the number of states. */
const MAX_STATES = 300;
/** A chain that ends after a billion steps on average has finite sums, and differs in no digit that is shown. */
const CONTINUE_PROBABILITY = 1 - 1e-9;

/** The mean number of steps in a row in a state: 1 / (1 − a(s, s)). */
export function expectedStay({ transitions }: MarkovModel, state: number): number {
  const total = transitions[state].reduce((sum, probability) => sum + probability, 0);
  return total / (total - transitions[state][state]);
}

/**
 * The share of all steps that is spent in each state, from the start on: in a model with a stop, over many sequences.
 * It is the stationary distribution where there is just one, and exists for periodic and reducible chains too.
 */
export function longRunShares(model: MarkovModel): number[] | undefined {
  const size = model.states.length;
  if (size > MAX_STATES) return undefined;
  const { transitions } = normalised(model);
  const powers = Float64Array.from(
    { length: size * size },
    (_, at) => CONTINUE_PROBABILITY * transitions[Math.floor(at / size)][at % size],
  );
  if (!sumPowers(powers, size)) return undefined;
  const visits = model.states.map((_, to) =>
    model.states.reduce((sum, _name, from) => sum + transitions[size][from] * powers[from * size + to], 0),
  );
  const total = visits.reduce((sum, count) => sum + count, 0);
  return total > 0 ? visits.map((count) => count / total) : undefined;
}
