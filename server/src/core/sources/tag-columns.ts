import type { Column, ColumnKey } from '../corpus/sentence';
import { withAllLayers } from '../formats/corpus';
import { detectFormat, isCorpusFormat } from '../formats/detect';
import { UserError } from '../util/errors';
import { increment } from '../util/names';
import { sentencesOf, type PlacedSentence, type TextSource } from './source';

/** Returns the file as the “column” option would have it read, or undefined if it has no such column. */
export function withTagColumn(source: TextSource, column: string): TextSource | undefined {
  try {
    return { ...source, format: detectFormat(source.lines, { format: source.format.name, column }) };
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

/** Returns any column of a sentence, also one that has no values there. */
export function columnOf(sentence: PlacedSentence, column: ColumnKey): Column {
  const { format } = sentence.source;
  if (isCorpusFormat(format) && format.tagColumn === column) return sentence.tags;
  return withAllLayers(sentence).columns?.[column] ?? sentence.words.map(() => null);
}

/** Counts the first values of each column that may hold tags, until a column has more than `limit`. */
export function sampleTagColumns(source: TextSource, limit: number): Map<ColumnKey, Map<string, number>> {
  const keys = (isCorpusFormat(source.format) && source.format.tagColumns) || [];
  const samples = keys.map((key) => ({ key, counts: new Map<string, number>(), size: 0 }));
  for (const sentence of sentencesOf(source)) {
    const open = samples.filter(({ size }) => size <= limit);
    if (open.length === 0) break;
    const layered = withAllLayers(sentence);
    for (const sample of open) {
      const values = columnOf(layered, sample.key).filter((value) => value !== null);
      for (const value of values) increment(sample.counts, value);
      sample.size += values.length;
    }
  }
  return new Map(samples.map(({ key, counts }) => [key, counts]));
}
