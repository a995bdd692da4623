/** A deterministic automaton, with how often the training sentences used each part. State 0 is the start. */
export interface AutomatonCounts {
  /** The number of sentences that ended in each state. */
  stops: Float64Array;
  /** The arcs of state q are `firstArc[q]` up to `firstArc[q + 1]`, in the order of their symbols. */
  firstArc: Int32Array;
  symbols: Int32Array;
  targets: Int32Array;
  counts: Float64Array;
}

export interface CountedState {
  stops: number;
  /** The arcs, sorted by symbol. */
  arcs: [symbol: number, target: number, count: number][];
}

export const NONE = -1;

export function countsOfStates(states: readonly CountedState[]): AutomatonCounts {
  const firstArc = new Int32Array(states.length + 1);
  states.forEach(({ arcs }, state) => (firstArc[state + 1] = firstArc[state] + arcs.length));
  const arcs = states.flatMap((state) => state.arcs);
  return {
    stops: Float64Array.from(states, ({ stops }) => stops),
    firstArc,
    symbols: Int32Array.from(arcs, ([symbol]) => symbol),
    targets: Int32Array.from(arcs, ([, target]) => target),
    counts: Float64Array.from(arcs, ([, , count]) => count),
  };
}

/** Returns the source state of each arc. */
export function sourcesOf({ stops, firstArc, symbols }: AutomatonCounts): Int32Array {
  const sources = new Int32Array(symbols.length);
  for (let state = 0; state < stops.length; state++) sources.fill(state, firstArc[state], firstArc[state + 1]);
  return sources;
}

/** c(q): how often each state was left, by an arc or by stopping. */
export function visitsOf({ stops, firstArc, counts }: AutomatonCounts): Float64Array {
  return stops.map((stopped, state) => {
    let visits = stopped;
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) visits += counts[arc];
    return visits;
  });
}

/** Returns the index of `value` in the sorted `values` from `start` up to `end`, or `NONE`. */
export function findSorted(values: Int32Array, start: number, end: number, value: number): number {
  while (start < end) {
    const middle = (start + end) >>> 1;
    if (values[middle] === value) return middle;
    if (values[middle] < value) start = middle + 1;
    else end = middle;
  }
  return NONE;
}

export function findArc({ firstArc, symbols }: AutomatonCounts, state: number, symbol: number): number {
  return findSorted(symbols, firstArc[state], firstArc[state + 1], symbol);
}

/** Whether the symbols lead from the start to a stop without smoothing. */
export function accepts(automaton: AutomatonCounts, symbols: readonly number[]): boolean {
  let state = 0;
  for (const symbol of symbols) {
    const arc = findArc(automaton, state, symbol);
    if (arc === NONE) return false;
    state = automaton.targets[arc];
  }
  return automaton.stops[state] > 0;
}

export const total = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);
