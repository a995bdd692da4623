const CLOSING_TAG = String.raw`-R[RC]B-|RRB|PUNCT?|PU|SYM`;

/** Brackets that can hardly be anything but part of a word. */
const WORD_WITH_BRACKET = new RegExp(
  [
    // `(( ()` and `() ))`, where the tag is a bracket too
    String.raw`(?<=\()\( \((?=\))|(?<=\()\) \)(?=\))`,
    // `(-LRB- ()` and `(NN friend(s))`
    String.raw`(?<=\([^\s()]+ )(?:\((?=\)(?:[ ()]|$))|[^\s()]+\([^\s()]+\)[^\s()]*(?=\)))`,
    // `(-RRB- ))` and `(UH :-))`
    String.raw`(?<=\((?:${CLOSING_TAG}) )\)(?=\))|(?<=\((?:SYM|UH|NFP) )[:;]-[()](?=\))`,
  ].join('|'),
  'g',
);

/** The line with such brackets blanked out, so that they do not count as structure. Its length stays. */
export function maskBareBrackets(line: string): string {
  if (!/ \(\)| \)\)|[^\s()]\(|:-\)|;-\)/.test(line)) return line;
  return line.replace(WORD_WITH_BRACKET, (word) => word.replace(/[()]/g, '_'));
}
