import { findArc, NONE, type AutomatonCounts } from './counts';
import { mayJump, rareLandings, type Landings, type Smoothed } from './smoothing';

/** A difference this small a part of its operands has lost digits, and is summed afresh. */
const CANCELLATION = 1e-4;

/** Sums over the paths of a smoothed automaton, with the weights of the states rescaled to 1 after each symbol. */
export class Forward {
  /** Scratch, by state. All zero between steps. */
  private readonly sums: Float64Array;
  private restart?: Landings;

  constructor(
    private readonly automaton: AutomatonCounts,
    private readonly smoothed: Smoothed,
    private readonly symbolCount: number,
  ) {
    this.sums = new Float64Array(automaton.stops.length);
  }

  /**
   * ln P(symbol | those before it), and last that of stopping. After a symbol of probability zero it goes on from where
   * rare words lead, so that the other words still have terms.
   */
  terms(symbols: readonly number[]): number[] {
    let current: Landings = { states: [0], weights: [1] };
    const terms = symbols.map((symbol) => {
      const { states, weights } = this.step(current, symbol);
      const mass = weights.reduce((sum, weight) => sum + weight, 0);
      if (mass > 0) current = { states, weights: weights.map((weight) => weight / mass) };
      else current = this.restart ??= rareLandings(this.automaton, this.symbolCount, 1);
      return Math.log(mass);
    });
    const { states, weights } = current;
    terms.push(Math.log(states.reduce((sum, state, at) => sum + weights[at] * this.smoothed.stops[state], 0)));
    return terms;
  }

  private step(current: Landings, symbol: number): Landings {
    const { automaton, smoothed, sums } = this;
    const states: number[] = [];
    const add = (state: number, weight: number): void => {
      if (sums[state] === 0 && weight > 0) states.push(state);
      sums[state] += weight;
    };
    const landings = smoothed.landings[symbol] as Landings | undefined;
    if (landings)
      this.jumping(current, landings.states).forEach((mass, at) =>
        add(landings.states[at], mass * landings.weights[at]),
      );
    current.states.forEach((state, at) => {
      const arc = findArc(automaton, state, symbol);
      if (arc !== NONE) add(automaton.targets[arc], current.weights[at] * smoothed.arcs[arc]);
    });
    const weights = states.map((state) => sums[state]);
    for (const state of states) sums[state] = 0;
    return { states, weights };
  }

  /** For each goal, the weight that may jump to it: all that jumps, less what is barred. That avoids visiting each pair. */
  private jumping({ states, weights }: Landings, goals: readonly number[]): number[] {
    const { smoothed, sums } = this;
    const { barred, jumps } = smoothed;
    const leaving = states.map((state, at) => weights[at] * jumps[state]);
    const all = leaving.reduce((sum, weight) => sum + weight, 0);
    if (!barred) return goals.map(() => all);

    states.forEach((state, at) => {
      for (let own = barred.first[state]; own < barred.first[state + 1]; own++) sums[barred.states[own]] += leaving[at];
    });
    const masses = goals.map((goal) =>
      all - sums[goal] > CANCELLATION * all
        ? all - sums[goal]
        : states.reduce((sum, state, at) => (mayJump(smoothed, state, goal) ? sum + leaving[at] : sum), 0),
    );
    for (const state of states)
      for (let own = barred.first[state]; own < barred.first[state + 1]; own++) sums[barred.states[own]] = 0;
    return masses;
  }
}
