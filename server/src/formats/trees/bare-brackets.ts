const CLOSING_TAG = String.raw`-R[RC]B-|RRB|PUNCT?|PU|SYM`;

/** `(-LRB- ()`, `(-RRB- ))` and `(NN friend(s))`: a word with a bracket that can hardly be anything else. */
const WORD_WITH_BRACKET = new RegExp(
  String.raw`(?<=\([^\s()]+ )(?:\((?=\)(?:[ ()]|$))|[^\s()]+\([^\s()]+\)[^\s()]*(?=\)))|(?<=\((?:${CLOSING_TAG}) )\)(?=\))`,
  'g',
);

/** The line with such brackets blanked out, so that they do not count as structure. Its length stays. */
export function maskBareBrackets(line: string): string {
  if (!/ \(\)| \)\)|[^\s()]\(/.test(line)) return line;
  return line.replace(WORD_WITH_BRACKET, (word) => word.replace(/[()]/g, '_'));
}
