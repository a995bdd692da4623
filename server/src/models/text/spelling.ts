/** Words are compared in NFC. Text below U+0300 has nothing to compose, and most words are such text. */
export function canonical(word: string): string {
  for (let index = 0; index < word.length; index++) {
    if (word.charCodeAt(index) >= 0x300) return word.normalize('NFC');
  }
  return word;
}

/** How treebanks write characters that their own notation uses. */
export const BRACKET_NAMES: ReadonlyMap<string, string> = new Map([
  ['(', '-LRB-'],
  [')', '-RRB-'],
  ['[', '-LSB-'],
  [']', '-RSB-'],
  ['{', '-LCB-'],
  ['}', '-RCB-'],
]);

const PUNCTUATION_SPELLINGS: ReadonlyMap<string, string[]> = new Map([
  ...[...BRACKET_NAMES].flatMap(([bracket, name]): [string, string[]][] => [
    [bracket, [name]],
    [name, [bracket]],
  ]),
  ['"', ["''", '”']],
  ['“', ['``', '"']],
  ['”', ["''", '"']],
  ['``', ['“', '"']],
  ["''", ['”', '"']],
  ['‘', ['`', "'"]],
  ['«', ['"', '``']],
  ['»', ['"', "''"]],
  ['…', ['...']],
  ['—', ['--', '-']],
  ['–', ['--', '-']],
]);

/** Looks a word up as written, then in NFC, then as another keyboard or treebank would write it. */
export function findSpelling<Found>(word: string, find: (spelling: string) => Found | undefined): Found | undefined {
  const composed = canonical(word);
  let found = find(composed);
  if (found !== undefined) return found;
  for (const spelling of PUNCTUATION_SPELLINGS.get(composed) ?? []) found ??= find(spelling);
  if (composed.includes('’')) found ??= find(composed.replaceAll('’', "'"));
  if (composed.includes("'")) found ??= find(composed.replaceAll("'", '’'));
  return found;
}
