import type { AutomatonView } from '../../protocol/sequence-views';
import { arcsByState } from './network';

const MAX_STATES = 60;
const MAX_ARCS = 200;
/** The number of steps for which a random walk is followed. A limit is needed because a chain never stops. */
const STEPS_FOLLOWED = 40;

/** Returns how often a random walk takes each arc. */
function flowsOf({ states, arcs }: AutomatonView): Float64Array {
  const flows = new Float64Array(arcs.length);
  let present = Float64Array.from(states, ({ start }) => start);
  for (let step = 0; step < STEPS_FOLLOWED; step++) {
    const next = new Float64Array(states.length);
    for (let arc = 0; arc < arcs.length; arc++) {
      const flow = present[arcs[arc].from] * arcs[arc].probability;
      flows[arc] += flow;
      next[arcs[arc].to] += flow;
    }
    present = next;
  }
  return flows;
}

/**
 * Chooses the states and arcs to draw. It grows the set from the start states and the path along the most used arcs, so
 * that no state is drawn without a way into it.
 */
function choose(view: AutomatonView): { states: Set<number>; arcs: Set<number> } {
  const flows = flowsOf(view);
  const leaving = arcsByState(view);
  const steps = view.path?.steps ?? [];
  const starts = [...view.states.keys()]
    .filter((state) => view.states[state].start > 0)
    .sort((a, b) => view.states[b].start - view.states[a].start);
  const arcs = new Set(steps.flatMap(({ arc }) => arc ?? []));
  const states = new Set([...starts.slice(0, MAX_STATES / 4), ...steps.map(({ state }) => state)]);
  for (const arc of arcs) states.add(view.arcs[arc].from);

  let frontier = [...states].flatMap((state) => leaving[state]);
  while (states.size < Math.min(MAX_STATES, view.states.length)) {
    frontier = frontier.filter((arc) => !states.has(view.arcs[arc].to));
    let state;
    if (frontier.length > 0) {
      const busiest = frontier.reduce((a, b) => (flows[b] > flows[a] ? b : a));
      arcs.add(busiest);
      state = view.arcs[busiest].to;
    } else
      state =
        starts.find((candidate) => !states.has(candidate)) ??
        view.states.findIndex((_, candidate) => !states.has(candidate));
    states.add(state);
    frontier = frontier.concat(leaving[state]);
  }
  const within = [...states].flatMap((state) => leaving[state]).filter((arc) => states.has(view.arcs[arc].to));
  for (const arc of within.sort((a, b) => flows[b] - flows[a])) if (arcs.size < MAX_ARCS) arcs.add(arc);
  return { states, arcs };
}

const renumbered = (kept: Set<number>): Map<number, number> =>
  new Map([...kept].sort((a, b) => a - b).map((old, index) => [old, index]));

/** Cuts a view down to what can be drawn. Its path stays whole, however long. */
export function limitView(view: AutomatonView): AutomatonView {
  if (view.states.length <= MAX_STATES && view.arcs.length <= MAX_ARCS) return view;
  const chosen = choose(view);
  const [states, arcs] = [renumbered(chosen.states), renumbered(chosen.arcs)];
  const steps = view.path?.steps.map((step) => ({
    ...step,
    state: states.get(step.state)!,
    ...(step.arc !== undefined && { arc: arcs.get(step.arc) }),
  }));
  return {
    ...view,
    states: Array.from(states.keys(), (state) => view.states[state]),
    arcs: Array.from(arcs.keys(), (index) => {
      const arc = view.arcs[index];
      return { ...arc, from: states.get(arc.from)!, to: states.get(arc.to)! };
    }),
    omitted: {
      states: view.omitted.states + view.states.length - states.size,
      arcs: view.omitted.arcs + view.arcs.length - arcs.size,
    },
    ...(view.path && { path: { ...view.path, steps: steps! } }),
  };
}
