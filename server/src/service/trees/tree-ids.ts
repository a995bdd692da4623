import type { Lines } from '../../core/formats/lines';
import { isTag, newPhrase, spliceChildren, type EditableNode } from './editable';

const LETTERS = 'abcdefghijklmnopqrstuvwxyz';

/** `b`, `c`, … `z`, `aa`, `ab` and so on, for 1, 2 and up. The `a` stands for the tree that keeps its ID. */
const suffixOf = (count: number): string =>
  (count >= LETTERS.length ? suffixOf(Math.floor(count / LETTERS.length) - 1) : '') + LETTERS[count % LETTERS.length];

/** An ID that is nowhere in `lines`: `T,1b` for `T,1`, or `T,1c` if that is taken. */
function unusedId(id: string, lines: Lines): string {
  const stem = id.replace(/(?<=\d)[a-z]{1,2}$/, '');
  const taken = new Set(lines.flatMap((line) => (line.includes(stem) ? line.split(/[\s()]+/) : [])));
  let count = 1;
  while (taken.has(stem + suffixOf(count))) count++;
  return stem + suffixOf(count);
}

const idOf = ({ children }: EditableNode): EditableNode | undefined =>
  children.find((child) => child.label === 'ID' && isTag(child) && child.children[0].kind === 'silent');

/**
 * Gives both halves of a split CorpusSearch tree an `ID`. The first keeps the old one, and the second gets a new one.
 */
export function shareId(first: EditableNode, second: EditableNode, lines: Lines): void {
  const [inFirst, inSecond] = [idOf(first), idOf(second)];
  const id = inFirst ?? inSecond;
  if (!id || (inFirst && inSecond)) return;
  const [lacking, copy] = [inFirst ? second : first, newPhrase(id.label, [{ ...id.children[0] }], id.origin)];
  spliceChildren(lacking, inFirst ? 0 : lacking.children.length, 0, [copy]);
  const [name] = (inSecond ?? copy).children;
  name.label = unusedId(name.label, lines);
}
