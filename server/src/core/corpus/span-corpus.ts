import { OUTSIDE, readSpanTag } from './spans';

/** This share of the tokens must have span tags. The other tags may be typos. */
const MIN_SHARE_MARKED = 0.95;

/** With bare labels, this share of the tokens must be `O`. Some tag sets have `O` for pronouns, but on fewer words. */
const MIN_SHARE_OUTSIDE = 0.2;

/**
 * Returns a function that turns a lone letter such as `E` into `E-`. In a corpus with a plain `B`, the letters of BIOES
 * and similar schemes are positions in a span, not labels.
 */
export function placeMarker(tagCounts: ReadonlyMap<string, number>): (tag: string) => string {
  return tagCounts.has('B') ? (tag) => (/^[MELSU]$/.test(tag) ? `${tag}-` : tag) : (tag) => tag;
}

/** Tests for span tags: `B-PER` and the like in any scheme, or bare labels among many `O` tags. */
export function isSpanCorpus(tagCounts: ReadonlyMap<string, number>): boolean {
  const mark = placeMarker(tagCounts);
  const totals = { outside: 0, bare: 0, placed: 0 };
  for (const [text, count] of tagCounts) {
    const tag = readSpanTag(mark(text));
    totals[!tag ? 'outside' : tag.isBare ? 'bare' : 'placed'] += count;
  }
  const tokens = totals.outside + totals.bare + totals.placed;
  if (totals.placed > 0 && totals.outside + totals.placed >= MIN_SHARE_MARKED * tokens) return true;
  const plainOutside = (tagCounts.get(OUTSIDE) ?? 0) + (tagCounts.get('o') ?? 0);
  return totals.outside < tokens && plainOutside >= MIN_SHARE_OUTSIDE * tokens;
}
