import type { TreeData } from '../../../protocol/sentence-views';
import { bareLabel, isWrapperLabel, METADATA_LABELS, withoutIndex } from '../../corpus/clean-trees';
import { scoredLabel } from '../../evaluation/trees/bracket-score';
import { labelParts } from '../../formats/trees/labels';
import { append } from '../../util/names';

/** `unscored` is a difference in brackets that EVALB ignores, such as where a comma is attached, or PRT for ADVP. */
export type DifferenceKind = 'function-tag' | 'index' | 'trace' | 'unscored';

/** A phrase, or a whole subtree without words, such as `(NP (-NONE- *))`. */
export interface ComparedNode {
  /** The node's index in the tree's data. */
  at: number;
  /** A phrase's label, or the whole text of an empty subtree. */
  text: string;
  start: number;
  end: number;
  isEmpty: boolean;
  /** Whether EVALB counts the node as a bracket. */
  isScored: boolean;
  /**
   * The text in three parts: `bare` has no function tags or indices, `functions` has the function tags, and `indices`
   * has the phrases that the indices point to.
   */
  bare: string;
  functions: string;
  indices: string;
  /** The category and the words of its parent. */
  parent: string;
}

export interface NodeDifference {
  kind: DifferenceKind;
  /** The node on each side. It is undefined on a side that lacks it. */
  nodes: readonly [ComparedNode | undefined, ComparedNode | undefined];
}

const indicesOf = (label: string): string[] => label.slice(withoutIndex(label).length).match(/[-=]\d+/g) ?? [];

/**
 * Maps each index to the phrase that has it. Annotators may give the same link different numbers, so links are compared
 * by their phrases.
 */
function antecedentsOf(tree: TreeData): Map<string, string> {
  const [antecedents, taken] = [new Map<string, string>(), new Map<string, number>()];
  for (const { kind, label, start, end } of tree) {
    for (const index of kind === 'phrase' ? indicesOf(label) : []) {
      if (index[0] !== '-' || antecedents.has(index.slice(1))) continue;
      const place = `${bareLabel(label)} ${start} ${end}`;
      taken.set(place, (taken.get(place) ?? 0) + 1);
      antecedents.set(index.slice(1), `${place} ${taken.get(place)}`);
    }
  }
  return antecedents;
}

/** Writes the subtree at `root` in brackets. `labelOf` gives the text of each node. */
function subtreeText(tree: TreeData, root: number, labelOf: (node: TreeData[number]) => string): string {
  const open: number[] = [];
  let text = '';
  for (let at = root; at === root || (at < tree.length && tree[at].parent >= root); at++) {
    for (; open.length > 0 && open.at(-1) !== tree[at].parent; open.pop()) text += ')';
    if (tree[at].kind === 'phrase') open.push(at);
    text += `${at === root ? '' : ' '}${tree[at].kind === 'phrase' ? '(' : ''}${labelOf(tree[at])}`;
  }
  return text + ')'.repeat(open.length);
}

/**
 * Lists the nodes to compare in preorder, without words, tags, wrappers and metadata. `offsets` are word positions that
 * do not count punctuation.
 */
function comparedNodes(tree: TreeData, offsets: readonly number[]): ComparedNode[] {
  const antecedents = antecedentsOf(tree);
  const tagNodes = new Set(
    tree.flatMap(({ kind, parent }) => (kind === 'word' && tree[parent].end - tree[parent].start === 1 ? parent : [])),
  );
  const parts = {
    text: ({ label }): string => label,
    bare: ({ kind, label }): string => (kind === 'phrase' ? bareLabel(label) : withoutIndex(label)),
    functions: ({ kind, label }): string =>
      kind === 'phrase'
        ? labelParts(withoutIndex(label))
            .slice(1)
            .map(({ text }) => text)
            .sort()
            .join('-')
        : '',
    indices: ({ label }): string =>
      indicesOf(label)
        .map((index) => index[0] + (antecedents.get(index.slice(1)) ?? index))
        .join(),
  } satisfies Record<string, (node: TreeData[number]) => string>;

  return tree.flatMap((node, at): ComparedNode | [] => {
    const { kind, label, start, end } = node;
    const [isEmpty, above] = [start === end, tree.at(node.parent < 0 ? tree.length : node.parent)];
    const isLeftOut = isEmpty
      ? !above || above.start === above.end || METADATA_LABELS.has(label)
      : kind === 'word' || tagNodes.has(at) || isWrapperLabel(label);
    if (isLeftOut) return [];
    const [text, bare, functions, indices] = Object.values(parts).map((partOf) =>
      isEmpty ? subtreeText(tree, at, partOf) : partOf(node),
    );
    const parent = above && !isWrapperLabel(above.label) ? `${bareLabel(above.label)} ${above.start} ${above.end}` : '';
    return { at, text, start, end, isEmpty, isScored: offsets[start] < offsets[end], bare, functions, indices, parent };
  });
}

