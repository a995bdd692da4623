import type { Tree } from '../../models/tree';
import { isWrapperLabel } from '../../models/treebank/clean';
import type { Comparison } from '../../models/treebank/compare-trees';
import { childrenOf, isTagNode } from '../../protocol/tree-edits';
import type { TreeData } from '../../protocol/views';

interface Node extends Tree {
  children: Node[];
  start: number;
  end: number;
}

function nodesOf(tree: TreeData): Node[] {
  const nodes = tree.map(({ label, kind, start, end }): Node => ({ label, kind, start, end, children: [] }));
  tree.forEach(({ parent }, index) => nodes[parent]?.children.push(nodes[index]));
  return nodes;
}

/** The parser's tree inside the same outer brackets as a written tree with this root, or inside none. */
export function withRootLike<Root extends Tree>(parsed: Root, writtenRoot: string): Root {
  const isWrapped = isWrapperLabel(parsed.label);
  if (isWrapperLabel(writtenRoot))
    return { ...parsed, label: writtenRoot, children: isWrapped ? parsed.children : [parsed] };
  return isWrapped && parsed.children.length === 1 && parsed.children[0].kind === 'phrase'
    ? (parsed.children[0] as Root)
    : parsed;
}

const hasGapAt = ({ children }: Node, position: number): boolean =>
  children.some(({ kind, start, end }) => kind === 'phrase' && (start === position || end === position));

/**
 * The parser's tree, with what no parser gives: the spelling of the words, the function tags and indices of the brackets
 * that both trees have, and every trace and piece of metadata, between the same two words.
 */
export function takeParse({ view: { written, parsed }, twins }: Comparison): Tree {
  const [own, nodes] = [nodesOf(written), nodesOf(parsed)];
  const words = own.filter(({ kind }) => kind === 'word');
  for (const node of nodes) if (node.kind === 'word') node.label = words[node.start].label;
  const homes = new Map<number, Node>();
  for (const [index, twin] of twins) homes.set(twin, Object.assign(nodes[index], { label: written[twin].label }));
  const root = withRootLike(nodes[0], written[0].label);
  if (isWrapperLabel(written[0].label)) homes.set(0, root);

  const children = childrenOf(parsed);
  const phrases = nodes.filter((node, index) => !isTagNode(parsed, children, index) && !isWrapperLabel(node.label));
  written.forEach(({ start, end, parent }, index) => {
    if (start < end || parent < 0 || written[parent].start === written[parent].end) return;
    const home = [homes.get(parent), ...phrases].find((node) => node && hasGapAt(node, start)) ?? root;
    const next = home.children.findIndex((child) => child.end > start);
    home.children.splice(next < 0 ? home.children.length : next, 0, own[index]);
  });
  return root;
}
