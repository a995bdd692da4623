import type { Example } from '../kind';
import type { Monitor } from '../monitor';
import type { PlacedSentence, TextSource } from '../sources/source';

const SILENT: Monitor = { warn: () => {}, report: () => {} };

function placeOf(example: Example): string {
  const { source, line, range } = example as PlacedSentence;
  return `${source.name}:${line}:${range.start.character}`;
}

/**
 * Predictions are paired with the gold in order, so those for its unreviewed sentences have to go too. `gold` is what
 * `read` gave for `sources`.
 */
export function forReviewedGold<Prediction>(
  predictions: Prediction[],
  gold: readonly Example[],
  sources: readonly TextSource[],
  read: (sources: readonly TextSource[], monitor: Monitor) => Iterable<Example>,
): Prediction[] {
  if (predictions.length <= gold.length) return predictions;
  const unmarked = sources.map((source) => ({ ...source, review: undefined }));
  const [all, kept] = [[...read(unmarked, SILENT)], new Set(gold.map(placeOf))];
  return all.length === predictions.length ? predictions.filter((_, at) => kept.has(placeOf(all[at]))) : predictions;
}
