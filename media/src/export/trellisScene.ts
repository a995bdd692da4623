import type { TrellisCell, TrellisView } from '../../../server/src/protocol/sentence-views';
import type { MeasureText, Point } from '../common/geometry';
import { shadeOf } from '../common/probabilities';
import { isRightToLeft, truncate } from '../common/words';
import { edgePath, fadedPointers, pathEdges } from '../trellis/edges';
import {
  CELL_HEIGHT,
  layOutTrellis,
  MORE_HEIGHT,
  OVERHANG,
  type PlacedColumn,
  type TrellisLayout,
  type TrellisOptions,
} from '../trellis/layout';
import { cellValue, isFilled, MODE_LETTERS, MODE_NAMES, type Mode } from '../trellis/modes';
import { caption, legend, probabilityText, squiggle, UNKNOWN_WORD } from './captions';
import type { ExportOffers } from './offers';
import { PRINT, stack, tint, type MeasurerOf, type Paint, type Scene, type Shape } from './scene';

const WORDS_HEIGHT = 24;
/** A short sentence is spread out to this width. */
const PAGE_WIDTH = 720;
const MAX_TINT = 0.3;
const BEST: Paint = { stroke: PRINT.accent, strokeWidth: 2 };
const CHOSEN: Paint = { stroke: PRINT.success, strokeWidth: 2, dash: [6, 3] };
const GIVEN: Paint = { stroke: PRINT.error, strokeWidth: 2, dash: [2, 2] };

/** What the user has chosen to see. */
interface TrellisState extends Pick<TrellisOptions, 'sharedRows' | 'folded' | 'expanded'> {
  mode: Mode;
  step: number | null;
  chosenTags?: readonly string[];
}

interface Sheet extends TrellisState {
  view: TrellisView;
  layout: TrellisLayout;
  measure: MeasureText;
  /** The middle of a column, from the left. */
  middleOf: (placed: PlacedColumn) => number;
}

function pinShape({ x, y }: Point): Shape {
  return {
    kind: 'path',
    d: `M${x} ${y + 5}v-5a2.5 2.5 0 1 1 0.01 0z`,
    fill: PRINT.text,
    stroke: PRINT.text,
    strokeWidth: 1.25,
  };
}

function cellShapes(cell: TrellisCell, column: number, placed: PlacedColumn, sheet: Sheet): Shape[] {
  const { view, mode, step } = sheet;
  const [x, top] = [sheet.middleOf(placed), placed.tops.get(cell.tag)];
  if (top === undefined) return [];
  const { givenTag, pinnedTag } = view.columns[column];
  const filled = isFilled(column, step, view.columns.length, mode);
  const value = cellValue(cell, mode);
  const isDecided = step === null && view.bestTags !== null;
  const isBest = isDecided && view.bestTags?.[column] === cell.tag;
  const isFaint = !filled || value === null;
  const border = isBest
    ? BEST
    : sheet.chosenTags?.[column] === cell.tag
      ? CHOSEN
      : isDecided && givenTag === cell.tag
        ? GIVEN
        : { stroke: isFaint ? PRINT.faint : PRINT.line };
  const fill = tint(PRINT.accent, filled ? Number(shadeOf(cell.posterior)) * MAX_TINT : 0);
  const ink = isFaint ? PRINT.muted : PRINT.text;
  const shapes: Shape[] = [
    { kind: 'rect', x: x - placed.width / 2, y: top, width: placed.width, height: CELL_HEIGHT, rx: 4, fill, ...border },
    {
      kind: 'text',
      text: truncate(cell.tag, placed.width, sheet.measure),
      x,
      y: top + (filled ? 11 : 17),
      size: 12,
      isBold: isBest,
      fill: ink,
    },
  ];
  if (filled) shapes.push(probabilityText(value, { x, y: top + 25 }, ink));
  if (pinnedTag === cell.tag) shapes.push(pinShape({ x: x + placed.width / 2 - 7, y: top + 9 }));
  return shapes;
}

function columnShapes(column: number, placed: PlacedColumn, sheet: Sheet): Shape[] {
  const { word, unknown, cells } = sheet.view.columns[column];
  const x = sheet.middleOf(placed);
  const text = truncate(word, placed.width + 2 * OVERHANG, sheet.measure);
  const shapes = cells.flatMap((cell) => cellShapes(cell, column, placed, sheet));
  shapes.push({ kind: 'text', text, x, y: -WORDS_HEIGHT / 2, size: 13, isBold: true, fill: PRINT.text });
  if (unknown) shapes.push(squiggle({ x, y: -3 }, sheet.measure(text)));
  if (cells.length === 0) shapes.push({ kind: 'text', text: 'no tag', x, y: 23, size: 12, fill: PRINT.error });
  if (placed.more && !placed.more.expanded) {
    const y = placed.more.top + MORE_HEIGHT / 2;
    shapes.push({ kind: 'text', text: `+${placed.more.count} more`, x, y, size: 11, fill: PRINT.muted });
  }
  return shapes;
}

