import { logAdd, logSum } from '../../util/log-space';
import { findArc, NONE, type AutomatonCounts } from './counts';
import { mayJump, type Landings, type Smoothed } from './smoothing';

/**
 * Computes the same as `Forward.terms`, in logarithms. It visits each pair of a state and a jump target, so it is used
 * only for the rare sentence in which a path's weight would underflow. `restart` gives the states to continue from
 * after a symbol of probability zero.
 */
export function termsInLogs(
  automaton: AutomatonCounts,
  smoothed: Smoothed,
  symbols: readonly number[],
  restart: () => Landings,
): number[] {
  let reached = new Map([[0, 0]]);
  const terms = symbols.map((symbol) => {
    const next = new Map<number, number>();
    const add = (state: number, log: number): void => {
      if (log > -Infinity) next.set(state, logAdd(next.get(state) ?? -Infinity, log));
    };
    const goals = smoothed.landings.at(symbol);
    for (const [state, log] of reached) {
      const arc = findArc(automaton, state, symbol);
      if (arc !== NONE) add(automaton.targets[arc], log + Math.log(smoothed.arcs[arc]));
      goals?.states.forEach((goal, at) => {
        if (mayJump(smoothed, state, goal)) add(goal, log + Math.log(smoothed.jumps[state] * goals.weights[at]));
      });
    }
    const term = logSum(next.values());
    for (const [state, log] of next) next.set(state, log - term);
    if (next.size === 0) restart().states.forEach((state, at) => add(state, Math.log(restart().weights[at])));
    reached = next;
    return term;
  });
  return [...terms, logSum(Array.from(reached, ([state, log]) => log + Math.log(smoothed.stops[state])))];
}
