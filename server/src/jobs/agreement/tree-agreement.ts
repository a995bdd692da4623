import { compareBrackets } from '../../models/treebank/bracket-score';
import { cleanTree } from '../../models/treebank/clean';
import type { ReportTable } from '../../protocol/sequence-views';
import type { View } from '../../protocol/views';
import { linkedPlace, placeName } from '../example-places';
import { excerpt } from '../excerpt';
import type { PlacedSentence } from '../sources/source';
import type { Sides } from '../tag-scores/confusion-tables';
import type { ScoredTree } from '../tree-scores/scored-tree';
import { differenceView } from '../tree-scores/worst-sentences';
import type { SentencePair } from './pair-sentences';

/** Drawings travel with the report. Later rows only go to their trees. */
const MOST_DRAWN = 300;

/** The first annotation stands as the gold, and the second as its parse. */
export type ComparedTrees = ScoredTree & { pair: SentencePair };

export function compareTreePairs(pairs: readonly SentencePair[]): ComparedTrees[] {
  return pairs.flatMap((pair, index) => {
    const [first, second] = pair.map(({ tree }) => tree && cleanTree(tree));
    if (!first || !second) return [];
    const example = pair[0] as PlacedSentence & ScoredTree['example'];
    return { pair, index, example, parse: pair[1].tree, ...compareBrackets(first, second) };
  });
}

function drawn(own: ComparedTrees, [written, parsed]: Sides): View {
  const view = differenceView(own);
  return view.kind === 'comparison' ? { ...view, names: { written, parsed } } : view;
}

export function treeDifferenceTable(differences: readonly ComparedTrees[], sides: Sides): ReportTable {
  return {
    caption: 'Different brackets',
    isWalk: true,
    columns: [
      { title: 'Where' },
      ...sides.map((side) => ({ title: `Only in ${side}`, digits: 0 })),
      { title: 'Sentence' },
    ],
    rows: differences.map(({ example, index, missed, extra }) => [
      placeName(example, index),
      missed.length,
      extra.length,
      excerpt(example.words),
    ]),
    links: differences.flatMap((own, row) => {
      const [first, second] = own.pair.map(linkedPlace);
      if (!first || !second) return [];
      return [
        { row, place: first, view: row < MOST_DRAWN ? drawn(own, sides) : undefined },
        { row, column: 2, place: second },
      ];
    }),
  };
}
