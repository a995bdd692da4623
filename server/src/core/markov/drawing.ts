import type { AutomatonArc, AutomatonPath, AutomatonView } from '../../protocol/sequence-views';
import { toLog10 } from '../util/log-space';
import { forward } from './forward-backward';
import { Lattice } from './lattice';
import { emissionsByState, type MarkovModel } from './markov-model';
import { viterbi } from './viterbi';

const MAX_EMISSIONS_SHOWN = 6;

/**
 * Returns the best path. If no path reads all the words, it returns the best path through the longest readable prefix.
 */
function pathThrough(lattice: Lattice, words: readonly string[], arcs: AutomatonArc[]): AutomatonPath {
  const { transitions } = lattice;
  const { boundary } = transitions;
  const columns = lattice.columns.slice(1, lattice.stop);
  const best = viterbi(lattice);
  const { alpha, total } = forward(lattice);
  const isReached = (at: number): boolean =>
    alpha.subarray(lattice.offsets[at + 1], lattice.offsets[at + 2]).some((value) => value > -Infinity);
  const endless = {
    ...transitions,
    row: (older: number, previous: number) => transitions.row(older, previous).with(boundary, 0),
  };
  const states =
    best.states ??
    viterbi(
      new Lattice(
        endless,
        columns.filter((_, at) => isReached(at)),
      ),
    ).states ??
    [];

  const steps = states.map((state, at) => {
    const previous = states[at - 1] ?? boundary;
    const arc = arcs.findIndex(({ from, to }) => from === previous && to === state);
    const emission = columns[at].emissions[columns[at].tags.indexOf(state)];
    return {
      state,
      arc: arc < 0 ? undefined : arc,
      log10: toLog10(transitions.row(boundary, previous)[state] + emission),
    };
  });
  return { words: [...words], steps, log10: toLog10(best.logProbability), totalLog10: toLog10(total) };
}

/** Builds the view of the whole model. `lines` has the source line of each state. */
export function drawMarkov(
  model: MarkovModel,
  lines: readonly number[],
  sentence?: { words: readonly string[]; lattice: Lattice },
): AutomatonView {
  const { states, transitions, words, isChain } = model;
  const boundary = states.length;
  const emitted = emissionsByState(model).map((row) => row.sort((a, b) => b.probability - a.probability));
  const arcs: AutomatonArc[] = [];
  states.forEach((_, from) =>
    transitions[from].forEach(
      (probability, to) => probability > 0 && to < boundary && arcs.push({ from, to, probability }),
    ),
  );
  return {
    kind: 'automaton',
    states: states.map((name, state) => ({
      name,
      start: transitions[boundary][state],
      stop: transitions[state][boundary],
      line: lines[state],
      emissions: isChain
        ? undefined
        : emitted[state]
            .slice(0, MAX_EMISSIONS_SHOWN)
            .map(({ word, probability }) => ({ word: words[word], probability })),
      omittedEmissions: isChain ? undefined : Math.max(0, emitted[state].length - MAX_EMISSIONS_SHOWN),
    })),
    arcs,
    omitted: { states: 0, arcs: 0 },
    path: sentence && pathThrough(sentence.lattice, sentence.words, arcs),
  };
}
