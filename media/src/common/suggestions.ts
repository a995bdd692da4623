import type { LabelChoice } from '../../../server/src/protocol/editing-requests';

/**
 * The choices that fit what was typed: the very label, then those that start with it, then those that hold it, each
 * group in its given order. With `allowsNew`, a label that is not among the choices comes after those that start with it.
 */
export function suggest(choices: readonly LabelChoice[], typed: string, allowsNew: boolean): LabelChoice[] {
  const text = typed.trim();
  if (text === '') return [...choices];
  const wanted = text.toLowerCase();
  const groups: LabelChoice[][] = [[], [], [], [], []];
  for (const choice of choices) {
    const label = choice.label.toLowerCase();
    const fits = [choice.label === text, label === wanted, label.startsWith(wanted), false, label.includes(wanted)];
    groups[fits.indexOf(true)]?.push(choice);
  }
  if (allowsNew && groups[0].length === 0) groups[3].push({ label: text, detail: 'as typed' });
  return groups.flat();
}
