import type { AutomatonView } from '../../../server/src/protocol/sequence-views';
import type { Point } from '../common/geometry';
import type { Palette, Scene, Shape } from '../export/scene';
import type { AutomatonLayout, PlacedLink } from './layout';
import { isShown, START } from './links';

/** What the user has chosen to see. */
export interface AutomatonFocus {
  threshold: number;
  /** How many words have been read; `null` for all. */
  step: number | null;
  selected: number | null;
}

export interface Sheet extends AutomatonFocus {
  view: AutomatonView;
  layout: AutomatonLayout;
  palette: Palette;
}

function centred({ width, height, shapes }: Scene, { x, y }: Point): Shape {
  return { kind: 'group', x: x - width / 2, y: y - height / 2, shapes };
}

function isLit({ steps }: PlacedLink, step: number | null): boolean {
  return steps.length > 0 && steps[0] <= (step ?? Infinity);
}

export function litStates({ layout, step }: Sheet): Set<number> {
  return new Set(layout.links.filter((link) => isLit(link, step)).flatMap(({ from, to }) => [from, to]));
}

export function stateShapes(index: number, lit: ReadonlySet<number>, { view, layout, palette, step }: Sheet): Shape[] {
  const state = layout.states.get(index)!;
  const isCurrent = step !== null && view.path?.steps[step - 1]?.state === index;
  const stroke = lit.has(index) ? palette.accent : palette.muted;
  const outline = (inset: number, strokeWidth: number, fill?: string): Shape => {
    const [width, height] = [state.width - 2 * inset, state.height - 2 * inset];
    const corner = { x: state.x - width / 2, y: state.y - height / 2 };
    return { kind: 'rect', ...corner, width, height, rx: state.radius - inset, fill, stroke, strokeWidth };
  };
  return [
    outline(0, isCurrent ? 4 : lit.has(index) ? 2 : 1, palette.paper),
    ...(index !== START && view.states[index].stop > 0 ? [outline(3.5, 1)] : []),
    centred(state.label, state),
  ];
}

/** Draws the links' lines, with the most prominent last, and then their labels. */
export function linkShapes({ layout, palette, threshold, step, selected }: Sheet): Shape[] {
  const drawn = layout.links
    .filter((link) => isShown(link, threshold))
    .map((link) => {
      const isRelated = link.from === selected || link.to === selected;
      const prominence = isLit(link, step) ? 3 : isRelated ? 2 : link.hasRoom ? 1 : 0;
      return { link, prominence };
    })
    .sort((a, b) => a.prominence - b.prominence);
  const lines = drawn.flatMap(({ link, prominence }): Shape[] => {
    const colour = [palette.faint, palette.line, palette.related, palette.accent][prominence];
    const isCurrent = step !== null && link.steps.includes(step);
    const strokeWidth = isCurrent ? 4 : prominence === 3 ? 2.5 : 0.8 + 1.4 * Math.min(1, link.probability);
    return [
      { kind: 'path', d: link.line, stroke: colour, strokeWidth, dash: link.isJump ? [4, 6] : undefined },
      { kind: 'path', d: link.head, fill: colour, stroke: colour },
    ];
  });
  const labels = drawn
    .filter(({ link }) => link.hasRoom || link.from === selected)
    .map(({ link: { label, labelAt } }) => {
      const backing: Shape = {
        kind: 'rect',
        x: -2,
        y: 1,
        width: label.width + 4,
        height: label.height - 2,
        rx: 3,
        fill: palette.paper,
      };
      return centred({ ...label, shapes: [backing, ...label.shapes] }, labelAt);
    });
  return [...lines, ...labels];
}
