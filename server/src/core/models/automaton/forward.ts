import { MIN_TRUSTED_SUM } from '../../util/log-space';
import { findArc, NONE, sourcesOf, type AutomatonCounts } from './counts';
import { termsInLogs } from './log-forward';
import { arcsBySymbol, mayJump, rareLandings, type Landings, type Smoothed, type Successors } from './smoothing';

/** A difference below this fraction of its operands has lost precision, so it is recomputed as a sum. */
const CANCELLATION = 1e-4;
/** Up to this many active states, each state looks up its arc. With more, the symbol's arcs are scanned instead. */
const FEW_STATES = 8;

/** A weight for each state, and a list of those that have one. */
class Weights {
  readonly of: Float64Array;
  readonly states: Int32Array;
  size = 0;
  /** Whether, at the last rescaling, some state's weight was so small that it could soon underflow to 0. */
  isNearUnderflow = false;

  constructor(stateCount: number) {
    this.of = new Float64Array(stateCount);
    this.states = new Int32Array(stateCount);
  }

  add(state: number, weight: number): void {
    if (weight === 0) return;
    if (this.of[state] === 0) this.states[this.size++] = state;
    this.of[state] += weight;
  }

  /** Σ weight · factor, over the states. */
  dot(factors: Float64Array): number {
    let sum = 0;
    for (let at = 0; at < this.size; at++) sum += this.of[this.states[at]] * factors[this.states[at]];
    return sum;
  }

  /** Rescales the weights to sum to 1, and returns their previous sum. */
  normalise(): number {
    let sum = 0;
    for (let at = 0; at < this.size; at++) sum += this.of[this.states[at]];
    this.isNearUnderflow = false;
    for (let at = 0; at < this.size; at++)
      if ((this.of[this.states[at]] /= sum) < MIN_TRUSTED_SUM) this.isNearUnderflow = true;
    return sum;
  }

  clear(): void {
    while (this.size > 0) this.of[this.states[--this.size]] = 0;
  }
}

/** Sums over the paths of a smoothed automaton, with the weights of the states rescaled after each symbol. */
export class Forward {
  private current: Weights;
  private next: Weights;
  /** For each target state, the weight that would jump there if those jumps were not barred. */
  private readonly barredWeights: Weights;
  private readonly sources: Int32Array;
  private readonly arcsOfSymbol: number[][];
  private restart?: Landings;

  constructor(
    private readonly automaton: AutomatonCounts,
    private readonly smoothed: Smoothed,
    private readonly symbolCount: number,
  ) {
    [this.current, this.next, this.barredWeights] = [0, 1, 2].map(() => new Weights(automaton.stops.length));
    this.sources = sourcesOf(automaton);
    this.arcsOfSymbol = arcsBySymbol(automaton, symbolCount + 1);
  }

  /**
   * Returns ln P(symbol | previous symbols) for each symbol, and then for the stop. After a symbol of probability zero,
   * it continues from the states that rare words lead to, so that the other words still get terms.
   */
  terms(symbols: readonly number[]): number[] {
    this.current.clear();
    this.current.add(0, 1);
    const restart = (): Landings => (this.restart ??= rareLandings(this.automaton, this.symbolCount, 1));
    const terms: number[] = [];
    for (const symbol of symbols) {
      this.next.clear();
      this.followArcs(symbol);
      if (symbol < this.smoothed.landings.length) this.jump(this.smoothed.landings[symbol]);
      [this.current, this.next] = [this.next, this.current];
      const mass = this.current.normalise();
      if (this.current.isNearUnderflow) return termsInLogs(this.automaton, this.smoothed, symbols, restart);
      if (mass === 0) {
        const { states, weights } = restart();
        states.forEach((state, at) => this.current.add(state, weights[at]));
      }
      terms.push(Math.log(mass));
    }
    terms.push(Math.log(this.current.dot(this.smoothed.stops)));
    return terms;
  }

  private followArcs(symbol: number): void {
    const { automaton, current, next, sources } = this;
    const { arcs } = this.smoothed;
    if (current.size > FEW_STATES) {
      for (const arc of this.arcsOfSymbol[symbol])
        next.add(automaton.targets[arc], current.of[sources[arc]] * arcs[arc]);
      return;
    }
    for (let at = 0; at < current.size; at++) {
      const arc = findArc(automaton, current.states[at], symbol);
      if (arc !== NONE) next.add(automaton.targets[arc], current.of[sources[arc]] * arcs[arc]);
    }
  }

  /**
   * Adds the jumps. A target gets the total jumping weight minus the weight that is barred from it, which avoids
   * visiting each pair of states.
   */
  private jump({ states, weights }: Landings): void {
    const { current, next, barredWeights } = this;
    const { barred, jumps } = this.smoothed;
    const all = current.dot(jumps);
    if (barred) this.sumBarred(barred);
    for (let at = 0; at < states.length; at++) {
      const allowed = all - barredWeights.of[states[at]];
      next.add(states[at], weights[at] * (allowed > CANCELLATION * all ? allowed : this.sumAllowed(states[at])));
    }
  }

  private sumBarred({ first, states }: Successors): void {
    const { current, barredWeights } = this;
    barredWeights.clear();
    for (let at = 0; at < current.size; at++) {
      const state = current.states[at];
      const leaving = current.of[state] * this.smoothed.jumps[state];
      for (let index = first[state]; index < first[state + 1]; index++) barredWeights.add(states[index], leaving);
    }
  }

  private sumAllowed(goal: number): number {
    const { current, smoothed } = this;
    let sum = 0;
    for (const state of current.states.subarray(0, current.size))
      if (mayJump(smoothed, state, goal)) sum += current.of[state] * smoothed.jumps[state];
    return sum;
  }
}
