import type { SpacedNode } from '../../corpus/spaced-tree';
import { canonical } from '../../text/spelling';
import { Names } from '../../util/names';
import { flatten, type FlatTree } from './flat-tree';
import { operate, SurgeryError, type Bindings, type Operation } from './surgery';
import { TreeMatcher } from './tree-matcher';
import type { TreePattern } from './tree-pattern';

export interface TreeEditScript {
  operations: Operation[];
  /** The pattern's names that the operations use. */
  names: readonly string[];
}

/**
 * Applies an edit script to trees. As in Tsurgeon, the pattern is matched again after each edit. Unlike in Tsurgeon,
 * this always ends: the edit is made once for each choice of the named nodes, and never for a node that it has made.
 */
export class TreeRewriter {
  readonly onlyRelabels: boolean;
  private readonly matcher: TreeMatcher;
  private readonly labels = new Names();

  constructor(
    pattern: TreePattern,
    private readonly script: TreeEditScript,
  ) {
    this.matcher = new TreeMatcher(pattern, script.names);
    this.onlyRelabels = script.operations.every(({ kind }) => kind === 'relabel');
  }

  /** Changes the tree in place. The result has no `root` if the tree was deleted. It may throw a `SurgeryError`. */
  rewrite(root: SpacedNode): { root?: SpacedNode; count: number } {
    const holder: SpacedNode = { label: '', kind: 'phrase', children: [root], gap: '' };
    root.parent = holder;
    const done = new Set<string>();
    let tree = flatten(root, this.labels);
    this.matcher.enter(tree);
    for (let before = -1; before < done.size;) {
      before = done.size;
      for (let node = 0; node < tree.nodes.length;) {
        const match = this.freshMatch(tree, node, done);
        if (!match) {
          node++;
          continue;
        }
        for (const operation of this.script.operations) operate(holder, operation, match.bindings);
        if (holder.children.length === 0) return { count: done.size };
        if (holder.children.length > 1 || holder.children[0].kind !== 'phrase')
          throw new SurgeryError('the tree would be left without a single root');
        if (this.onlyRelabels) {
          for (const index of match.indices)
            tree.labels[index] = this.labels.intern(canonical(tree.nodes[index].label));
        } else {
          const matched = tree.nodes[node];
          tree = flatten(holder.children[0], this.labels);
          const moved = tree.nodes.indexOf(matched);
          if (moved >= 0) node = Math.min(node, moved);
        }
        this.matcher.enter(tree);
      }
    }
    return { root: holder.children[0], count: done.size };
  }

  private freshMatch(
    { nodes }: FlatTree<SpacedNode>,
    node: number,
    done: Set<string>,
  ): { bindings: Bindings; indices: number[] } | undefined {
    const { matcher, script } = this;
    let match: ReturnType<TreeRewriter['freshMatch']>;
    matcher.matchesAt(node, () => {
      const bound = script.names.filter((name) => matcher.named.has(name));
      const indices = bound.map((name) => matcher.named.get(name)!);
      const key = bound.map((name, at) => `${name} ${nodes[indices[at]].labelAt}`).join();
      if (bound.length === 0 || done.has(key) || indices.some((index) => nodes[index].labelAt === undefined))
        return false;
      done.add(key);
      const named = new Map(bound.map((name, at) => [name, nodes[indices[at]]]));
      match = { bindings: { nodes: named, variables: new Map(matcher.variables) }, indices };
      return true;
    });
    return match;
  }
}
