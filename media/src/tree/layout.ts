import { hierarchy, tree as tidyTree } from 'd3-hierarchy';
import type { TreeData } from '../../../server/src/protocol/sentence-views';
import { largest, linePath, type Point, type Size } from '../common/geometry';
import { abridge, isRightToLeft } from '../common/words';
import type { PlacedNode } from './placedNode';
import { posteriorNote } from './posteriors';
import { findLinks, leavesOf, routeLinks, type TraceLink } from './traceLinks';

export const LABEL_HEIGHT = 18;
const LEVEL_HEIGHT = 38;
const LABEL_PADDING = 4;
export const NOTE_GAP = 3;
const SIBLING_GAP = 4;
const COUSIN_GAP = 8;
const MARGIN = 8;

export interface TreeLayout extends Size {
  /** The visible nodes, in preorder. */
  nodes: PlacedNode[];
  links: TraceLink[];
  rightToLeft: boolean;
}

export type MeasureLabel = (text: string, kind: PlacedNode['kind'] | 'note') => number;

export function wordsOf(tree: TreeData): string[] {
  return tree.filter(({ kind }) => kind === 'word').map(({ label }) => label);
}

/** Reingold and Tilford's tidy tree, with room for each label. Nothing here or in d3 recurses. */
export function layOutTree(tree: TreeData, folded: ReadonlySet<number>, measure: MeasureLabel): TreeLayout {
  const nodes = visibleNodes(tree, folded, measure);
  const rightToLeft = isRightToLeft(wordsOf(tree));
  if (nodes.length === 0) return { nodes, links: [], rightToLeft, width: 2 * MARGIN, height: 2 * MARGIN };

  const pairs = findLinks(tree, nodes);
  // An invisible column under each linked word keeps deeper phrases out of its arrow's way.
  const linked = new Set(pairs.flat().flatMap(leavesOf));
  const deepest = largest(nodes.map(({ depth }) => depth));
  function childrenOrColumn(node: PlacedNode): PlacedNode[] {
    if (!linked.has(node) || node.depth === deepest) return node.children;
    const below = { ...node, depth: node.depth + 1, parent: node };
    linked.add(below);
    return [below];
  }

  tidyTree<PlacedNode>()
    .nodeSize([1, 1])
    .separation((a, b) => (a.data.width + b.data.width) / 2 + (a.parent === b.parent ? SIBLING_GAP : COUSIN_GAP))(
      hierarchy(nodes[0], childrenOrColumn),
    )
    .each(({ data, x }) => (data.x = rightToLeft ? -x : x));

  const shift = MARGIN + largest(nodes.map(({ x, width }) => width / 2 - x));
  for (const node of nodes) node.x += shift;
  const links = routeLinks(pairs, nodes, LABEL_HEIGHT / 2);
  return {
    nodes,
    links,
    rightToLeft,
    width: largest(nodes.map(({ x, width }) => x + width / 2)) + MARGIN,
    height:
      largest(
        links.map(({ lane }) => lane),
        largest(nodes.map(({ y }) => y)) + LABEL_HEIGHT / 2,
      ) + MARGIN,
  };
}

function visibleNodes(tree: TreeData, folded: ReadonlySet<number>, measure: MeasureLabel): PlacedNode[] {
  const nodes: PlacedNode[] = [];
  const unfolded = new Map<number, PlacedNode>();

  function add(index: number, kind: PlacedNode['kind'], text: string, parent: PlacedNode | null): PlacedNode {
    const depth = parent ? parent.depth + 1 : 0;
    const y = MARGIN + LABEL_HEIGHT / 2 + depth * LEVEL_HEIGHT;
    const note = kind === 'phrase' ? posteriorNote(tree[index]) : undefined;
    const node = {
      index,
      kind,
      text,
      note,
      x: 0,
      y,
      width: measure(text, kind) + (note ? NOTE_GAP + measure(note, 'note') : 0) + 2 * LABEL_PADDING,
      depth,
      parent,
      children: [],
    };
    parent?.children.push(node);
    nodes.push(node);
    return node;
  }

  for (const [index, { kind, label, parent }] of tree.entries()) {
    if (index > 0 && !unfolded.has(parent)) continue;
    // Penn's outer brackets have no label.
    const node = add(index, kind, label || '•', unfolded.get(parent) ?? null);
    if (folded.has(index)) add(index, 'folded-words', abridge(wordsOf(descendants(tree, index)), 5) || '∅', node);
    else unfolded.set(index, node);
  }
  return nodes;
}

/** Returns a node's descendants. In preorder they follow it, up to the first node whose parent comes before it. */
function descendants(tree: TreeData, index: number): TreeData {
  let end = index + 1;
  while (end < tree.length && tree[end].parent >= index) end++;
  return tree.slice(index + 1, end);
}

/** SVG path data for what joins a node to its parent: a line, or the triangle over folded words. */
export function branchPath({ parent, kind, x, y, width }: PlacedNode): string {
  if (!parent) return '';
  const apex = { x: parent.x, y: parent.y + LABEL_HEIGHT / 2 };
  const top = y - LABEL_HEIGHT / 2;
  if (kind !== 'folded-words') return linePath(apex, { x, y: top });
  const base = width - 2 * LABEL_PADDING;
  return `${linePath(apex, { x: x - base / 2, y: top })}h${base.toFixed(1)}Z`;
}

/** Whether a node is a trace, or a phrase that holds only traces. */
export function isSilent(tree: TreeData, { index, kind }: PlacedNode): boolean {
  return kind === 'silent' || (kind !== 'word' && tree[index].start === tree[index].end);
}

/** SVG path data for all the branches, by how they are drawn. */
export function branchPaths(tree: TreeData, { nodes }: TreeLayout): Record<'plain' | 'silent' | 'differing', string> {
  const paths = { plain: '', silent: '', differing: '' };
  for (const node of nodes) {
    const isDiffering = node.parent && tree[node.parent.index].differs === 'bracket';
    paths[isSilent(tree, node) ? 'silent' : isDiffering ? 'differing' : 'plain'] += branchPath(node);
  }
  return paths;
}

/** The attributes of the `rect` around a label. */
export function labelBox({ x, y, width }: PlacedNode): Point & Size {
  return { x: x - width / 2, y: y - LABEL_HEIGHT / 2, width, height: LABEL_HEIGHT };
}
