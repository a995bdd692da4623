import type { ComparisonView, TreeData } from '../../protocol/sentence-views';
import { childrenOf, isTagNode } from '../../protocol/tree-edits';
import { append } from '../util/names';
import { bareLabel, isWrapperLabel } from './clean-trees';

export interface Comparison {
  view: ComparisonView;
  /** By node of the parsed tree, the written node with the same label and words. */
  twins: Map<number, number>;
}

/** Returns the nodes that count as brackets, and the tag node of each word. */
function partsOf(
  tree: TreeData,
  offsetOf: (position: number) => number,
): { brackets: number[]; tags: Map<number, number> } {
  const children = childrenOf(tree);
  const phrases = [...tree.keys()].filter(
    (index) => tree[index].kind === 'phrase' && offsetOf(tree[index].start) < offsetOf(tree[index].end),
  );
  const isTag = (index: number): boolean => isTagNode(tree, children, index);
  return {
    brackets: phrases.filter((index) => !isTag(index) && (index > 0 || !isWrapperLabel(tree[0].label))),
    tags: new Map(phrases.filter(isTag).map((index) => [tree[index].start, index])),
  };
}

/** Pairs off the nodes of two lists that share a key, and gives what is left of each. */
function pairOff(
  [first, second]: number[][],
  keyOf: (side: number, index: number) => string,
  onPair: (a: number, b: number) => void,
): number[][] {
  const waiting = new Map<string, number[]>();
  for (const index of first) append(waiting, keyOf(0, index), index);
  const left = second.filter((index) => {
    const twin = waiting.get(keyOf(1, index))?.shift();
    if (twin !== undefined) onPair(twin, index);
    return twin === undefined;
  });
  return [[...waiting.values()].flat(), left];
}

/**
 * Marks what differs between two trees over the same words. Function tags, indices and traces are ignored. `offsets`
 * gives the number of counted words before each position, so a word at which it does not grow is ignored too.
 */
export function compareTrees(
  written: TreeData,
  parsed: TreeData,
  categoryOf = bareLabel,
  offsets?: readonly number[],
): Comparison {
  const offsetOf = (position: number): number => offsets?.[position] ?? position;
  const trees = [written, parsed].map((tree) => tree.map((node) => ({ ...node })));
  const parts = trees.map((tree) => partsOf(tree, offsetOf));
  const spanOf = (side: number, index: number): string =>
    `${offsetOf(trees[side][index].start)} ${offsetOf(trees[side][index].end)}`;
  const twins = new Map<number, number>();

  const unshared = pairOff(
    parts.map(({ brackets }) => brackets),
    (side, index) => `${spanOf(side, index)} ${categoryOf(trees[side][index].label)}`,
    (writtenNode, parsedNode) => twins.set(parsedNode, writtenNode),
  );
  const alone = pairOff(
    unshared,
    spanOf,
    (writtenNode, parsedNode) => (trees[0][writtenNode].differs = trees[1][parsedNode].differs = 'label'),
  );
  alone.forEach((indices, side) => indices.forEach((index) => (trees[side][index].differs = 'bracket')));

  let differentTags = 0;
  for (const word of new Set(parts.flatMap(({ tags }) => [...tags.keys()]))) {
    const nodes = parts.map(({ tags }, side) => trees[side].at(tags.get(word) ?? Infinity));
    if (nodes[0]?.label === nodes[1]?.label) continue;
    differentTags++;
    for (const node of nodes) if (node) node.differs = 'tag';
  }
  const brackets = { shared: twins.size, written: parts[0].brackets.length, parsed: parts[1].brackets.length };
  return { view: { kind: 'comparison', written: trees[0], parsed: trees[1], brackets, differentTags }, twins };
}
