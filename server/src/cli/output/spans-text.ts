import { formatProbability } from '../../protocol/numbers';
import type { SpansView } from '../../protocol/sequence-views';
import { conditionalTotal, featureLines } from './crf-text';
import { table } from './table';

function spanTable({ words, spans }: SpansView): string[] {
  const rows = spans
    .toSorted((a, b) => a.start - b.start || b.confidence - a.confidence)
    .map(({ start, end, label, confidence, isChosen }) => ({
      isBest: isChosen,
      cells: [
        `${start}-${end}`,
        words
          .slice(start, end)
          .map(({ word }) => word)
          .join(' '),
        label,
        confidence.toFixed(4),
      ],
    }));
  const lines = rows.length > 0 ? ['', ...table(['span', 'words', 'label', 'confidence'], rows)] : [];
  return spans.some(({ isChosen }) => isChosen) ? lines : ['', 'The best path has no span.', ...lines];
}

function wordTable({ words, trellis }: SpansView): string[] {
  // A CRF does not use the words' classes.
  const classColumn = (text: string): string[] => (trellis.isConditional ? [] : [text]);
  const rows = words.map(({ word, feature, unknown }, at) => {
    const { cells } = trellis.columns[at];
    const chosen = cells.find(({ tag }) => tag === trellis.bestTags?.[at]);
    const rival = cells.find((cell) => cell !== chosen && cell.posterior >= 0.00005);
    const shown = [chosen, rival].flatMap((cell) => [cell?.tag ?? '', cell?.posterior.toFixed(4) ?? '']);
    return { cells: [unknown ? `${word} (unknown)` : word, ...classColumn(feature), ...shown] };
  });
  return table(['word', ...classColumn('class'), 'tag', 'posterior', 'rival', 'posterior'], rows);
}

/** Formats the best path, its spans and their rivals, and each word's class and likeliest tags. */
export function spansLines(view: SpansView): string[] {
  const { bestTags, log10, totalLog10, isConditional } = view.trellis;
  return [
    view.words.map(({ word }, at) => (bestTags ? `${word}/${bestTags[at]}` : word)).join(' '),
    isConditional
      ? conditionalTotal(view.trellis)
      : `best ${formatProbability(log10)} · total ${formatProbability(totalLog10)}`,
    ...spanTable(view),
    '',
    ...wordTable(view),
    ...featureLines(view.trellis),
  ];
}
