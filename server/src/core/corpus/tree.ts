import type { TreeData } from '../../protocol/sentence-views';
import type { Range } from '../../protocol/text';

export interface Tree {
  label: string;
  /** A `silent` leaf is a trace or metadata, and no word of the sentence. */
  kind: 'phrase' | 'word' | 'silent';
  children: readonly Tree[];
}

/**
 * A phrase that a parse must have over words `start` to `end`, end exclusive. Without a `label`, any phrase will do.
 */
export interface GivenBracket {
  start: number;
  end: number;
  label?: string;
}

const NO_CHILDREN: readonly Tree[] = [];

export function leaf(word: string): Tree {
  return { label: word, kind: 'word', children: NO_CHILDREN };
}

export function phrase(label: string, children: readonly Tree[]): Tree {
  return { label, kind: 'phrase', children };
}

export function isPreterminal(node: Tree): boolean {
  return node.children.length === 1 && node.children[0].kind === 'word';
}

/** Visits parents before children, left to right. What `enter` returns is handed to the node's children. */
export function walk<Node extends { children: readonly Node[] }, Inherited>(
  root: Node,
  inherited: Inherited,
  enter: (node: Node, inherited: Inherited) => Inherited,
): void {
  const nodes = [root];
  const contexts = [inherited];
  for (let node = nodes.pop(); node; node = nodes.pop()) {
    const context = enter(node, contexts.pop() as Inherited);
    for (let index = node.children.length - 1; index >= 0; index--) {
      nodes.push(node.children[index]);
      contexts.push(context);
    }
  }
}

/** Lists the nodes in preorder, the order in which `walk` visits them and `toTreeData` lists them. */
export function nodesInOrder(root: Tree): Tree[] {
  const nodes: Tree[] = [];
  walk(root, undefined, (node) => void nodes.push(node));
  return nodes;
}

/** Combines children before parents, left to right. */
export function fold<Result>(root: Tree, combine: (node: Tree, children: Result[]) => Result): Result {
  const open = [{ node: root, results: [] as Result[] }];
  for (;;) {
    const { node, results } = open[open.length - 1];
    if (results.length < node.children.length) {
      open.push({ node: node.children[results.length], results: [] });
      continue;
    }
    const result = combine(node, results);
    open.pop();
    if (open.length === 0) return result;
    open[open.length - 1].results.push(result);
  }
}

export interface TaggedWords {
  words: string[];
  tags: string[];
}

/** The words of a tree, each with the label above it. */
export function taggedWords(tree: Tree): TaggedWords {
  const sentence: TaggedWords = { words: [], tags: [] };
  walk(tree, '', (node, parentLabel) => {
    if (node.kind === 'word') {
      sentence.words.push(node.label);
      sentence.tags.push(parentLabel);
    }
    return node.label;
  });
  return sentence;
}

/** The same tree with some words under other tags. A word that stood beside subtrees gets a node for its tag. */
export function withTags(tree: Tree, tags: readonly (string | null)[]): Tree {
  let position = 0;
  return fold<Tree>(tree, (node, children) => {
    if (node.kind === 'phrase')
      return isPreterminal(node) && children[0].kind === 'phrase' ? children[0] : phrase(node.label, children);
    const tag = node.kind === 'word' ? tags[position++] : null;
    return tag === null ? node : phrase(tag, [node]);
  });
}

/**
 * Returns the phrases that have words, outer ones first, of a tree whose first word is word `start` of its sentence.
 * Tags do not count as phrases.
 */
export function bracketsOf(tree: Tree, start = 0): GivenBracket[] {
  const nodes = nodesInOrder(tree);
  return toTreeData(tree, start).flatMap(({ kind, label, start: from, end }, at) =>
    kind === 'phrase' && from < end && !isPreterminal(nodes[at]) ? { start: from, end, label: label || undefined } : [],
  );
}

/** Flattens a tree whose first word is word `start` of its sentence. */
export function toTreeData(tree: Tree, start = 0, rangeOf?: (node: Tree) => Range): TreeData {
  const nodes: TreeData = [];
  let position = start;
  walk(tree, -1, (node, parent) => {
    const span = { start: position, end: node.kind === 'word' ? ++position : position };
    return nodes.push({ label: node.label, kind: node.kind, parent, ...span, range: rangeOf?.(node) }) - 1;
  });
  for (let index = nodes.length - 1; index > 0; index--) {
    const parent = nodes[nodes[index].parent];
    parent.end = Math.max(parent.end, nodes[index].end);
  }
  return nodes;
}
