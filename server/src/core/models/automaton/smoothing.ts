import { emptyLists } from '../../util/graph';
import { findSorted, NONE, total, visitsOf, type AutomatonCounts } from './counts';

export type AutomatonSmoothing = 'per-word' | 'none' | 'unigram' | 'epsilon' | 'absolute';

export interface SmoothingChoice {
  name: AutomatonSmoothing;
  /** The discount, the ε, or the weight of the unigram model. */
  amount: number;
}

/** The states that a symbol can lead to, each with a weight. */
export interface Landings {
  states: number[];
  weights: number[];
}

/**
 * Every smoothing of states has this form, where δ(q, w) is the target of q's arc for w:
 *
 *     P(w, r | q) = arcs[q, w] · [r = δ(q, w)] + jumps[q] · landings[w, r] · [q may jump to r]
 */
export interface Smoothed {
  arcs: Float64Array;
  stops: Float64Array;
  jumps: Float64Array;
  /** The landings of each symbol. The last entry is for unknown words. */
  landings: Landings[];
  /** The states that each state may not jump to. Without it, any jump is allowed. */
  barred?: Successors;
}

/** The distinct targets of state q are `states[first[q]]` up to `states[first[q + 1]]`, in order. */
export interface Successors {
  first: Int32Array;
  states: Int32Array;
}

export function mayJump({ barred }: Smoothed, from: number, to: number): boolean {
  return !barred || findSorted(barred.states, barred.first[from], barred.first[from + 1], to) === NONE;
}

function successorsOf({ stops, firstArc, targets }: AutomatonCounts): Successors {
  const first = new Int32Array(stops.length + 1);
  const states: number[] = [];
  for (let state = 0; state < stops.length; state++) {
    const sorted = targets.slice(firstArc[state], firstArc[state + 1]).sort();
    for (let at = 0; at < sorted.length; at++) if (at === 0 || sorted[at] !== sorted[at - 1]) states.push(sorted[at]);
    first[state + 1] = states.length;
  }
  return { first, states: Int32Array.from(states) };
}

function landingsOf({ targets }: AutomatonCounts, arcs: number[], weightOf: (arc: number) => number): Landings {
  const landings: Landings = { states: [], weights: [] };
  for (const arc of arcs.sort((a, b) => targets[a] - targets[b])) {
    if (landings.states.at(-1) === targets[arc]) landings.weights[landings.weights.length - 1] += weightOf(arc);
    else {
      landings.states.push(targets[arc]);
      landings.weights.push(weightOf(arc));
    }
  }
  return landings;
}

export function arcsBySymbol({ symbols }: AutomatonCounts, symbolCount: number): number[][] {
  const groups = emptyLists<number>(symbolCount);
  symbols.forEach((symbol, arc) => groups[symbol].push(arc));
  return groups;
}

/**
 * Divides `weight` among the states that the rarest symbols lead to. They are the best guess for an unreadable word.
 */
export function rareLandings(automaton: AutomatonCounts, symbolCount: number, weight: number): Landings {
  const groups = arcsBySymbol(automaton, symbolCount);
  const seen = groups.map((arcs) => arcs.reduce((sum, arc) => sum + automaton.counts[arc], 0));
  const minCount = seen.reduce((min, count) => Math.min(min, count), Infinity);
  const rare = groups.filter((_, symbol) => seen[symbol] === minCount).flat();
  return landingsOf(automaton, rare, () => weight / rare.length);
}

export function unsmoothed(automaton: AutomatonCounts): Smoothed {
  const { stops, firstArc, counts } = automaton;
  const visits = visitsOf(automaton);
  const arcs = counts.slice();
  visits.forEach((visited, state) => {
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) arcs[arc] /= visited;
  });
  const jumps = new Float64Array(stops.length);
  return { arcs, stops: stops.map((count, state) => count / visits[state]), jumps, landings: [] };
}

/**
 * Interpolated absolute discounting of each arc and stop. The discounted mass is shared equally among all the
 * automaton's arcs and stops, whatever their counts, as in Kneser-Ney. Unknown words together count as one more arc.
 */
