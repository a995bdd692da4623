import type { ReportTable, View } from '../../../protocol/views';
import { cleanTree } from '../../corpus/clean-trees';
import { nodesInOrder, taggedWords, toTreeData } from '../../corpus/tree';
import type { Sides } from '../../evaluation/tags/confusion-tables';
import { compareBrackets, scoredOffsets } from '../../evaluation/trees/bracket-score';
import type { ScoredTree } from '../../evaluation/trees/scored-tree';
import { differenceView } from '../../evaluation/trees/worst-sentences';
import type { LocatedTree } from '../../formats/corpus';
import { shortened } from '../../formats/problem';
import { linkTraces } from '../../formats/trees/labels';
import { linkedPlace, placeName } from '../../sources/example-places';
import type { PlacedSentence } from '../../sources/source';
import { excerpt } from '../../util/excerpt';
import { nodeDifferences, type ComparedNode, type DifferenceKind, type NodeDifference } from './node-differences';
import type { SentencePair } from './pair-sentences';

/** Only this many rows get a drawing, since drawings are sent with the report. Later rows only link to their trees. */
const MAX_DRAWN = 300;

const KIND_NAMES: Record<DifferenceKind, string> = {
  'function-tag': 'Function tag',
  index: 'Index',
  trace: 'Trace',
  unscored: 'Unscored bracket',
};

/** A pair of trees, scored with the first annotation as the gold and the second as the parse. */
export type ComparedTrees = ScoredTree & { pair: SentencePair; details: NodeDifference[] };

export type TreeDetail = NodeDifference & { trees: ComparedTrees };

export function compareTreePairs(pairs: readonly SentencePair[]): ComparedTrees[] {
  return pairs.flatMap((pair, index) => {
    const [first, second] = pair.map(({ tree }) => tree && cleanTree(tree));
    if (!first || !second) return [];
    const example = pair[0] as PlacedSentence & ScoredTree['example'];
    const data = pair.map(({ tree }) => toTreeData(tree!));
    const details = nodeDifferences(data, scoredOffsets(taggedWords(first).tags));
    return { pair, index, example, details, parse: pair[1].tree, ...compareBrackets(first, second) };
  });
}

function drawn(trees: ComparedTrees, [written, parsed]: Sides, details = trees.details): View {
  const view = differenceView(trees);
  if (view.kind !== 'comparison') return view;
  for (const { nodes } of details) {
    [view.written, view.parsed].forEach((tree, side) => {
      const node = nodes[side];
      if (node) tree[node.at].differs ??= nodes[1 - side] ? 'label' : 'bracket';
    });
  }
  return { ...view, parsed: linkTraces(view.parsed), names: { written, parsed } };
}

/** Returns the place of the node, or of the whole tree if this side lacks the node. */
function placeOfNode(sentence: PlacedSentence, node: ComparedNode | undefined): PlacedSentence {
  if (!node) return sentence;
  const { range } = nodesInOrder(sentence.tree!)[node.at] as LocatedTree;
  return { ...sentence, range, line: sentence.blockLine + range.start.line };
}

export function detailRecord({ kind, nodes }: NodeDifference, pair: SentencePair): object {
  const [first, second] = nodes.map((node, side) =>
    node ? { label: node.text, start: node.start, end: node.end, line: placeOfNode(pair[side], node).line + 1 } : null,
  );
  return { kind, first, second };
}

/** Returns a table with a row for each difference that bracket F1 does not count. */
export function detailTable(details: readonly TreeDetail[], sides: Sides): ReportTable {
  const places = details.map(({ trees, nodes }) =>
    trees.pair.map((sentence, side) => placeOfNode(sentence, nodes[side])),
  );
  return {
    caption: 'Differences that bracket F1 does not count',
    isWalk: true,
    columns: ['Where', 'Kind', ...sides, 'Words'].map((title) => ({ title })),
    rows: details.map(({ kind, nodes, trees: { example, index } }, row) => {
      const { start, end } = (nodes[0] ?? nodes[1])!;
      const { words } = example;
      const shown =
        start < end
          ? words.slice(start, end)
          : [...words.slice(Math.max(0, start - 3), start), '∅', ...words.slice(start, start + 3)];
      return [
        placeName(places[row][0], index),
        KIND_NAMES[kind],
        ...nodes.map((node) => (node ? shortened(node.text) : null)),
        excerpt(shown),
      ];
    }),
    links: details.flatMap((detail, row) => {
      const [first, second] = places[row].map(linkedPlace);
      if (!first || !second) return [];
      return [
        { row, place: first, view: row < MAX_DRAWN ? drawn(detail.trees, sides, [detail]) : undefined },
        { row, column: 3, place: second },
      ];
    }),
  };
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
    links: differences.flatMap((trees, row) => {
      const [first, second] = trees.pair.map(linkedPlace);
      if (!first || !second) return [];
      return [
        { row, place: first, view: row < MAX_DRAWN ? drawn(trees, sides) : undefined },
        { row, column: 2, place: second },
      ];
    }),
  };
}
