import { formatWeight, weightRows } from '../../protocol/feature-weights';
import { formatProbability } from '../../protocol/numbers';
import type { TrellisView } from '../../protocol/sentence-views';
import { table, type Row } from './table';

const MAX_FEATURES = 5;

export function conditionalTotal({ log10, columns }: TrellisView): string {
  const given = columns.some(({ pinnedTag }) => pinnedTag !== undefined) ? 'words, pins' : 'words';
  return `P(tags | ${given}) ${formatProbability(log10)}`;
}

/** Formats the heaviest features of each tag on the best path. Corpus text comes last, where it can reorder no number. */
export function featureLines({ columns, bestTags }: TrellisView): string[] {
  const rows = columns.flatMap(({ word, cells }, at): Row[] => {
    const cell = cells.find(({ tag }) => tag === bestTags?.[at]);
    if (!cell?.features) return [];
    const { rows, score } = weightRows(cell.features, MAX_FEATURES);
    return [
      { isBest: true, cells: [formatWeight(score).padStart(6), `${word}/${cell.tag}`] },
      ...rows.map(({ text, weight }) => ({ cells: [formatWeight(weight).padStart(6), `  ${text}`] })),
    ];
  });
  return rows.length > 0
    ? ['', ...table(['weight', 'each best tag’s score, and the features that add up to it'], rows)]
    : [];
}