function perWord(automaton: AutomatonCounts, symbolCount: number, discount: number): Smoothed {
  const { stops, firstArc, counts } = automaton;
  const visits = visitsOf(automaton);
  const finalStates = total(stops.map(Math.sign));
  const share = 1 / (counts.length + finalStates + 1);
  const arcs = new Float64Array(counts.length);
  const jumps = visits.map((visited, state) => {
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) arcs[arc] = (counts[arc] - discount) / visited;
    return (discount * (firstArc[state + 1] - firstArc[state] + Math.sign(stops[state]))) / visited;
  });
  const landings = arcsBySymbol(automaton, symbolCount).map((symbolArcs) =>
    landingsOf(automaton, symbolArcs, () => share),
  );
  return {
    arcs,
    stops: stops.map((count, q) => Math.max(0, count - discount) / visits[q] + jumps[q] * finalStates * share),
    jumps,
    landings: [...landings, rareLandings(automaton, symbolCount, share)],
  };
}

/**
 * Epsilon smoothing and absolute discounting of P(r | q), after Kobus, Damnati and Delphin-Poulat. Stopping is a
 * transition to one more state. A jump to r reads a word as the arcs into r do, in proportion to their counts.
 */
function overTransitions(automaton: AutomatonCounts, symbolCount: number, { name, amount }: SmoothingChoice): Smoothed {
  const { stops, firstArc, targets, counts } = automaton;
  const visits = visitsOf(automaton);
  const barred = successorsOf(automaton);
  const end = stops.length;
  const entered = new Float64Array(end + 1);
  targets.forEach((target, arc) => (entered[target] += counts[arc]));
  entered[end] = total(stops);
  // Each state has a weight as a jump target. It is 0 if no arc enters the state, because no word can lead there.
  const goalWeights = name === 'epsilon' ? entered.map(Math.sign) : entered;
  const totalWeight = total(goalWeights);

  const smoothed = { ...unsmoothed(automaton), barred };
  const pairCounts = new Float64Array(end + 1);
  for (let state = 0; state < end; state++) {
    const successors = [...barred.states.subarray(barred.first[state], barred.first[state + 1])];
    if (stops[state] > 0) successors.push(end);
    const unseenWeight = successors.reduce((rest, successor) => rest - goalWeights[successor], totalWeight);
    if (unseenWeight === 0) continue;

    for (const successor of successors) pairCounts[successor] = 0;
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++) pairCounts[targets[arc]] += counts[arc];
    const keptOf = (pairCount: number): number => 1 - (name === 'epsilon' ? amount * unseenWeight : amount / pairCount);
    const jump = name === 'epsilon' ? amount : (amount * successors.length) / visits[state] / unseenWeight;
    for (let arc = firstArc[state]; arc < firstArc[state + 1]; arc++)
      smoothed.arcs[arc] *= keptOf(pairCounts[targets[arc]]);
    smoothed.stops[state] = stops[state] > 0 ? smoothed.stops[state] * keptOf(stops[state]) : jump * goalWeights[end];
    smoothed.jumps[state] = jump;
  }
  const weightOf = (arc: number): number => (goalWeights[targets[arc]] * counts[arc]) / entered[targets[arc]];
  const landings = arcsBySymbol(automaton, symbolCount).map((symbolArcs) =>
    landingsOf(automaton, symbolArcs, weightOf),
  );
  return { ...smoothed, landings };
}

/**
 * Returns an ε that is small enough for this automaton. Each unseen successor takes ε, so in a large automaton they
 * could take all the probability. In that case ε is lowered so that they take about half.
 */
export function usableEpsilon({ stops }: AutomatonCounts, epsilon: number): number {
  return epsilon * stops.length < 1 ? epsilon : Number((0.5 / stops.length).toPrecision(2));
}

/** Smooths an automaton. The `unigram` smoothing leaves the states unchanged, because it mixes whole sentences. */
export function smooth(automaton: AutomatonCounts, symbolCount: number, choice: SmoothingChoice): Smoothed {
  if (choice.name === 'per-word') return perWord(automaton, symbolCount, choice.amount);
  if (choice.name === 'none' || choice.name === 'unigram') return unsmoothed(automaton);
  return overTransitions(automaton, symbolCount, choice);
}

export interface Unigram {
  /** The probability of each symbol. The last entry is for unknown words, which together count as seen once. */
  symbols: Float64Array;
  stop: number;
}

export function unigramOf({ symbols, counts, stops }: AutomatonCounts, symbolCount: number): Unigram {
  const seen = new Float64Array(symbolCount + 1);
  symbols.forEach((symbol, arc) => (seen[symbol] += counts[arc]));
  seen[symbolCount] = 1;
  const events = total(seen) + total(stops);
  return { symbols: seen.map((count) => count / events), stop: total(stops) / events };
}
