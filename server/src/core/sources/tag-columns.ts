import { detectFormat } from '../formats/detect';
import { UserError } from '../util/errors';
import type { TextSource } from './source';

/** Returns the file with its tags read from `column`, or undefined if it has no such column. */
export function withTagColumn(source: TextSource, column: string): TextSource | undefined {
  try {
    return { ...source, format: detectFormat(source.lines, { format: source.format.name, column }) };
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

/** Reads a file once for each column that may hold its tags. The keys are the values of the `column` option. */
export function tagColumnsOf(source: TextSource): Map<string, TextSource> {
  const columns = new Map<string, TextSource>();
  function add(column: string): boolean {
    const reading = withTagColumn(source, column);
    if (reading) columns.set(column, reading);
    return reading !== undefined;
  }
  if (source.format.name === 'conllu') ['upos', 'xpos'].forEach(add);
  // The words are in one of the first two columns, so only a later refusal means that the columns have ended.
  if (source.format.name === 'vertical') for (let number = 1; add(String(number)) || number <= 2;) number++;
  return columns;
}
