import type { AutomatonPath } from '../../../protocol/sequence-views';
import { logStopOf, type Network } from '../../markov/network';
import { findSpelling } from '../../text/spelling';
import { UserError } from '../../util/errors';
import { emptyLists, isCyclic, stronglyConnectedComponents } from '../../util/graph';
import { logAdd, logProbabilityOf, logSum, toLog10 } from '../../util/log-space';
import { closureOf } from '../../util/matrix';
import { append } from '../../util/names';
import { finishWays, keepLikelier, type Way } from './best-path';
import { NONE } from './counts';

/** The log weight that has reached each state. */
type Reached = Map<number, number>;

/** States that reach one another by ε-arcs, which read no word. */
interface Group {
  states: number[];
  /** If the states form a cycle, the log weight of all paths between each pair of them. */
  closure?: Float64Array;
}

function addTo(reached: Reached, state: number, log: number): void {
  reached.set(state, logAdd(reached.get(state) ?? -Infinity, log));
}

/** Runs words through any network. */
export class NetworkReader {
  private readonly arcsOfWord = new Map<string, number[]>();
  private readonly emptyArcs: number[][];
  /** The groups in topological order: each comes before the groups that it reaches. */
  private readonly groups: Group[];
  private readonly groupOf: Int32Array;

  constructor(private readonly network: Network) {
    const { states, arcs } = network;
    this.emptyArcs = emptyLists(states.length);
    arcs.forEach(({ from, word }, arc) => {
      if (word === undefined) this.emptyArcs[from].push(arc);
      else append(this.arcsOfWord, word, arc);
    });
    const successors = this.emptyArcs.map((emptyArcs) => emptyArcs.map((arc) => arcs[arc].to));
    this.groups = stronglyConnectedComponents(successors)
      .filter(([state]) => successors[state].length > 0)
      .map((members) => ({ states: members, closure: isCyclic(members, successors) ? this.close(members) : undefined }))
      .reverse();
    this.groupOf = new Int32Array(states.length).fill(NONE);
    this.groups.forEach((group, index) => group.states.forEach((state) => (this.groupOf[state] = index)));
  }

  /**
   * Returns ln P(word | previous words) for each word, and then for the stop. After a word of probability zero, it
   * continues from every state that the word can lead to, or from all states equally if no arc reads the word.
   */
  terms(words: readonly string[]): { logs: number[]; isUnknown: boolean[] } {
    const { states, arcs, start } = this.network;
    const choices = words.map((word) => this.arcsReading(word));
    let reached: Reached = new Map([[start, 0]]);
    const logs = choices.map((wordArcs) => {
      const before = this.spread(reached);
      reached = new Map();
      for (const arc of wordArcs) {
        const { from, to } = arcs[arc];
        if (before.has(from)) addTo(reached, to, before.get(from)! + logProbabilityOf(arcs[arc]));
      }
      const term = logSum(reached.values());
      if (term === -Infinity)
        for (const state of wordArcs.length > 0 ? wordArcs.map((arc) => arcs[arc].to) : states.keys())
          reached.set(state, 0);
      const mass = logSum(reached.values());
      for (const [state, log] of reached) reached.set(state, log - mass);
      return term;
    });
    logs.push(logSum(Array.from(this.spread(reached), ([state, log]) => log + logStopOf(states[state]))));
    return { logs, isUnknown: choices.map((wordArcs) => wordArcs.length === 0) };
  }

  /** Returns the best path. A step's probability includes the ε-arcs before its word. */
  path(words: readonly string[]): AutomatonPath {
    const { states, arcs, start } = this.network;
    let ways = this.spreadWays(new Map([[start, { state: start, arc: NONE, log: 0 }]]));
    const isFollowed = words.every((word) => {
      const next = new Map<number, Way>();
      for (const arc of this.arcsReading(word)) this.extend(ways.get(arcs[arc].from), arc, next);
      if (next.size > 0) ways = this.spreadWays(next);
      return next.size > 0;
    });
    const { steps, log } = finishWays(ways.values(), (state) => (isFollowed ? logStopOf(states[state]) : -Infinity));
    return {
      words: [...words],
      steps: steps
        .filter(({ arc }) => arcs[arc].word !== undefined)
        .map((step, at, all) => ({
          state: step.state,
          arc: step.arc,
          log10: toLog10(step.log - (all[at - 1]?.log ?? 0)),
        })),
      log10: toLog10(log),
      totalLog10: toLog10(this.terms(words).logs.reduce((sum, term) => sum + term)),
    };
  }

  private arcsReading(word: string): number[] {
    return findSpelling(word, (spelling) => this.arcsOfWord.get(spelling)) ?? [];
  }

  private close(members: number[]): Float64Array {
    const { states, arcs } = this.network;
    const places = new Map(members.map((state, at) => [state, at]));
    const edges = members.flatMap((state, row) =>
      this.emptyArcs[state].flatMap((arc) => {
        const column = places.get(arcs[arc].to);
        return column === undefined ? [] : { row, column, log: logProbabilityOf(arcs[arc]) };
      }),
    );
    const closure = closureOf(members.length, edges);
    if (closure) return closure.logs;
    throw new UserError(`the rules of ${states[members[0]].name} that read no word repeat with probability 1 or more`);
  }

  /** Adds the weight that flows along ε-arcs. */
  private spread(reached: Reached): Reached {
    this.groups.forEach(({ states, closure }, group) => {
      if (!states.some((state) => reached.has(state))) return;
      if (closure) {
        const entering = states.map((state) => reached.get(state) ?? -Infinity);
        states.forEach((state, column) =>
          reached.set(state, logSum(entering.map((log, row) => log + closure[row * states.length + column]))),
        );
      }
      for (const state of states) {
        for (const arc of this.emptyArcs[state]) {
          const taken = this.network.arcs[arc];
          if (this.groupOf[taken.to] !== group) addTo(reached, taken.to, reached.get(state)! + logProbabilityOf(taken));
        }
      }
    });
    return reached;
  }

  /**
   * Extends the best paths along ε-arcs. No cycle gains weight, since its closure exists, so one pass for each state of
   * a group is enough.
   */
  private spreadWays(ways: Map<number, Way>): Map<number, Way> {
    for (const { states } of this.groups) {
      for (let pass = 0, hasChanged = true; pass < states.length && hasChanged; pass++) {
        hasChanged = false;
        for (const state of states)
          for (const arc of this.emptyArcs[state]) hasChanged = this.extend(ways.get(state), arc, ways) || hasChanged;
      }
    }
    return ways;
  }

  private extend(previous: Way | undefined, arc: number, ways: Map<number, Way>): boolean {
    if (!previous) return false;
    const taken = this.network.arcs[arc];
    return keepLikelier(ways, { state: taken.to, arc, log: previous.log + logProbabilityOf(taken), previous });
  }
}
