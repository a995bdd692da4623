import { isWrapperLabel } from '../../core/corpus/clean-trees';
import type { Comparison } from '../../core/corpus/compare-trees';
import type { Tree } from '../../core/corpus/tree';
import { append } from '../../core/util/names';
import { indicesOfNode, withIndices, withoutIndices } from '../../protocol/label-indices';
import type { TreeData } from '../../protocol/sentence-views';
import { childrenOf, isTagNode } from '../../protocol/tree-edits';
import type { EditableNode } from './editable';

/** A node of the new tree, over the words from `start` to `end`. */
interface Node extends EditableNode {
  children: Node[];
  start: number;
  end: number;
}

/** Gives the parser's tree the same outer brackets as a written tree with this root, or none if that has none. */
export function withRootLike<Root extends Tree>(parsed: Root, writtenRoot: string): Root {
  const isWrapped = isWrapperLabel(parsed.label);
  if (isWrapperLabel(writtenRoot))
    return { ...parsed, label: writtenRoot, children: isWrapped ? parsed.children : [parsed] };
  return isWrapped && parsed.children.length === 1 && parsed.children[0].kind === 'phrase'
    ? (parsed.children[0] as Root)
    : parsed;
}

/** Maps each parsed node to the matching written node: the same word, that word's tag, or the same bracket. */
function counterparts({ view: { written, parsed }, twins }: Comparison): Map<number, number> {
  function keysOf(tree: TreeData): (string | undefined)[] {
    const children = childrenOf(tree);
    return tree.map(({ kind, start, end, differs }, index) => {
      if (start === end) return undefined;
      if (kind === 'word') return `word ${start}`;
      if (isTagNode(tree, children, index)) return `tag ${start}`;
      return differs === 'label' ? `relabelled ${start} ${end}` : undefined;
    });
  }
  const waiting = new Map<string | undefined, number[]>();
  keysOf(written).forEach((key, index) => key && append(waiting, key, index));
  const found = new Map(twins);
  keysOf(parsed).forEach((key, index) => {
    const counterpart = waiting.get(key)?.shift();
    if (counterpart !== undefined) found.set(index, counterpart);
  });
  return found;
}

const hasGapAt = ({ children }: Node, position: number): boolean =>
  children.some(({ kind, start, end }) => kind === 'phrase' && (start === position || end === position));

/** A node without words, and its parent if the new tree has that too. */
interface SilentNode {
  node: Node;
  parent?: Node;
}

/**
 * Puts the silent nodes that stood before the word at `position` back there, in order. Each goes under its old parent
 * if that parent has a boundary between children, or an edge, at this position.
 */
function placeSilentNodes(silent: readonly SilentNode[], position: number, root: Node, phrases: Node[]): void {
  const bordering = [...new Set([root, ...phrases])].filter((node) => hasGapAt(node, position));
  const closes = (node: Node): boolean => node.end === position;
  // In the order of the text: the phrases that close here, inner ones first, and then the others, outer ones first.
  const places = [...bordering.filter(closes).reverse(), ...bordering.filter((node) => !closes(node))];
  const highest = places.indexOf(phrases.find((node) => bordering.includes(node)) ?? root);
  const wanted = silent.map(({ parent }) => (parent ? places.indexOf(parent) : -1));
  let reached = 0;
  silent.forEach(({ node }, at) => {
    const nextWanted = wanted.slice(at).find((place) => place >= 0) ?? Infinity;
    reached = Math.max(reached, wanted[at] >= 0 ? wanted[at] : Math.min(highest, nextWanted));
    const { children } = places.at(reached) ?? root;
    const next = children.findIndex((child) => child.end > position);
    children.splice(next < 0 ? children.length : next, 0, node);
  });
}

/**
 * Builds the parser's tree. Where it agrees with the written tree's `nodes`, they keep their layout. The result also
 * keeps what a parser does not produce: the spelling of the words, the function tags of the brackets that both trees
 * have, and the indices of the brackets that only change their label. Every trace and piece of metadata stays between
 * the same two words.
 */
export function takeParse(comparison: Comparison, nodes: readonly EditableNode[]): EditableNode {
  const [{ written, parsed }, sources] = [comparison.view, counterparts(comparison)];
  const homes = new Map<number, Node>();
  const made = parsed.map(({ label, kind, start, end, differs }, index): Node => {
    const node: Node = { label, kind, start, end, children: [] };
    const source = sources.get(index);
    if (source === undefined) return node;
    homes.set(source, node);
    node.origin = nodes[source].origin;
    const indices = indicesOfNode(written, source);
    // A tag that the parser learned with an index, such as `CONJ-1`, must not replace the index that a trace needs.
    const newLabel = indices.length > 0 ? withIndices(withoutIndices(label), indices) : label;
    node.label = differs ? newLabel : written[source].label;
    return node;
  });
  // A grammar that keeps traces gives empty phrases. They are dropped, because the written traces replace them.
  parsed.forEach(({ parent, start, end }, index) => start < end && made[parent]?.children.push(made[index]));
  const root = withRootLike(made[0], written[0].label);
  if (isWrapperLabel(written[0].label)) homes.set(0, Object.assign(root, { origin: nodes[0].origin }));

  const children = childrenOf(parsed);
  const phrases = made.filter((node, index) => !isTagNode(parsed, children, index) && !isWrapperLabel(node.label));
  const silentAt = new Map<number, SilentNode[]>();
  written.forEach(({ start, end, parent }, index) => {
    if (start === end && parent >= 0 && written[parent].start < written[parent].end)
      append(silentAt, start, { node: { ...(nodes[index] as Node), start, end }, parent: homes.get(parent) });
  });
  for (const [position, silent] of silentAt) placeSilentNodes(silent, position, root, phrases);
  return root;
}
