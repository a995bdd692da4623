import { arcsByState, type Network } from '../../markov/network';

const MAX_WORDS = 1000;
const MAX_EMPTY_STEPS = 100_000;

/** Draws sentences by a random walk. A state's choices are rescaled where they do not sum to 1. */
export function samplerOf(
  network: Network,
): (options: { random: () => number; length?: number }) => { words: string[]; isCut: boolean } {
  const { states, arcs } = network;
  const leaving = arcsByState(network);
  const totals = leaving.map((stateArcs, state) =>
    stateArcs.reduce((sum, arc) => sum + arcs[arc].probability, states[state].stop),
  );
  return ({ random, length = MAX_WORDS }) => {
    const words: string[] = [];
    for (let state = network.start, emptySteps = 0; totals[state] > 0 && emptySteps < MAX_EMPTY_STEPS;) {
      let rest = random() * totals[state] - states[state].stop;
      if (rest < 0) return { words, isCut: false };
      const chosen = leaving[state].find((arc) => (rest -= arcs[arc].probability) < 0) ?? leaving[state].at(-1)!;
      const { word, to } = arcs[chosen];
      if (word === undefined) emptySteps++;
      else if (words.length >= length) break;
      else words.push(word);
      state = to;
    }
    return { words, isCut: true };
  };
}
