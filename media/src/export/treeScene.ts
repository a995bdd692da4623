import { toForest } from '../../../server/src/protocol/forest';
import type { ComparisonView, TreeData } from '../../../server/src/protocol/sentence-views';
import { DIFFERENCE_NAMES, differencesIn, sideNames, summarise, type Difference } from '../tree/differences';
import { branchPaths, isSilent, labelBox, layOutTree, NOTE_GAP, wordsOf, type MeasureLabel } from '../tree/layout';
import { labelMeasurer } from '../tree/measureLabels';
import type { PlacedNode } from '../tree/placedNode';
import { caption, legend } from './captions';
import type { ExportOffers } from './offers';
import { lineUp, PRINT, stack, tint, type MeasurerOf, type Paint, type Scene, type Shape } from './scene';

/** Two trees stand side by side up to the width of a page. */
const MAX_SIDE_BY_SIDE_WIDTH = 900;

const outline = (stroke: string): Paint => ({ stroke, strokeWidth: 1.25, fill: tint(stroke, 0.1) });

/** These styles match comparison.css. */
const DIFFERENCE_BOXES: Record<Difference, Paint & { rx: number }> = {
  bracket: { ...outline(PRINT.error), rx: 3 },
  label: { ...outline(PRINT.related), rx: 3, dash: [3, 2] },
  tag: { ...outline(PRINT.warning), rx: 9 },
};

function nodeShapes(tree: TreeData, node: PlacedNode, measure: MeasureLabel): Shape[] {
  const { text, note, x, y, kind, index } = node;
  const { differs } = tree[index];
  const box = differs && kind !== 'folded-words' ? DIFFERENCE_BOXES[differs] : undefined;
  const isItalic = isSilent(tree, node);
  const isBold = kind === 'phrase' && !isItalic;
  const fill = box?.stroke ?? (isItalic ? PRINT.muted : isBold ? PRINT.accent : PRINT.text);
  const noteRoom = note ? NOTE_GAP + measure(note, 'note') : 0;
  const texts: Shape[] = [{ kind: 'text', text, x: x - noteRoom / 2, y, size: 13, isBold, isItalic, fill }];
  if (note)
    texts.push({
      kind: 'text',
      text: note,
      x: x + (measure(text, kind) + NOTE_GAP) / 2,
      y,
      size: 10,
      fill: PRINT.muted,
    });
  return box ? [{ kind: 'rect', ...labelBox(node), ...box }, ...texts] : texts;
}

export function treeScene(tree: TreeData, measurerOf: MeasurerOf, folded: ReadonlySet<number> = new Set()): Scene {
  const measure = labelMeasurer(measurerOf);
  const layout = layOutTree(tree, folded, measure);
  const { plain, silent, differing } = branchPaths(tree, layout);
  const shapes: Shape[] = [
    { kind: 'path', d: plain, stroke: PRINT.muted },
    { kind: 'path', d: silent, stroke: PRINT.line, dash: [2, 3] },
    { kind: 'path', d: differing, stroke: PRINT.error, strokeWidth: 2 },
    { kind: 'path', d: layout.links.map(({ line }) => line).join(''), stroke: PRINT.muted },
    { kind: 'path', d: layout.links.map(({ head }) => head).join(''), fill: PRINT.muted },
    ...layout.nodes.flatMap((node) => nodeShapes(tree, node, measure)),
  ];
  return { width: layout.width, height: layout.height, shapes };
}

function comparisonScene(view: ComparisonView, measurerOf: MeasurerOf): Scene {
  const sides = (['written', 'parsed'] as const).map((side) =>
    stack(
      [caption(sideNames(view)[side], { size: 13, isBold: true }, measurerOf), treeScene(view[side], measurerOf)],
      2,
    ),
  );
  const beside = lineUp(sides, 32);
  const entries = differencesIn(view).map((kind) => ({ name: DIFFERENCE_NAMES[kind], key: DIFFERENCE_BOXES[kind] }));
  const trees = beside.width <= MAX_SIDE_BY_SIDE_WIDTH ? beside : stack(sides, 16);
  return stack([trees, caption(summarise(view), { size: 12 }, measurerOf), legend(entries, measurerOf)], 6);
}

export function treeExports(tree: TreeData, folded: ReadonlySet<number>): ExportOffers {
  return {
    noun: 'tree',
    words: () => wordsOf(tree),
    scene: (measurerOf) => treeScene(tree, measurerOf, folded),
    forest: () => toForest(tree),
  };
}

export function comparisonExports(view: ComparisonView): ExportOffers {
  const [first, second] = view.names ? ['First annotation', 'Second annotation'] : ['In the file', "The parser's"];
  return {
    noun: 'comparison',
    words: () => wordsOf(view.written),
    scene: (measurerOf) => comparisonScene(view, measurerOf),
    forest: () => `% ${first}\n${toForest(view.written)}\n% ${second}\n${toForest(view.parsed)}`,
  };
}
