import type { TreeData } from './sentence-views';
import { childrenOf, isTagNode } from './tree-edits';

/** `-1` in `NP-SBJ-1`, which traces refer to, or the gap index `=2` in `NP=2`. */
const INDEX = /(?<=.)[-=]\d+(?=[-=]|$)/g;

export const withoutIndices = (label: string): string => label.replace(INDEX, '');

/** The indices that a node keeps under a new label. A tag such as `V-3` may only look indexed, so it needs a trace. */
export function indicesOfNode(tree: TreeData, node: number): string[] {
  const indices = tree[node].label.match(INDEX) ?? [];
  if (indices.length === 0 || tree[node].kind !== 'phrase') return [];
  const isWordTag = isTagNode(tree, childrenOf(tree), node) && tree[node + 1].kind === 'word';
  const isLinked = tree[node].antecedent !== undefined || tree.some(({ antecedent }) => antecedent === node);
  return isWordTag && !isLinked ? [] : indices;
}

/** A label with `indices` after it, except where it has an index of the same kind already. */
export function withIndices(label: string, indices: readonly string[]): string {
  const kinds = label.match(INDEX)?.map((index) => index[0]) ?? [];
  return label + indices.filter((index) => !kinds.includes(index[0])).join('');
}

/** The indices that are written in a label. */
export const indicesIn = (label: string): string[] => label.match(INDEX) ?? [];
