import type { TreeData, TreeNodeData } from './sentence-views';

/** The maximum indentation level. It keeps the size of the output linear in the size of the tree. */
const MAX_INDENTS = 30;

const TEX_NAMES: Partial<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  // The default font encoding has a straight quote only in its typewriter face.
  '"': '\\texttt{\\char34}',
  "'": '\\textquotesingle{}',
  '`': '\\textasciigrave{}',
  '-': '-{}',
  ',': ',{}',
};

/** Escapes a label so that TeX prints it as written. It adds braces if forest or pgfkeys could read it as syntax. */
function escapeLabel(label: string): string {
  const text = label
    .replace(/[\s\p{Cc}]+/gu, ' ')
    // Two hyphens, or two commas, would make a ligature.
    .replace(/[\\~^<>|"'`$%#&_{}]|([-,])(?=\1)/g, (character) => TEX_NAMES[character] ?? `\\${character}`);
  return /^[\p{L}\p{M}\p{N}*.-]+$/u.test(text) ? text : `{${text}}`;
}

/** For each node, the last node under it, or else itself. */
function lastDescendants(tree: TreeData): number[] {
  const last = [...tree.keys()];
  for (let index = tree.length - 1; index > 0; index--) {
    const { parent } = tree[index];
    last[parent] = Math.max(last[parent], last[index]);
  }
  return last;
}

/** TikZ for an arrow between the words of two nodes. It passes under all that has been drawn so far. */
function drawArrow(trace: number, antecedent: number): string {
  const lane = `([yshift=-1.5ex]words${trace}.south |- current bounding box.south)`;
  return `\\draw[->, rounded corners] (words${trace}.south) -- ${lane} -| (words${antecedent}.south);`;
}

/** TikZ that names the place of a node's leaves, and underlines them if there are several. */
function gatherWords(node: number, leaves: readonly number[]): string[] {
  const gathered = `\\node[inner sep=0, fit=${leaves.map((leaf) => `(n${leaf})`).join('')}] (words${node}) {};`;
  return leaves.length > 1 ? [gathered, `\\draw (words${node}.south west) -- (words${node}.south east);`] : [gathered];
}

/** A `forest` environment for the LaTeX package of that name, with an arrow from each trace to its antecedent. */
export function toForest(tree: TreeData): string {
  const last = lastDescendants(tree);
  const links = tree
    .flatMap(({ antecedent }, trace) => (antecedent === undefined ? [] : [{ trace, antecedent }]))
    .sort((a, b) => Math.abs(a.trace - a.antecedent) - Math.abs(b.trace - b.antecedent));
  const leavesOf = (node: number): number[] =>
    last.slice(node, last[node] + 1).filter((descendant, offset) => descendant === node + offset);
  const ends = [...new Set(links.flatMap(({ trace, antecedent }) => [trace, antecedent]))];
  const linkedLeaves = new Set(ends.flatMap(leavesOf));
  const depths: number[] = [];

  function open({ label, kind, parent }: TreeNodeData, index: number): string {
    depths.push(parent < 0 ? 0 : depths[parent] + 1);
    const isOnlyLeaf = kind !== 'phrase' && parent === index - 1 && last[parent] === index;
    const space = isOnlyLeaf ? ' ' : `\n${'  '.repeat(1 + Math.min(depths[index], MAX_INDENTS))}`;
    // `fit=band` keeps other nodes from under a word, where its arrow runs.
    const options = [kind === 'silent' && 'font=\\itshape', linkedLeaves.has(index) && `name=n${index}, fit=band`];
    return `${space}[${[escapeLabel(label), ...options].filter(Boolean).join(', ')}`;
  }

  const nodes = tree.map((node, index) => {
    let text = open(node, index);
    for (let closed = index; closed >= 0 && last[closed] === index; closed = tree[closed].parent) text += ']';
    return text;
  });
  const drawing = [
    ...ends.flatMap((node) => gatherWords(node, leavesOf(node))),
    ...links.map(({ trace, antecedent }) => drawArrow(trace, antecedent)),
  ];
  return `\\begin{forest}${[nodes.join('') || ' []', ...drawing].join('\n  ')}\n\\end{forest}\n`;
}
