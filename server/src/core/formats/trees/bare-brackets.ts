const CLOSING_TAG = String.raw`-R[RC]B-|RRB|PUNCT?|PU|SYM`;

/** Matches brackets that are almost certainly part of a word. */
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

/** Blanks out brackets inside words, so that they do not count as structure. The line keeps its length. */
export function maskBareBrackets(line: string): string {
  if (!/ \(\)| \)\)|[^\s()]\(|:-\)|;-\)/.test(line)) return line;
  return line.replace(WORD_WITH_BRACKET, (word) => word.replace(/[()]/g, '_'));
}

/** Opening brackets minus closing ones. */
export function depthChange(written: string): number {
  const line = maskBareBrackets(written);
  let change = 0;
  for (let index = 0; index < line.length; index++) {
    const code = line.charCodeAt(index);
    if (code === 40) change++;
    else if (code === 41) change--;
  }
  return change;
}
