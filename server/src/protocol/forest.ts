import type { TreeData, TreeNodeData } from './views';

/** Beyond this, deeper nodes are indented no further, so that the output stays linear in the tree. */
const MOST_INDENTS = 30;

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

/** Text that TeX prints as it is written, in a group where forest or pgfkeys would read it as syntax. */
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

/** A `forest` environment for the LaTeX package of that name, with an arrow from each trace to its antecedent. */
export function toForest(tree: TreeData): string {
  const links = tree.flatMap(({ antecedent }, trace) => (antecedent === undefined ? [] : [[trace, antecedent]]));
  const named = new Set(links.flat());
  const last = lastDescendants(tree);
  const depths: number[] = [];

  function open({ label, kind, parent }: TreeNodeData, index: number): string {
    depths.push(parent < 0 ? 0 : depths[parent] + 1);
    const isOnlyLeaf = kind !== 'phrase' && parent === index - 1 && last[parent] === index;
    const space = isOnlyLeaf ? ' ' : `\n${'  '.repeat(1 + Math.min(depths[index], MOST_INDENTS))}`;
    const options = [kind === 'silent' && 'font=\\itshape', named.has(index) && `name=n${index}`].filter(Boolean);
    return `${space}[${[escapeLabel(label), ...options].join(', ')}`;
  }

  const nodes = tree.map((node, index) => {
    let text = open(node, index);
    for (let closed = index; closed >= 0 && last[closed] === index; closed = tree[closed].parent) text += ']';
    return text;
  });
  const arrows = links.map(([trace, antecedent]) => {
    const route = antecedent < trace ? 'out=south west, in=south east' : 'out=south east, in=south west';
    return `\n  \\draw[->, dashed] (n${trace}) to[${route}] (n${antecedent});`;
  });
  return `\\begin{forest}${nodes.join('') || ' []'}${arrows.join('')}\n\\end{forest}\n`;
}
