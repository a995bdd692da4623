import type { CsvField } from './csv';
import type { Hit, HitOrder, Tally, TallyKey, TallyRow } from './search';

export const tallyValue = (hit: Hit, key: TallyKey): string => (key === 'word' ? hit.match : hit.label);

/** Whether a hit belongs to a row of a tally. Without a row, every hit does. */
export const isInRow = (hit: Hit, row?: TallyRow): boolean => !row || tallyValue(hit, row.key) === row.value;

export function tallyOf(counts: ReadonlyMap<string, number>, maxRows = Infinity): Tally {
  const rows = [...counts].sort(([a, m], [b, n]) => n - m || (a < b ? -1 : 1));
  return { rows: rows.slice(0, maxRows), distinct: rows.length };
}

/** Returns a hit's sort key. The left context is compared from the match outwards. */
function sortKey({ left, match, right }: Hit, order: HitOrder): string {
  if (order === 'left') return left.split(' ').reverse().join(' ');
  return order === 'match' ? `${match}\t${right}` : right;
}

/** Returns the indices of the hits in sorted order. Equal hits stay in corpus order. */
export function sortedHits(hits: readonly Hit[], order: HitOrder): number[] {
  const indices = hits.map((_, index) => index);
  if (order === 'place') return indices;
  const keys = hits.map((hit) => sortKey(hit, order));
  const collator = new Intl.Collator('en', { sensitivity: 'accent' });
  return indices.sort((a, b) => collator.compare(keys[a], keys[b]));
}

export const HIT_COLUMNS = ['file', 'line', 'column', 'left', 'match', 'right', 'label'];

export function hitRecord({ file, range: { start }, left, match, right, label }: Hit): CsvField[] {
  return [file, start.line + 1, start.character + 1, left, match, right, label];
}