/** Pairs the nodes of two sides by each key in turn, so that the most similar nodes are paired first. */
function pairNodes(sides: ComparedNode[][], keys: ((node: ComparedNode) => string)[]): NodeDifference['nodes'][] {
  const pairs: NodeDifference['nodes'][] = [];
  let [first, second] = sides;
  for (const keyOf of keys) {
    const waiting = new Map<string, ComparedNode[]>();
    for (const node of first.toReversed()) append(waiting, keyOf(node), node);
    second = second.filter((node) => {
      const twin = waiting.get(keyOf(node))?.pop();
      if (twin) pairs.push([twin, node]);
      return !twin;
    });
    first = [...waiting.values()].flat().sort((a, b) => a.at - b.at);
  }
  return [
    ...pairs,
    ...first.map((node) => [node, undefined] as const),
    ...second.map((node) => [undefined, node] as const),
  ];
}

function kindsOf([a, b]: NodeDifference['nodes'], isShared: (parent: string) => boolean): DifferenceKind[] {
  const { isEmpty, isScored } = (a ?? b)!;
  // A missing bracket that EVALB counts is listed with EVALB's differences, not here.
  if (!a || !b) return isEmpty ? ['trace'] : isScored ? [] : ['unscored'];
  if (isEmpty && a.bare !== b.bare) return ['trace'];
  const isMoved = isEmpty && a.parent !== b.parent && isShared(a.parent) && isShared(b.parent);
  return [
    ...(a.functions === b.functions ? [] : (['function-tag'] as const)),
    ...(a.indices === b.indices ? [] : (['index'] as const)),
    ...(isMoved ? (['trace'] as const) : []),
    ...(!isEmpty && (a.bare !== b.bare || a.start !== b.start || a.end !== b.end) ? (['unscored'] as const) : []),
  ];
}

/** Finds the differences between two trees over the same words, other than tags and the brackets that EVALB counts. */
export function nodeDifferences(trees: readonly TreeData[], offsets: readonly number[]): NodeDifference[] {
  const [first, second] = trees;
  const isTwin = ({ label, parent }: TreeData[number], at: number): boolean =>
    label === second[at].label && parent === second[at].parent;
  if (first.length === second.length && first.every(isTwin)) return [];
  const sides = trees.map((tree) => comparedNodes(tree, offsets));
  const scoredKey = ({ isEmpty, isScored, bare, start, end }: ComparedNode): string =>
    isScored
      ? `${scoredLabel(bare)} ${offsets[start]} ${offsets[end]}`
      : isEmpty
        ? String(start)
        : `${bare} ${start}-${end}`;
  const wholeKey = ({ bare, functions, indices, start, end }: ComparedNode): string =>
    [bare, functions, indices, start, end].join('\n');
  const pairs = pairNodes(sides, [
    (node) => `${wholeKey(node)}\n${node.parent}`,
    wholeKey,
    (node) => `${scoredKey(node)}\n${node.isEmpty ? node.bare : ''}\n${node.functions}`,
    (node) => `${scoredKey(node)}\n${node.bare}`,
    scoredKey,
  ]);
  const places = sides.map((nodes) => new Set(nodes.map(({ bare, start, end }) => `${bare} ${start} ${end}`)));
  const isShared = (parent: string): boolean => parent === '' || places.every((side) => side.has(parent));
  const differences = pairs.flatMap((nodes) => kindsOf(nodes, isShared).map((kind) => ({ kind, nodes })));
  if (differences.length > 0 || pairs.some(([a, b]) => !a || !b))
    return differences.sort((x, y) => (x.nodes[0] ?? x.nodes[1])!.start - (y.nodes[0] ?? y.nodes[1])!.start);
  // The same nodes may still stand in another order, as in (S (VP …)) and (VP (S …)).
  const at = sides[0].findIndex((node, index) => wholeKey(node) !== wholeKey(sides[1][index]));
  return at < 0 ? [] : [{ kind: sides[0][at].isEmpty ? 'trace' : 'unscored', nodes: [sides[0][at], sides[1][at]] }];
}
