import { toTreeData, type Tree } from '../../corpus/tree';
import { listed } from '../problem';
import { linkTraces } from './labels';

/** Lists the labels of the nodes, other than words, that have an antecedent (`isLinked`) or that have none. */
function pointers(roots: readonly Tree[], isLinked: boolean): string[] {
  return roots.flatMap((root) =>
    linkTraces(toTreeData(root)).flatMap(({ kind, label, antecedent }) =>
      kind !== 'word' && (antecedent !== undefined) === isLinked ? label : [],
    ),
  );
}

/** The traces and gapped phrases that have an antecedent `before` an edit, and are left without one `after` it. */
export function orphanedBy(before: Tree, after: readonly Tree[]): string[] {
  const linked = new Set(pointers([before], true));
  return linked.size === 0 ? [] : [...new Set(pointers(after, false).filter((label) => linked.has(label)))];
}

/** Describes orphans for a message, as in “*T*-1 without its antecedent”. */
export const withoutAntecedent = (orphans: string[]): string =>
  `${listed(orphans)} without ${orphans.length === 1 ? 'its antecedent' : 'their antecedents'}`;