function terminalShapes(text: string, placed: PlacedColumn, { view, step, middleOf }: Sheet): Shape[] {
  const [x, y] = [middleOf(placed), placed.tops.get(null) ?? 0];
  const border = step === null && view.bestTags ? BEST : { stroke: PRINT.line };
  return [
    {
      kind: 'rect',
      x: x - placed.width / 2,
      y,
      width: placed.width,
      height: CELL_HEIGHT,
      rx: 17,
      fill: PRINT.paper,
      ...border,
    },
    { kind: 'text', text, x, y: y + CELL_HEIGHT / 2, size: 11, isItalic: true, fill: PRINT.text },
  ];
}

function edgeShapes({ view, layout, mode, step, chosenTags }: Sheet): Shape[] {
  const columns = [...view.columns.keys()].filter((column) => isFilled(column, step, view.columns.length, mode));
  const pointers = [...fadedPointers(view, layout, columns, mode === 'backward')]
    .sort(([a], [b]) => a - b)
    .map(([strength, edges]): Shape => ({
      kind: 'path',
      d: edgePath(edges, layout),
      stroke: tint(PRINT.text, 0.25 + 0.65 * strength),
    }));
  const best = step === null ? edgePath(pathEdges(view.bestTags), layout) : '';
  return [
    ...pointers,
    { kind: 'path', d: best, stroke: PRINT.accent, strokeWidth: 3 },
    { kind: 'path', d: edgePath(pathEdges(chosenTags), layout), ...CHOSEN },
  ];
}

function trellisLegend({ view: { bestTags, columns }, mode, step, chosenTags }: Sheet, measurerOf: MeasurerOf): Scene {
  const isDecided = bestTags !== null && step === null;
  const disagrees =
    isDecided && columns.some(({ givenTag }, column) => (givenTag ?? bestTags[column]) !== bestTags[column]);
  return legend(
    [
      isDecided && { name: 'best path', key: BEST },
      chosenTags !== undefined && { name: 'chosen path', key: CHOSEN },
      bestTags !== null && { name: 'posterior', key: { fill: tint(PRINT.accent, MAX_TINT) } },
      disagrees && { name: 'tag in the file', key: GIVEN },
      columns.some(({ pinnedTag }) => pinnedTag !== undefined) && { name: 'pinned', key: pinShape({ x: 3, y: 0 }) },
      columns.some(({ unknown }) => unknown) && UNKNOWN_WORD,
      {
        name: mode === 'backward' ? 'largest term' : 'back-pointer',
        key: { kind: 'path', d: 'M-8 0h16', stroke: PRINT.line },
      },
    ],
    measurerOf,
  );
}

export function trellisScene(view: TrellisView, state: TrellisState, measurerOf: MeasurerOf): Scene {
  const measure = measurerOf('600 13px');
  const layout = layOutTrellis(view, { ...state, availableWidth: PAGE_WIDTH, measure });
  const isMirrored = isRightToLeft(view.columns.map(({ word }) => word));
  const middleOf = ({ x, width }: PlacedColumn): number => (isMirrored ? layout.width - x - width / 2 : x + width / 2);
  const sheet = { ...state, view, layout, measure, middleOf };
  const shapes: Shape[] = [
    { kind: 'group', x: isMirrored ? layout.width : 0, y: 0, isMirrored, shapes: edgeShapes(sheet) },
    ...[...layout.columns].flatMap(([column, placed]) =>
      view.columns[column]
        ? columnShapes(column, placed, sheet)
        : terminalShapes(column < 0 ? 'start' : 'stop', placed, sheet),
    ),
  ];
  const grid: Scene = {
    width: layout.width,
    height: WORDS_HEIGHT + layout.height,
    shapes: [{ kind: 'group', x: 0, y: WORDS_HEIGHT, shapes }],
  };
  const noun = view.isConditional && state.mode !== 'posterior' ? 'products of a CRF’s factors' : 'probabilities';
  const numbers = caption(`${MODE_NAMES[state.mode]} ${noun} (${MODE_LETTERS[state.mode]})`, { size: 12 }, measurerOf);
  return stack([grid, numbers, trellisLegend(sheet, measurerOf)], 5);
}

export function trellisExports(view: TrellisView, state: TrellisState): ExportOffers {
  return {
    noun: 'trellis',
    words: () => view.columns.map(({ word }) => word),
    scene: (measurerOf) => trellisScene(view, state, measurerOf),
  };
}
