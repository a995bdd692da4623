import type { TreeStyle } from '../../../protocol/settings';
import { fold, isPreterminal, type Tree } from '../../corpus/tree';
import { BRACKET_NAMES } from '../../text/spelling';
import { LimitError } from '../../util/errors';

/** How `parse` shows a sentence without a tree. */
export const NO_TREE = '()';

/** Indentation grows with the square of the depth. A file of more characters than this could not be read again. */
const MAX_INDENTED_LENGTH = 500 * 2 ** 20;

/** Escapes a label or word. Brackets and spaces in it would change the tree when it is read again. */
export function writeAtom(text: string): string {
  return text.replace(/[()]/g, (bracket) => BRACKET_NAMES.get(bracket)!).replace(/[ \t]/g, '_');
}

export function writeTree(tree: Tree): string {
  return fold<string>(tree, (node, children) =>
    node.kind === 'phrase' ? `(${writeAtom(node.label)} ${children.join(' ')})` : writeAtom(node.label),
  );
}

/** Penn style: a phrase of tagged words stays on one line, and any other puts each child on a line of its own. */
export function writeIndentedTree(tree: Tree): string {
  const isFlat = (node: Tree): boolean =>
    node.children.every((child) => child.kind !== 'phrase' || isPreterminal(child));
  const lines: string[] = [];
  const stack = [{ node: tree, depth: 0, closers: 0 }];
  for (let next = stack.pop(), length = 0; next; next = stack.pop()) {
    const { node, depth, closers } = next;
    // A node takes its indentation, its label, two brackets and a line end.
    if ((length += 2 * depth + node.label.length + 3) > MAX_INDENTED_LENGTH)
      throw new LimitError('a tree is past the limit of depth for indenting, 23,000 levels or 500 MB');
    const indent = '  '.repeat(depth);
    if (isFlat(node)) {
      lines.push(indent + writeTree(node) + ')'.repeat(closers));
      continue;
    }
    lines.push(`${indent}(${writeAtom(node.label)}`);
    node.children.toReversed().forEach((child, fromLast) => {
      stack.push({ node: child, depth: depth + 1, closers: fromLast === 0 ? closers + 1 : 0 });
    });
  }
  // A wrapper without a label shares its line with the tree inside, as in the Penn Treebank.
  return lines.join('\n').replace(/^\(\n {2}(?=\()/, '( ');
}

export function writeTreeIn(style: TreeStyle, tree: Tree): string {
  return style === 'penn' ? writeIndentedTree(tree) : writeTree(tree);
}
