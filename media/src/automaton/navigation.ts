import type { Point } from '../common/geometry';
import type { Move } from '../common/keys';
import type { AutomatonLayout } from './layout';
import { START } from './links';

/** Moves to the nearest state in a direction, and prefers states that lie straight ahead. */
export function moveInAutomaton({ states, rightToLeft }: AutomatonLayout, from: number, move: Move): number {
  const candidates = [...states].filter(([index]) => index !== START);
  const origin = states.get(from)!;
  const forward = rightToLeft ? -1 : 1;
  const costOf = ({ x, y }: Point): number => {
    const [along, down] = [(x - origin.x) * forward, y - origin.y];
    if (move === 'first' || move === 'last') return move === 'first' ? along : -along;
    const [ahead, aside] = { next: [along, down], previous: [-along, down], down: [down, along], up: [-down, along] }[
      move
    ];
    return ahead > 1 ? ahead + 2 * Math.abs(aside) : Infinity;
  };
  let [best, minCost] = [from, Infinity];
  for (const [index, state] of candidates) if (costOf(state) < minCost) [best, minCost] = [index, costOf(state)];
  return best;
}
