import type { AutomatonArc, AutomatonView } from '../../../server/src/protocol/sequence-views';

/** The pseudo-state from which the links to the start states come. */
export const START = -1;

/** All the arcs from one state to another, drawn as one. */
export interface Link {
  from: number;
  to: number;
  /** The sum of the probabilities of its arcs. */
  probability: number;
  /** Its arcs: those on the path first, then the likeliest. A link from the start, or a jump, has none. */
  arcs: AutomatonArc[];
  /** The path takes this link, although the model has no such arc. */
  isJump: boolean;
  /** The words at which the path takes it, counted from 1. Step 0 enters an automaton that reads words. */
  steps: number[];
  /**
   * The link stays visible up to this threshold, however weak it is. This is set for the likeliest link into a state,
   * which would otherwise look unconnected.
   */
  keptUpTo?: number;
}

export function linksOf({ states, arcs, path }: AutomatonView): Link[] {
  const links = new Map<string, Link>();
  function linkOf(from: number, to: number, isJump = false): Link {
    const key = `${from} ${to} ${isJump}`;
    const link = links.get(key) ?? { from, to, probability: 0, arcs: [], isJump, steps: [] };
    links.set(key, link);
    return link;
  }

  for (const [state, { start }] of states.entries()) if (start > 0) linkOf(START, state).probability = start;
  const taken = new Set(path?.steps.map(({ arc }) => (arc === undefined ? undefined : arcs[arc])));
  for (const arc of arcs.toSorted(
    (a, b) => Number(taken.has(b)) - Number(taken.has(a)) || b.probability - a.probability,
  )) {
    const link = linkOf(arc.from, arc.to);
    link.arcs.push(arc);
    link.probability += arc.probability;
  }

  const readsWords = arcs.some(({ word }) => word !== undefined);
  let at = START;
  for (const [index, { state, arc }] of (path?.steps ?? []).entries()) {
    if (index === 0 && readsWords) {
      at = arc === undefined ? likeliestStart(states) : arcs[arc].from;
      if (states[at].start > 0) linkOf(START, at).steps.push(0);
    }
    const isJump = arc === undefined && !(at === START && states[state].start > 0);
    linkOf(arc === undefined ? at : arcs[arc].from, state, isJump).steps.push(index + 1);
    at = state;
  }
  return [...links.values()];
}

function likeliestStart(states: AutomatonView['states']): number {
  return states.reduce((best, { start }, state) => (start > states[best].start ? state : best), 0);
}

/** The stops of the slider. Links less likely than the chosen one are hidden. */
export const THRESHOLDS = [
  0, 0.0001, 0.001, 0.002, 0.005, 0.01, 0.02, 0.03, 0.05, 0.07, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9,
  1,
];

/** A sum of rounded probabilities may fall this far short. */
const ROUNDING = 1e-9;

export function isShown(link: Link, threshold: number): boolean {
  return link.steps.length > 0 || Math.max(link.probability, link.keptUpTo ?? 0) >= threshold - ROUNDING;
}

/** A small model is shown whole. A large one shows about `LINKS_PER_STATE` links for each state. */
const MIN_LINKS = 36;
const LINKS_PER_STATE = 1.3;

/** The lowest threshold that leaves a drawing that can be read. */
export function legibleThreshold(links: readonly Link[], stateCount: number): number {
  const maxLinks = Math.max(MIN_LINKS, stateCount * LINKS_PER_STATE);
  const fits = (threshold: number): boolean =>
    links.filter(({ probability }) => probability >= threshold).length <= maxLinks;
  return THRESHOLDS.find(fits) ?? 1;
}

/** Finds the last link of the likeliest path from the start to each state, by Dijkstra's algorithm. */
export function waysIn(links: readonly Link[]): Set<Link> {
  const leaving = new Map<number, Link[]>();
  for (const link of links) {
    if (!leaving.has(link.from)) leaving.set(link.from, []);
    leaving.get(link.from)?.push(link);
  }
  const ways = new Set<Link>();
  const settled = new Set<number>();
  const frontier = new Map<number, { cost: number; link?: Link }>([[START, { cost: 0 }]]);
  while (frontier.size > 0) {
    const [state, { cost, link: way }] = [...frontier].reduce((best, entry) =>
      entry[1].cost < best[1].cost ? entry : best,
    );
    frontier.delete(state);
    settled.add(state);
    if (way) ways.add(way);
    for (const link of leaving.get(state) ?? []) {
      const total = cost - Math.log(link.probability);
      if (!settled.has(link.to) && total < (frontier.get(link.to)?.cost ?? Infinity))
        frontier.set(link.to, { cost: total, link });
    }
  }
  return ways;
}
