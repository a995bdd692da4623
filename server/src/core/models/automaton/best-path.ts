import { findArc, NONE, type AutomatonCounts } from './counts';
import { mayJump, type Smoothed } from './smoothing';

/** The last step of a path through an automaton. */
export interface Way {
  state: number;
  /** The arc taken, or `NONE` for a jump. */
  arc: number;
  /** The log probability of the whole path so far. */
  log: number;
  previous?: Way;
}

export function keepLikelier(ways: Map<number, Way>, way: Way): boolean {
  const isLikelier = way.log > (ways.get(way.state)?.log ?? -Infinity);
  if (isLikelier) ways.set(way.state, way);
  return isLikelier;
}

/**
 * Returns the steps of the likeliest path, counting its stop probability. If no path can stop, it returns the likeliest
 * path without a stop, and a `log` of −Infinity.
 */
export function finishWays(ways: Iterable<Way>, logStopOf: (state: number) => number): { steps: Way[]; log: number } {
  const ended = Array.from(ways, (way) => ({ way, log: way.log + logStopOf(way.state) }));
  const best = ended.reduce((a, b) => (b.log > a.log || (b.log === a.log && b.way.log > a.way.log) ? b : a));
  const steps: Way[] = [];
  for (let step = best.way; step.previous; step = step.previous) steps.push(step);
  return { steps: steps.reverse(), log: best.log };
}

function stepWays(automaton: AutomatonCounts, smoothed: Smoothed, ways: Way[], symbol: number): Way[] {
  const next = new Map<number, Way>();
  const { states: goals, weights } = smoothed.landings[symbol] ?? { states: [], weights: [] };
  const landings = new Map(goals.map((goal, at) => [goal, weights[at]]));
  for (const previous of ways) {
    const arc = findArc(automaton, previous.state, symbol);
    if (arc === NONE) continue;
    const state = automaton.targets[arc];
    const jump = smoothed.barred ? 0 : smoothed.jumps[previous.state] * (landings.get(state) ?? 0);
    keepLikelier(next, { state, arc, log: previous.log + Math.log(smoothed.arcs[arc] + jump), previous });
  }
  const leaving = ways
    .map((previous) => ({ previous, log: previous.log + Math.log(smoothed.jumps[previous.state]) }))
    .sort((a, b) => b.log - a.log || 0);
  for (const [state, weight] of landings) {
    const from = leaving.find(({ previous }) => mayJump(smoothed, previous.state, state));
    if (!from) continue;
    const outgoingArc = findArc(automaton, from.previous.state, symbol);
    const arc = outgoingArc !== NONE && automaton.targets[outgoingArc] === state ? outgoingArc : NONE;
    keepLikelier(next, { state, arc, log: from.log + Math.log(weight), previous: from.previous });
  }
  return [...next.values()];
}

/** The likeliest sequence of states, as far as the symbols can be followed. */
export function bestPath(
  automaton: AutomatonCounts,
  smoothed: Smoothed,
  symbols: readonly number[],
): { steps: Way[]; log: number } {
  let ways: Way[] = [{ state: 0, arc: NONE, log: 0 }];
  for (const symbol of symbols) {
    const next = stepWays(automaton, smoothed, ways, symbol);
    if (next.length === 0) return finishWays(ways, () => -Infinity);
    ways = next;
  }
  return finishWays(ways, (state) => Math.log(smoothed.stops[state]));
}
