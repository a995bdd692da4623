import { toForest } from '../../../server/src/protocol/forest';
import type { ComparisonView, TreeData, TrellisView } from '../../../server/src/protocol/views';
import type { AnyChart } from '../chart/cells';
import { wordsOf } from '../tree/layout';
import { chartScene } from './chartScene';
import type { MeasurerOf, Scene } from './scene';
import { comparisonScene, treeScene } from './treeScene';
import { trellisScene, type TrellisState } from './trellisScene';

/** What a drawing can be exported as. Nothing is made until it is asked for. */
export interface ExportOffers {
  /** `tree`, `trellis`. */
  noun: string;
  words: () => string[];
  scene: (measurerOf: MeasurerOf) => Scene;
  forest?: () => string;
  csv?: () => string;
}

/** `tree-the-owls-hoot`, of characters that any file system takes. */
export function fileNameOf({ noun, words }: ExportOffers): string {
  const parts =
    words()
      .slice(0, 12)
      .join(' ')
      .toLowerCase()
      .match(/[\p{L}\p{M}\p{N}]{1,16}/gu) ?? [];
  return [noun, ...parts.slice(0, 3)].join('-');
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

export function trellisExports(view: TrellisView, state: TrellisState): ExportOffers {
  return {
    noun: 'trellis',
    words: () => view.columns.map(({ word }) => word),
    scene: (measurerOf) => trellisScene(view, state, measurerOf),
  };
}

/** A chart's tree has a menu of its own. */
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
