import type { AutomatonView } from '../../../server/src/protocol/sequence-views';
import { largest, type Point, type Size } from '../common/geometry';
import { isRightToLeft } from '../common/words';
import type { MeasurerOf, Palette, Scene } from '../export/scene';
import { linkLabel, stateLabel, type Pen } from './labels';
import { isShown, legibleThreshold, linksOf, START, waysIn, type Link } from './links';
import { placeInRanks } from './ranks';
import { placeInRing } from './ring';
import { LOOP_HEIGHT, routeAlong, routeDirectly, routeLoop, routeThrough, type Box, type Route } from './routes';

/** A model with more states than this gets shorter labels. */
const MAX_SMALL_MODEL_STATES = 12;
const MIN_SIDE = 34;
/**
 * States are placed in a ring if there are at least `states` of them, and the average state has links to `share` of
 * them, or has `linksPerState` links.
 */
const DENSE = { states: 5, share: 0.5, linksPerState: 8 };

interface PlacedState extends Box {
  label: Scene;
}

export interface PlacedLink extends Link, Route {
  label: Scene;
  /** The layout made room for this link, so its label is always shown. */
  hasRoom: boolean;
}

export interface AutomatonLayout extends Size {
  /** The states by index, including `START`. */
  states: Map<number, PlacedState>;
  links: PlacedLink[];
  /** The threshold that the layout was made for. */
  threshold: number;
  rightToLeft: boolean;
}

function overlap(a: Point & Size, b: Point & Size): boolean {
  return Math.abs(a.x - b.x) < (a.width + b.width) / 2 + 3 && Math.abs(a.y - b.y) < (a.height + b.height) / 2;
}

function sizeState(view: AutomatonView, index: number, pen: Pen): PlacedState {
  const state = index === START ? undefined : view.states[index];
  const label = stateLabel(state, pen);
  const padding = state?.stop ? 7 : 4;
  const height = Math.max(state ? MIN_SIDE : 22, label.height + 2 * padding);
  const width = Math.max(MIN_SIDE, label.width + 2 * padding + 10);
  return { x: 0, y: 0, width, height, radius: state?.emissions?.length ? 10 : Math.min(height / 2, 17), label };
}

/**
 * Lays out an automaton. Only the strong links, the path and the likeliest link into each state decide the positions.
 * Otherwise a dense graph would take seconds to lay out, and its states would move with the slider.
 */
export function layOutAutomaton(view: AutomatonView, palette: Palette, measurerOf: MeasurerOf): AutomatonLayout {
  const isSmall = view.states.length <= MAX_SMALL_MODEL_STATES;
  const pen = { palette, measurerOf, maxLines: isSmall ? 3 : 1 };
  const links = linksOf(view);
  const threshold = legibleThreshold(links, view.states.length);
  const entries = waysIn(links);
  const labelled = links.map((link) => {
    const isWayIn = entries.has(link);
    const kept = { ...link, keptUpTo: isWayIn ? threshold : 0 };
    return { ...kept, label: linkLabel(link, pen), isWayIn, hasRoom: isShown(kept, threshold) };
  });
  const indices = [...(links.some(({ from }) => from === START) ? [START] : []), ...view.states.keys()];
  const states = new Map(indices.map((index) => [index, sizeState(view, index, pen)]));
  const rightToLeft = isRightToLeft(view.path?.words ?? view.arcs.flatMap(({ word }) => word ?? []));

  const loops = labelled.filter(({ from, to, hasRoom }) => from === to && hasRoom);
  const linksPerState = links.filter(({ from }) => from !== START).length / view.states.length;
  const isRing =
    view.states.length >= DENSE.states &&
    linksPerState >= Math.min(DENSE.linksPerState, DENSE.share * view.states.length);
  const sizes = new Map(
    [...states].map(([index, { width, height }]) => {
      const labels = loops.filter(({ from }) => from === index).map(({ label }) => label);
      const loopRoom = largest(labels.map((label) => LOOP_HEIGHT + label.height));
      return [
        index,
        {
          width: largest(
            labels.map((label) => label.width),
            width,
          ),
          height: height + 2 * loopRoom,
        },
      ];
    }),
  );
  // The likeliest links into states come first, so that they run in the reading direction.
  const routed = labelled
    .filter(({ from, to, hasRoom }) => from !== to && hasRoom)
    .sort((a, b) => Number(b.isWayIn) - Number(a.isWayIn));
  const { width, height, centres, ways } = isRing
    ? placeInRing(sizes, rightToLeft)
    : placeInRanks(sizes, routed, isSmall, rightToLeft);
  for (const [index, state] of states) Object.assign(state, centres.get(index));

  const taken: (Point & Size)[] = [...states.values()];

  function routeOf(link: (typeof labelled)[number]): Route {
    const [from, to, way] = [states.get(link.from)!, states.get(link.to)!, ways.get(link)];
    if (from === to) return routeLoop(from, link.label.height, link.isJump !== (isRing && from.y > height / 2 + 1));
    if (way) return (isSmall ? routeAlong : routeThrough)(from, way.bends, to, way.labelAt);
    const isFree = (at: Point): boolean =>
      !link.hasRoom || !taken.some((box) => overlap(box, { ...link.label, ...at }));
    const route = routeDirectly(from, to, isFree);
    if (link.hasRoom) taken.push({ ...link.label, ...route.labelAt });
    return route;
  }

  return {
    width,
    height,
    states,
    links: labelled.map((link) => ({ ...link, ...routeOf(link) })),
    threshold,
    rightToLeft,
  };
}
