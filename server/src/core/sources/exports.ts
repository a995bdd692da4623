import { HIT_COLUMNS } from '../../protocol/concordance';
import type { Format } from '../formats/detect';
import type { Lines } from '../formats/lines';

const DATA_OR_PICTURE = /\.(?:jsonl?|ndjson|svg|tex|dot|diff|patch)$/i;
const TABLE_OR_PAGE = /\.(?:csv|tsv|html?)$/i;

/** Returns a pattern for a header row. A spreadsheet may have saved it with quotation marks, semicolons or tabs. */
const headerRow = (columns: readonly string[]): string => `"?${columns.join('"?[,;\t]"?')}"?$`;

/** The first lines of what `treellis search` writes: with `--csv`, with `--json`, and for people. */
const SEARCH_RESULT = new RegExp(
  `^(?:${[
    headerRow(HIT_COLUMNS),
    headerRow(['(?:word|label)', 'count']),
    String.raw`\{"(?:file|words?|label)":["\[]`,
    // The file's name must have more than digits, since a transcript's line may start with a time.
    String.raw`(?:\S*[^\d\s:\[(]|[^\t:]+\.\w+):\d+:\d+: .*\[.*\]`,
  ].join('|')})`,
);

/**
 * Tells whether a file holds a program's results, such as an exported concordance or picture. Such a file quotes a
 * corpus, so its content alone can make it look like one.
 */
export function isExport({ name, lines, format }: { name: string; lines: Lines; format: Format }): boolean {
  const [first = '', second = ''] = lines;
  const isDiff = first.startsWith('--- ') && second.startsWith('+++ ');
  if (isDiff || DATA_OR_PICTURE.test(name) || SEARCH_RESULT.test(first)) return true;
  // A corpus from a spreadsheet has tabs between its columns. With commas, spaces in cells could be misread as columns.
  if (/\.csv$/i.test(name) && first.includes(',') && !first.includes('\t')) return true;
  return TABLE_OR_PAGE.test(name) && format.name === 'text';
}
