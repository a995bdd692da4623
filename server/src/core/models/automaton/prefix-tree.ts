import type { Checkpoint } from '../../util/errors';
import { NONE, type AutomatonCounts } from './counts';

const STATES_PER_CHECKPOINT = 20_000;

/**
 * The prefix-tree acceptor: one state for each distinct prefix, so each sentence has its relative frequency.
 * States are numbered breadth first, and arc i leads to state i + 1.
 */
export function prefixTree(sentences: readonly ArrayLike<number>[], checkpoint?: Checkpoint): AutomatonCounts {
  const maxArcs = sentences.reduce((sum, { length }) => sum + length, 0);
  const stops = new Float64Array(maxArcs + 1);
  const firstArc = new Int32Array(maxArcs + 2);
  const symbols = new Int32Array(maxArcs);
  const counts = new Float64Array(maxArcs);
  // The sentences that pass through a state lie side by side in `order`.
  const order = Int32Array.from(sentences.keys());
  const firstSentence = new Int32Array(maxArcs + 1);
  const depths = new Int32Array(maxArcs + 1);

  let arcs = 0;
  for (let state = 0; state <= arcs; state++) {
    if (state % STATES_PER_CHECKPOINT === 0) checkpoint?.();
    const [start, depth] = [firstSentence[state], depths[state]];
    const end = start + (state === 0 ? sentences.length : counts[state - 1]);
    const next = (sentence: number): number => (depth < sentences[sentence].length ? sentences[sentence][depth] : NONE);
    if (end - start > 1) order.subarray(start, end).sort((a, b) => next(a) - next(b));
    for (let at = start; at < end; at++) {
      const symbol = next(order[at]);
      if (symbol === NONE) stops[state]++;
      else if (arcs > firstArc[state] && symbols[arcs - 1] === symbol) counts[arcs - 1]++;
      else {
        symbols[arcs] = symbol;
        counts[arcs++] = 1;
        firstSentence[arcs] = at;
        depths[arcs] = depth + 1;
      }
    }
    firstArc[state + 1] = arcs;
  }
  return {
    stops: stops.slice(0, arcs + 1),
    firstArc: firstArc.slice(0, arcs + 2),
    symbols: symbols.slice(0, arcs),
    targets: new Int32Array(arcs).map((_, arc) => arc + 1),
    counts: counts.slice(0, arcs),
  };
}
