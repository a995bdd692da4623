import { fold, isPreterminal, phrase, type Tree } from './tree';

export interface CleanOptions {
  keepFunctionTags?: boolean;
  keepTraces?: boolean;
}

export const ROOT_LABEL = 'ROOT';

export function isWrapperLabel(label: string): boolean {
  return label === '' || label === ROOT_LABEL || label === 'TOP';
}

/** `NP-SBJ-1` and `NP=2` give `NP`. A label that starts with a hyphen, such as `-NONE-`, stays whole. */
export function bareLabel(label: string): string {
  const cut = label.slice(1).search(/[-=|]/);
  return cut < 0 || label.startsWith('-') ? label : label.slice(0, cut + 1);
}

/** `NP-SBJ-1` gives `NP-SBJ`. */
export const withoutIndex = (label: string): string => label.replace(/(?<=.)([-=]\d+)+$/, '');

/** The labels of CorpusSearch's nodes that describe a tree and are not part of it. */
export const METADATA_LABELS: ReadonlySet<string> = new Set(['ID', 'CODE', 'METADATA']);

/**
 * A tree as training sees it: no metadata, no traces or phrases that hold only traces, no function tags.
 * A kept trace is a phrase without children. Gives `undefined` where nothing is left.
 * `origins` is filled with the node that each new node was made from.
 */
export function cleanTree(tree: Tree, options: CleanOptions = {}, origins?: Map<Tree, Tree>): Tree | undefined {
  function remade(node: Tree, label: string, children: readonly Tree[]): Tree {
    const made = phrase(label, children);
    origins?.set(made, node);
    return made;
  }
  return fold<Tree | undefined>(tree, (node, results) => {
    if (node.kind !== 'phrase') return node.kind === 'word' ? node : undefined;
    if (isPreterminal(node)) return node.label === '' ? remade(node, ROOT_LABEL, node.children) : node;
    const children = results.filter((child) => child !== undefined);
    if (children.length === 0 && (!options.keepTraces || METADATA_LABELS.has(node.label))) return undefined;
    // Indices only pair a trace with its antecedent within one tree.
    const label = options.keepFunctionTags ? withoutIndex(node.label) : bareLabel(node.label);
    return remade(node, label || ROOT_LABEL, children);
  });
}
