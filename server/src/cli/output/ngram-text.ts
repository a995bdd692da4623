import { formatProbability } from '../../protocol/numbers';
import type { Log10 } from '../../protocol/sentence-views';
import type { ClassificationView, WordScore, WordScoresView } from '../../protocol/sequence-views';
import { table } from './table';

const logText = (log10: Log10): string => log10?.toFixed(4) ?? '-inf';

function wordCells({ word, log10, isUnknown, order, terms, likeliest }: WordScore): string[] {
  return [
    word,
    formatProbability(log10),
    logText(log10),
    isUnknown ? 'unknown' : String(order),
    terms[terms.length - 1].words.join(' '),
    likeliest
      .slice(0, 3)
      .map((next) => next.word)
      .join(' '),
  ];
}

export function wordScoresLines({ sentences, note }: WordScoresView): string[] {
  const blocks = sentences.flatMap(({ words, log10, perplexity }, index) => [
    ...(index > 0 ? [''] : []),
    ...table(
      ['word', 'probability', 'log10', 'order', 'n-gram', 'likeliest here'],
      words.map((word) => ({ cells: wordCells(word) })),
    ),
    '',
    `Probability ${formatProbability(log10)} (log10 ${logText(log10)}), perplexity ${perplexity?.toFixed(3) ?? 'infinite'}.`,
  ]);
  return note ? [...blocks, note] : blocks;
}

export function classificationLines({ models, evidence }: ClassificationView): string[] {
  const side = (sign: 1 | -1, label: string): string[] => {
    const words = evidence
      .filter(({ lead }) => lead * sign > 0)
      .sort((a, b) => (b.lead - a.lead) * sign)
      .map(({ word, count, lead }) => `${word}${count > 1 ? ` ×${count}` : ''} (${Math.abs(lead).toFixed(1)})`);
    return words.length > 0 ? [`  For ${label}: ${words.join(', ')}`] : [];
  };
  return [
    ...table(
      ['model', 'probability', 'log10'],
      models.map(({ label, probability, log10 }, index) => ({
        cells: [label, probability.toFixed(4), logText(log10)],
        isBest: index === 0,
      })),
    ),
    ...side(1, models[0].label),
    ...side(-1, models[1].label),
  ];
}
