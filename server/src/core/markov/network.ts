import type { AutomatonView } from '../../protocol/sequence-views';
import { emptyLists } from '../util/graph';
import { logProbabilityOf, type Weighted } from '../util/log-space';

export interface NetworkState {
  name: string;
  stop: number;
  /** The true logarithm of `stop`, if `stop` was raised to `MIN_PROBABILITY`. */
  logStop?: number;
  line?: number;
}

export const stopOf = ({ stop, logStop }: NetworkState): Weighted => ({ probability: stop, logProbability: logStop });

export const logStopOf = (state: NetworkState): number => logProbabilityOf(stopOf(state));

export interface NetworkArc extends Weighted {
  from: number;
  to: number;
  /** The word that the arc reads. An ε-arc has none. */
  word?: string;
}

/** Any weighted automaton over words: it may be nondeterministic, and have arcs that read nothing. */
export class Network {
  start = 0;
  readonly states: NetworkState[] = [];
  readonly arcs: NetworkArc[] = [];

  addState(name: string, stop = 0, line?: number): number {
    return this.states.push({ name, stop, ...(line !== undefined && { line }) }) - 1;
  }

  /**
   * Adds arcs that read `words`, through new states that `nameBetween` names. It adds nothing unless the probability is
   * above zero.
   */
  addPath(
    from: number,
    to: number,
    words: readonly string[],
    weight: number | Weighted,
    nameBetween?: () => string,
  ): void {
    const { probability, logProbability } = typeof weight === 'number' ? { probability: weight } : weight;
    const tiny = logProbability === undefined ? {} : { logProbability };
    if (!(probability > 0)) return;
    if (words.length === 0) this.arcs.push({ from, to, probability, ...tiny });
    let source = from;
    words.forEach((word, at) => {
      const name = (): string => nameBetween?.() ?? `s${this.states.length}`;
      const target = at === words.length - 1 ? to : this.addState(name(), 0, this.states[from].line);
      this.arcs.push({ from: source, to: target, word, ...(at === 0 ? { probability, ...tiny } : { probability: 1 }) });
      source = target;
    });
  }

  view(): AutomatonView {
    return {
      kind: 'automaton',
      states: this.states.map((state, index) => ({ ...state, start: Number(index === this.start) })),
      arcs: this.arcs.map((arc) => ({ ...arc, word: arc.word ?? 'ε' })),
      omitted: { states: 0, arcs: 0 },
    };
  }
}

/** Returns the indices of the arcs that leave each state. */
export function arcsByState({ states, arcs }: { states: unknown[]; arcs: { from: number }[] }): number[][] {
  const leaving = emptyLists<number>(states.length);
  arcs.forEach(({ from }, arc) => leaving[from].push(arc));
  return leaving;
}
