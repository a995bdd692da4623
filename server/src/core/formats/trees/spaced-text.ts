import type { Position } from '../../../protocol/text';
import { breaksLine, NEW_LINE, type SpacedNode } from '../../corpus/spaced-tree';
import { walk } from '../../corpus/tree';
import type { LocatedTree } from '../corpus';

const lastLineOf = (gap: string): string => gap.slice(Math.max(gap.lastIndexOf('\n'), gap.lastIndexOf('\r')) + 1);

/** A tree with its spaces, line ends and comments as they are in `text`. */
export function readSpaced(tree: LocatedTree, text: string, offsetOf: (position: Position) => number): SpacedNode {
  /** For each node, the end of its last part so far. The next gap starts there, and so includes any comments. */
  const ends = new Map<SpacedNode, number>();
  let root: SpacedNode | undefined;
  walk<LocatedTree, SpacedNode | undefined>(tree, undefined, ({ label, kind, range, children }, parent) => {
    const start = offsetOf(range.start);
    const gap = parent ? text.slice(ends.get(parent), start) : '';
    if (parent) ends.set(parent, offsetOf(range.end));
    const node: SpacedNode = { label, kind, children: [], parent, gap, column: range.start.character, labelAt: start };
    if (kind === 'phrase') {
      node.labelAt = text.indexOf(label, start + 1);
      node.labelGap = text.slice(start + 1, node.labelAt);
      const labelEnd = node.labelAt + label.length;
      const last = children.at(-1);
      ends.set(node, labelEnd);
      node.closingGap = text.slice(last ? offsetOf(last.range.end) : labelEnd, offsetOf(range.end) - 1);
    }
    parent?.children.push(node);
    root ??= node;
    return node;
  });
  return root!;
}

interface Frame {
  node: SpacedNode;
  next: number;
  /** How far its lines move to the right. */
  shift: number;
  /** The indent of a child that newly starts a line. It aligns with the first sister, or the last to start a line. */
  indent: string;
}

/** Shifts the indent at the end of a gap. An indent with tabs is not changed, since its width is unknown. */
function shifted(gap: string, shift: number): string {
  const indent = lastLineOf(gap);
  if (shift === 0 || !breaksLine(gap) || indent.includes('\t')) return gap;
  return gap.slice(0, gap.length - indent.length) + ' '.repeat(Math.max(1, indent.length + shift));
}

/** `before` is what precedes the tree on its first line. Only the lines of a node that has moved are indented anew. */
export function writeSpaced(root: SpacedNode, before: string, lineEnd: string): string {
  const parts: string[] = [];
  const open: Frame[] = [];
  let [indentation, column] = [/^[ \t]*/.exec(before)![0], before.length];
  function emit(part: string): void {
    parts.push(part);
    if (breaksLine(part)) [indentation, column] = [lastLineOf(part), lastLineOf(part).length];
    else column += part.length;
  }
  function enter(node: SpacedNode, inherited: number): void {
    if (node.kind !== 'phrase') return emit(node.label);
    const shift = node.isMoved && node.column !== undefined ? column - node.column : inherited;
    open.push({ node, next: 0, shift, indent: '' });
    for (const part of ['(', node.labelGap ?? '', node.label]) emit(part);
  }

  enter(root, 0);
  for (let frame = open.at(-1); frame; frame = open.at(-1)) {
    const { node, next, shift } = frame;
    const child = node.children.at(frame.next++);
    if (!child) {
      emit(shifted(node.closingGap ?? '', shift));
      emit(')');
      open.pop();
      continue;
    }
    const touchesAtom = child.kind !== 'phrase' && node.children[next - 1]?.kind !== 'phrase';
    if (child.gap === NEW_LINE) emit(next === 0 ? ' ' : lineEnd + frame.indent);
    else emit(shifted(child.gap, shift) || (touchesAtom ? ' ' : ''));
    if (next === 0 || breaksLine(child.gap)) frame.indent = indentation.padEnd(column);
    enter(child, shift);
  }
  return parts.join('');
}
