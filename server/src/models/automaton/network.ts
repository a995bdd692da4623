import type { AutomatonView } from '../../protocol/sequence-views';
import { emptyLists } from '../graph';

export interface NetworkState {
  name: string;
  stop: number;
  line?: number;
}

export interface NetworkArc {
  from: number;
  to: number;
  /** Absent where it reads nothing. */
  word?: string;
  probability: number;
}

/** Any weighted automaton over words: it may be nondeterministic, and have arcs that read nothing. */
export class Network {
  start = 0;
  readonly states: NetworkState[] = [];
  readonly arcs: NetworkArc[] = [];

  addState(name: string, stop = 0, line?: number): number {
    return this.states.push({ name, stop, ...(line !== undefined && { line }) }) - 1;
  }

  /** Arcs that read `words`, through new states that `nameBetween` names. Nothing, where the probability is not above zero. */
  addPath(from: number, to: number, words: readonly string[], probability: number, nameBetween?: () => string): void {
    if (!(probability > 0)) return;
    if (words.length === 0) this.arcs.push({ from, to, probability });
    let source = from;
    words.forEach((word, at) => {
      const name = (): string => nameBetween?.() ?? `s${this.states.length}`;
      const target = at === words.length - 1 ? to : this.addState(name(), 0, this.states[from].line);
      this.arcs.push({ from: source, to: target, word, probability: at === 0 ? probability : 1 });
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

/** By state, the indices of the arcs that leave it. */
export function arcsByState({ states, arcs }: { states: unknown[]; arcs: { from: number }[] }): number[][] {
  const leaving = emptyLists<number>(states.length);
  arcs.forEach(({ from }, arc) => leaving[from].push(arc));
  return leaving;
}
