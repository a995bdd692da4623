import { METADATA_LABELS } from '../../corpus/clean-trees';
import { walk } from '../../corpus/tree';
import type { LocatedTree } from '../corpus';

const CORPUS_SEARCH_TRACE = /^(?:\*(?:[A-Za-z]+\*)?(?:-\d+)?|0)$/;

/**
 * Marks the traces and metadata of a CorpusSearch tree, which its unlabelled wrapper shows by holding an `ID` or a
 * `CODE`. Elsewhere `*` and `0` are words, and only what stands under `-NONE-` is silent.
 */
export function markCorpusSearchLeaves(tree: LocatedTree): void {
  if (tree.label !== '' || !tree.children.some(({ label }) => METADATA_LABELS.has(label))) return;
  walk(tree, { parent: '', inMetadata: false }, (node, { parent, inMetadata }) => {
    if (node.kind === 'word') {
      const isNumeral = node.label === '0' && parent.startsWith('NUM');
      if (inMetadata || (CORPUS_SEARCH_TRACE.test(node.label) && !isNumeral)) node.kind = 'silent';
    }
    return { parent: node.label, inMetadata: inMetadata || METADATA_LABELS.has(node.label) };
  });
}

/** Returns the id of a CorpusSearch tree, such as `( (IP …) (ID CMAELR3,27.1))`. */
export function corpusSearchId({ label, children }: LocatedTree): string | undefined {
  return label === '' ? children.find((child) => child.label === 'ID')?.children.at(0)?.label : undefined;
}
