import type { Sentence } from '../../corpus/sentence';
import type { Monitor } from '../../util/monitor';
import type { PlacedSentence, TextSource } from '../source';

const SILENT: Monitor = { warn: () => {}, report: () => {} };

function placeOf(example: Sentence): string {
  const { source, line, range } = example as PlacedSentence;
  return `${source.name}:${line}:${range.start.character}`;
}

/**
 * Removes the predictions for unreviewed gold sentences, since predictions are paired with the gold in order. `gold` is
 * what `read` returned for `sources`.
 */
export function forReviewedGold<Prediction>(
  predictions: Prediction[],
  gold: readonly Sentence[],
  sources: readonly TextSource[],
  read: (sources: readonly TextSource[], monitor: Monitor) => Iterable<Sentence>,
): Prediction[] {
  if (predictions.length <= gold.length) return predictions;
  const unmarked = sources.map((source) => ({ ...source, review: undefined }));
  const [all, kept] = [[...read(unmarked, SILENT)], new Set(gold.map(placeOf))];
  return all.length === predictions.length ? predictions.filter((_, at) => kept.has(placeOf(all[at]))) : predictions;
}
