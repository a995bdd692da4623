import { Network } from '../../markov/network';
import { emptyLists } from '../../util/graph';
import { sourcesOf, total } from './counts';
import { stateName, type LearnedAutomaton } from './learned';
import { unsmoothed, type Smoothed, type Successors } from './smoothing';

const UNKNOWN_WORD = '<unk>';

/** Expands a learned automaton into a network over words. The automaton's states keep their numbers. */
class NetworkBuilder {
  readonly network = new Network();
  private readonly classStates = new Map<number, number>();

  constructor(
    private readonly learned: LearnedAutomaton,
    { arcs, stops }: Smoothed,
  ) {
    const { symbols, targets } = learned.counts;
    stops.forEach((stop, state) => this.network.addState(stateName(state), stop));
    sourcesOf(learned.counts).forEach((from, arc) => this.addSymbol(from, targets[arc], symbols[arc], arcs[arc]));
  }

  /** Adds one hub state, through which every jump goes. */
  addFreeJumps({ jumps, landings }: Smoothed): void {
    const hub = this.network.addState('jump');
    const mass = landings.reduce((sum, { weights }) => weights.reduce((subtotal, weight) => subtotal + weight, sum), 0);
    jumps.forEach((jump, state) => this.network.addPath(state, hub, [], jump * mass));
    landings.forEach(({ states, weights }, symbol) =>
      states.forEach((goal, at) => this.addSymbol(hub, goal, symbol, weights[at] / mass)),
    );
  }

  /**
   * Adds jumps that avoid each state's existing successors. A single hub state would reach those too, and so add
   * probability. Instead, a binary tree over the targets lets each state reach only the ranges between its successors,
   * with a few arcs for each range.
   */
  addBarredJumps({ jumps, landings }: Smoothed, barred: Successors): void {
    const { network } = this;
    const size = jumps.length;
    const entries = emptyLists<[symbol: number, weight: number]>(size);
    const masses = new Float64Array(2 * size);
    landings.forEach(({ states, weights }, symbol) =>
      states.forEach((goal, at) => {
        entries[goal].push([symbol, weights[at]]);
        masses[size + goal] += weights[at];
      }),
    );
    for (let node = size - 1; node > 0; node--) masses[node] = masses[2 * node] + masses[2 * node + 1];

    // Only the nodes that some jump reaches become states.
    const nodeStates = new Map<number, number>();
    const enter = (from: number, node: number, factor: number): void => {
      if (masses[node] * factor === 0) return;
      if (!nodeStates.has(node)) nodeStates.set(node, network.addState(`jump${node}`));
      network.addPath(from, nodeStates.get(node)!, [], masses[node] * factor);
    };
    jumps.forEach((jump, state) => {
      let first = 0;
      for (const end of [...barred.states.subarray(barred.first[state], barred.first[state + 1]), size]) {
        for (let low = size + first, high = size + end; low < high; low >>= 1, high >>= 1) {
          if (low & 1) enter(state, low++, jump);
          if (high & 1) enter(state, --high, jump);
        }
        first = end + 1;
      }
    });
    for (const [node, state] of nodeStates) {
      if (node < size) for (const child of [2 * node, 2 * node + 1]) enter(state, child, 1 / masses[node]);
      else
        for (const [symbol, weight] of entries[node - size])
          this.addSymbol(state, node - size, symbol, weight / masses[node]);
    }
  }

  /** Adds a new start state that chooses between the automaton and a unigram state, which loops on every word. */
  addMixture({ symbols, stop, weight }: NonNullable<LearnedAutomaton['mixture']>): void {
    const { network } = this;
    const unigram = network.addState('unigram', stop);
    symbols.forEach((probability, symbol) => this.addSymbol(unigram, unigram, symbol, probability));
    network.start = network.addState('start');
    network.addPath(network.start, 0, [], 1 - weight);
    network.addPath(network.start, unigram, [], weight);
  }

  /** Adds the arcs for one symbol. The arcs of a class that share a target share one copy of its members. */
  private addSymbol(from: number, to: number, symbol: number, probability: number): void {
    const { network, classStates } = this;
    const { alphabet } = this.learned;
    if (symbol === alphabet.size) return network.addPath(from, to, [UNKNOWN_WORD], probability);
    const { className, members } = alphabet.letters[symbol];
    if (className === undefined) return network.addPath(from, to, members[0].words, probability);
    const key = to * alphabet.size + symbol;
    if (!classStates.has(key)) {
      const state = network.addState(`${className}_${network.states[to].name}`);
      members.forEach(({ words }, member) => network.addPath(state, to, words, alphabet.share(symbol, member)));
      classStates.set(key, state);
    }
    network.addPath(from, classStates.get(key)!, [], probability);
  }
}

export function unsmoothedNetwork(learned: LearnedAutomaton): Network {
  return new NetworkBuilder(learned, unsmoothed(learned.counts)).network;
}

/** Builds a network with the smoothing as ε-arcs, so that the sum over its paths equals the automaton's score. */
export function smoothedNetwork(learned: LearnedAutomaton): Network {
  const { smoothed, mixture } = learned;
  const builder = new NetworkBuilder(learned, smoothed);
  if (mixture) builder.addMixture(mixture);
  else if (smoothed.barred) builder.addBarredJumps(smoothed, smoothed.barred);
  else if (total(smoothed.jumps) > 0) builder.addFreeJumps(smoothed);
  return builder.network;
}
