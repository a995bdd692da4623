import type { LabelChoice } from '../../../server/src/protocol/editing-requests';
import { indicesIn, withIndices, withoutIndices } from '../../../server/src/protocol/label-indices';
import { knownSpelling } from '../../../server/src/protocol/label-spelling';

/** The detail of a label that is not among the choices. */
export const AS_TYPED = 'as typed';

/** Returns the choices that match a text: exact matches, then those that start with it, then those that contain it. */
export function suggest(choices: readonly LabelChoice[], typed: string): LabelChoice[] {
  const text = typed.trim();
  const wanted = text.toLowerCase();
  const groups: LabelChoice[][] = [[], [], [], []];
  for (const choice of choices) {
    const label = choice.label.toLowerCase();
    const fits = [choice.label === text, label === wanted, label.startsWith(wanted), label.includes(wanted)];
    groups[fits.indexOf(true)]?.push(choice);
  }
  return groups.flat();
}

/** The node that is being relabelled. */
export interface Relabelled {
  label: string;
  /** The indices that it keeps under a new label. */
  indices: readonly string[];
}

/**
 * The rows of a box that takes any label. The first is the text in the box, so Enter never completes it; only its case
 * follows a known label. `typed` is `null` until the user types.
 */
export function suggestLabels(choices: readonly LabelChoice[], typed: string | null, old?: Relabelled): LabelChoice[] {
  const unchanged = old?.label ? [{ label: old.label, detail: 'unchanged' }] : [];
  const text = typed?.trim() ?? '';
  if (text === '') return [...(typed === null ? unchanged : []), ...choices];

  const kept = old?.indices ?? [];
  const stemOf = (label: string): string => (kept.length > 0 ? withoutIndices(label) : label);
  const indices = kept.length > 0 ? indicesIn(withIndices(text, kept)) : [];
  const stem = stemOf(text);
  const known = [...unchanged, ...choices].map(({ label, detail }) => ({ label: stemOf(label), detail }));
  const rows = suggest(known, stem).map(({ label, detail }) => ({ label: withIndices(label, indices), detail }));
  const spelling = knownSpelling(
    stem,
    known.map(({ label }) => label),
  );
  const asTyped = { label: withIndices(text, kept), detail: AS_TYPED };
  if (spelling !== stem) return rows.toSpliced(1, 0, asTyped);
  return rows[0]?.label === asTyped.label ? rows : [asTyped, ...rows.filter(({ label }) => label !== asTyped.label)];
}
