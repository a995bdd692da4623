import { walk } from '../../corpus/tree';
import { canonical } from '../../text/spelling';
import type { Names } from '../../util/names';

export const NONE = -1;

interface Labelled<Node> {
  label: string;
  children: readonly Node[];
}

/** A tree's nodes in preorder, so that the descendants of node `n` are those from `n + 1` up to `end[n]`. */
export interface FlatTree<Node = unknown> {
  nodes: Node[];
  /** Ids in `names`, which the trees of a file share, and which holds them in NFC. */
  labels: number[];
  names: Names;
  parent: number[];
  end: number[];
  lastChild: number[];
  leftSister: number[];
}

export function flatten<Node extends Labelled<Node>>(root: Node, names: Names): FlatTree<Node> {
  const tree: FlatTree<Node> = { nodes: [], labels: [], names, parent: [], end: [], lastChild: [], leftSister: [] };
  const { nodes, labels, parent, end, lastChild, leftSister } = tree;
  walk(root, NONE, (node, above) => {
    const index = nodes.push(node) - 1;
    labels.push(names.intern(canonical(node.label)));
    parent.push(above);
    end.push(index + 1);
    lastChild.push(NONE);
    leftSister.push(above === NONE ? NONE : lastChild[above]);
    if (above !== NONE) lastChild[above] = index;
    return index;
  });
  for (let node = nodes.length - 1; node >= 0; node--) if (lastChild[node] !== NONE) end[node] = end[lastChild[node]];
  return tree;
}
