import { Graph, layout as layOutGraph, type EdgeLabel, type GraphLabel, type NodeLabel } from '@dagrejs/dagre';
import type { AutomatonView } from '../../../server/src/protocol/sequence-views';
import { largest, type Size } from '../common/geometry';
import { isRightToLeft } from '../common/words';
import type { MeasurerOf, Palette, Scene } from '../export/scene';
import { linkLabel, stateLabel, type Pen } from './labels';
import { isShown, legibleThreshold, linksOf, START, waysIn, type Link } from './links';
import { LOOP_HEIGHT, routeAlong, routeDirectly, routeLoop, type Box, type Route } from './routes';

/** More states than this have shorter labels. */
const FEW_STATES = 12;
const LEAST_SIDE = 34;
const MARGIN = 14;

export interface PlacedState extends Box {
  label: Scene;
}

export interface PlacedLink extends Link, Route {
  label: Scene;
  /** The layout has kept room for it and its label. */
  hasRoom: boolean;
  /** It ends the likeliest way to its state. */
  isWayIn: boolean;
}

export interface AutomatonLayout extends Size {
  /** By index, and `START`. */
  states: Map<number, PlacedState>;
  links: PlacedLink[];
  /** The threshold that the layout was made for. */
  threshold: number;
  rightToLeft: boolean;
}

function sizeState(view: AutomatonView, index: number, pen: Pen): PlacedState {
  const state = index === START ? undefined : view.states[index];
  const label = stateLabel(state, pen);
  const padding = state?.stop ? 7 : 4;
  const height = Math.max(state ? LEAST_SIDE : 22, label.height + 2 * padding);
  const width = Math.max(LEAST_SIDE, label.width + 2 * padding + 10);
  return { x: 0, y: 0, width, height, radius: state?.emissions?.length ? 10 : Math.min(height / 2, 17), label };
}

/**
 * Only the strong links, the path and the likeliest way into each state decide the places: a dense graph would take
 * seconds to lay out, and its states would move with the slider.
 */
export function layOutAutomaton(view: AutomatonView, palette: Palette, measurerOf: MeasurerOf): AutomatonLayout {
  const isSmall = view.states.length <= FEW_STATES;
  const pen = { palette, measurerOf, mostLines: isSmall ? 3 : 1 };
  const links = linksOf(view);
  const threshold = legibleThreshold(links, view.states.length);
  const ways = waysIn(links);
  const labelled = links.map((link) => {
    const isWayIn = ways.has(link);
    return { ...link, label: linkLabel(link, pen), isWayIn, hasRoom: isWayIn || isShown(link, threshold) };
  });
  const indices = [...(links.some(({ from }) => from === START) ? [START] : []), ...view.states.keys()];
  const states = new Map(indices.map((index) => [index, sizeState(view, index, pen)]));
  const rightToLeft = isRightToLeft(view.path?.words ?? view.arcs.flatMap(({ word }) => word ?? []));

  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>({ multigraph: true });
  const gaps = isSmall ? { nodesep: 26, edgesep: 16, ranksep: 56 } : { nodesep: 12, edgesep: 6, ranksep: 36 };
  graph.setGraph({ rankdir: rightToLeft ? 'RL' : 'LR', marginx: MARGIN, marginy: MARGIN, ...gaps });
  const loops = labelled.filter(({ from, to, hasRoom }) => from === to && hasRoom);
  for (const [index, { width, height }] of states) {
    const labels = loops.filter(({ from }) => from === index).map(({ label }) => label);
    const loopRoom = largest(labels.map((label) => LOOP_HEIGHT + label.height));
    graph.setNode(`s${index}`, {
      width: largest(
        labels.map((label) => label.width),
        width,
      ),
      height: height + 2 * loopRoom,
    });
  }
  // Dagre breaks cycles in the order of the edges, so the ways in come first and run with the reading direction.
  const edges = new Map<Link, EdgeLabel>();
  for (const link of labelled.toSorted((a, b) => Number(b.isWayIn) - Number(a.isWayIn))) {
    if (!link.hasRoom || link.from === link.to) continue;
    const edge: EdgeLabel = {
      width: link.label.width + 4,
      height: link.label.height,
      labelpos: 'c',
      weight: link.steps.length > 0 ? 4 : 1,
    };
    edges.set(link, edge);
    graph.setEdge(`s${link.from}`, `s${link.to}`, edge, String(link.isJump));
  }
  if (states.size > 0) layOutGraph(graph);
  for (const [index, state] of states) {
    const { x = 0, y = 0 } = graph.node(`s${index}`);
    Object.assign(state, { x, y });
  }

  function routeOf(link: (typeof labelled)[number]): Route {
    const [from, to] = [states.get(link.from)!, states.get(link.to)!];
    if (from === to) return routeLoop(from, link.label.height, link.isJump);
    const { points = [], x = 0, y = 0 } = edges.get(link) ?? {};
    return points.length > 2 ? routeAlong(from, points.slice(1, -1), to, { x, y }) : routeDirectly(from, to);
  }

  const { width = 0, height = 0 } = graph.graph();
  return {
    width,
    height,
    states,
    links: labelled.map((link) => ({ ...link, ...routeOf(link) })),
    threshold,
    rightToLeft,
  };
}
