import { toForest } from '../../../server/src/protocol/forest';
import { counted } from '../../../server/src/protocol/numbers';
import type { ChartCell, NoParseView, Span, TreeData } from '../../../server/src/protocol/sentence-views';
import {
  cellCaption,
  cellNumber,
  cellShade,
  derivationLinks,
  indexCells,
  litSpans,
  widthOf,
  type AnyChart,
  whyUncovered,
} from '../chart/cells';
import { boxOf, centreOf, layOutChart, linkPath, type ChartLayout } from '../chart/layout';
import { parseName } from '../chart/rivals';
import { clamp, largest, type MeasureText } from '../common/geometry';
import { isRightToLeft, truncate } from '../common/words';
import { caption, legend, probabilityText, squiggle, UNKNOWN_WORD } from './captions';
import type { ExportOffers } from './offers';
import { lineUp, PRINT, stack, tint, type MeasurerOf, type Paint, type Scene, type Shape } from './scene';
import { treeScene } from './treeScene';

const WORDS_HEIGHT = 22;
const MAX_TINT = 0.3;
/** Cells widen this much at most for a long word. */
const MAX_SCALE = 1.75;
const LIT: Paint = { stroke: PRINT.accent, strokeWidth: 1.75 };

function cellShapes(
  view: AnyChart,
  cell: ChartCell,
  isLit: boolean,
  layout: ChartLayout,
  measure: MeasureText,
): Shape[] {
  const { x, y } = centreOf(cell, layout);
  const fill = tint(PRINT.accent, 0.03 + Number(cellShade(cell)) * MAX_TINT);
  const box: Shape = { kind: 'rect', ...boxOf(cell, layout), fill, ...(isLit ? LIT : { stroke: PRINT.line }) };
  if (cell.entries.length === 0) return [box];
  const { name, count } = cellCaption(cell, layout.box.width - 4, measure);
  return [
    box,
    { kind: 'text', text: name + count, x, y: y - 6, size: 11, isBold: isLit, fill: PRINT.text },
    probabilityText(cellNumber(view, cell), { x, y: y + 7.5 }),
  ];
}

function wordShapes({ words, unknown }: AnyChart, layout: ChartLayout, measure: MeasureText): Shape[] {
  return words.flatMap((word, start) => {
    const [{ x }, y] = [centreOf({ start, end: start + 1 }, layout), layout.height + 4];
    const text = truncate(word, layout.pitch.width, measure);
    const label: Shape = { kind: 'text', text, x, y, size: 13, fill: PRINT.text };
    return unknown.includes(start) ? [label, squiggle({ x, y: y + 9 }, measure(text))] : [label];
  });
}

/** Draws the chart with its spans up to the width `step`, or with all of them if `step` is `null`. */
export function chartScene(view: AnyChart, step: number | null, measurerOf: MeasurerOf): Scene {
  const [measureWord, measureSymbol] = [measurerOf('13px'), measurerOf('600 11px')];
  const wordCount = view.words.length;
  const scale = (largest(view.words.map(measureWord)) + 6) / layOutChart(1, 1, false).pitch.width;
  const layout = layOutChart(wordCount, clamp(scale, 1, MAX_SCALE), isRightToLeft(view.words));
  const findCell = indexCells(view);
  const lit = new Set(step === null ? litSpans(view).map(findCell) : []);
  const spans = view.words.flatMap((_, start) =>
    view.words.slice(start).map((_, more): Span => ({ start, end: start + more + 1 })),
  );
  const cellAt = (span: Span): ChartCell | undefined =>
    widthOf(span) <= (step ?? wordCount) ? findCell(span) : undefined;
  const shapes: Shape[] = [
    ...spans
      .filter((span) => !cellAt(span))
      .map((span): Shape => ({ kind: 'rect', ...boxOf(span, layout), stroke: PRINT.faint })),
    {
      kind: 'path',
      d: step === null ? linkPath(derivationLinks(view), layout) : '',
      stroke: tint(PRINT.accent, 0.7),
      strokeWidth: 1.5,
    },
    ...spans
      .flatMap((span) => cellAt(span) ?? [])
      .flatMap((cell) => cellShapes(view, cell, lit.has(cell), layout, measureSymbol)),
    ...wordShapes(view, layout, measureWord),
  ];
  const entries = [
    lit.size > 0 && { name: view.kind === 'chart' ? parseName(view) : 'cover', key: LIT },
    view.kind === 'chart' && { name: 'posterior', key: { fill: tint(PRINT.accent, MAX_TINT) } },
    view.unknown.length > 0 && UNKNOWN_WORD,
  ];
  const parts = [{ width: layout.width, height: layout.height + WORDS_HEIGHT, shapes }, legend(entries, measurerOf)];
  return view.kind === 'chart' ? stack(parts, 4) : stack([coverScene(view, measurerOf), stack(parts, 4)], 18);
}

function coverScene(view: NoParseView, measurerOf: MeasurerOf): Scene {
  const { words, cover } = view;
  const pieces = cover.map(({ start, end, tree }): Scene => {
    if (tree) return treeScene(tree, measurerOf);
    const gap = { width: 0, height: 0, shapes: [] };
    const note = caption(whyUncovered(view, start), { size: 12, isItalic: true }, measurerOf, PRINT.warning);
    return stack([stack([gap, note], 9), caption(words.slice(start, end).join(' '), { size: 13 }, measurerOf)], 20);
  });
  const title = caption(
    `No parse. Smallest cover: ${counted(cover.length, 'piece')}`,
    { size: 13, isBold: true },
    measurerOf,
  );
  return stack([title, lineUp(isRightToLeft(words) ? pieces.reverse() : pieces, 14)], 4);
}

/** Returns the exports of a chart. Its parse tree is exported from a separate menu. */
export function chartExports(view: AnyChart, step: number | null): ExportOffers {
  const pieces = view.kind === 'no-parse' ? view.cover : [];
  const pieceTrees = (): TreeData[] =>
    pieces.map(
      ({ tree, start, end }) =>
        tree ?? [{ label: view.words.slice(start, end).join(' '), kind: 'word', parent: -1, start, end }],
    );
  return {
    noun: view.kind,
    words: () => view.words,
    scene: (measurerOf) => chartScene(view, step, measurerOf),
    forest: view.kind === 'no-parse' ? () => pieceTrees().map(toForest).join('') : undefined,
  };
}
