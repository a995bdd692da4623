import { OUTSIDE, readSpanTag } from '../../models/entities/spans';

/** The rest may be slips. */
const MIN_SHARE_MARKED = 0.95;

/** Some tag sets have an `O` for pronouns or the like, but not on this many words. */
const MIN_SHARE_OUTSIDE = 0.2;

/** In a corpus with a plain `B`, the other lone letters of BIOES and its kin are places too, not labels. */
export function placeMarker(tagCounts: ReadonlyMap<string, number>): (tag: string) => string {
  return tagCounts.has('B') ? (tag) => (/^[MELSU]$/.test(tag) ? `${tag}-` : tag) : (tag) => tag;
}

/** Whether these are span tags: `B-PER` and the like in any scheme, or bare labels among many an `O`. */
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
