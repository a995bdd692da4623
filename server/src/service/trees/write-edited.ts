import { nodesInOrder } from '../../core/corpus/tree';
import { splitLines, textInRange, type Lines } from '../../core/formats/lines';
import { keepComments } from '../../core/formats/trees/place-comments';
import { TREES } from '../../core/formats/trees/read-trees';
import { writeIndentedTree } from '../../core/formats/trees/write-trees';
import { UserError } from '../../core/util/errors';
import type { TreeData } from '../../protocol/sentence-views';
import { treeOf } from '../documents/sentence-at';
import type { EditableNode } from './editable';
import { indentationOf, rewrite } from './rewrite';

/** An edited tree's text, and its nodes with their ranges in that text. */
export interface WrittenTree {
  text: string;
  tree: TreeData;
}

/** Writes the trees that an edit produced, with their comments. After a join, `joined` is the second tree's text. */
export type TreeWriter = (roots: readonly EditableNode[], joined?: string) => WrittenTree[];

/** Reads the written text back, and throws unless it gives the intended tree. */
function readBack(root: EditableNode, text: string): TreeData {
  const wanted = nodesInOrder(root);
  const [reread] = TREES.read(splitLines(text), 0).content;
  const tree = reread?.tree && treeOf({ ...reread, blockLine: 0 });
  if (tree?.length !== wanted.length || tree.some(({ label }, index) => label !== wanted[index].label))
    throw new UserError(
      'This edit was not made, since the tree would not read back as it should. Mend its errors first.',
    );
  if (tree.some(({ kind }, index) => kind !== wanted[index].kind))
    throw new UserError('That would turn a trace or metadata into a word, or a word into one.');
  return tree;
}

/** Makes a writer that keeps the layout of the tree with these `nodes`. Call it before the edit changes them. */
export function writerFor(nodes: readonly EditableNode[], lines: Lines): TreeWriter {
  const [{ column, range }, indentation] = [nodes[0].origin!, indentationOf(nodes)];
  const before = textInRange(lines, range);
  const isInOurStyle = before.includes('\n') && before === writeIndentedTree(nodes[0]);
  return (roots, joined) => {
    const texts = roots.map((root) => (isInOurStyle ? writeIndentedTree(root) : rewrite(root, column, indentation)));
    return keepComments(joined === undefined ? before : `${before}\n${joined}`, texts).map((text, at) => ({
      text,
      tree: readBack(roots[at], text),
    }));
  };
}
