import { append } from '../util/names';

/**
 * Returns the form in which words are compared: NFC, without direction marks. Text below U+0300 has nothing to compose,
 * so most words are returned unchanged.
 */
export function canonical(word: string): string {
  for (let index = 0; index < word.length; index++) {
    if (word.charCodeAt(index) >= 0x300)
      return word.normalize('NFC').replace(/[\u200e\u200f\u061c\ufeff]/g, '') || word;
  }
  return word;
}

/** The groups of names that look the same, but whose accents are composed in one and combining in another. */
export function lookalikes(names: Iterable<string>): string[][] {
  const groups = new Map<string, string[]>();
  for (const name of names) append(groups, name.normalize('NFC'), name);
  return [...groups.values()].filter(({ length }) => length > 1);
}

/**
 * Returns a copy of a word that is safe to cache. V8 stores a long word as a slice of the input, which would keep the
 * whole input in memory.
 */
export function detached(word: string): string {
  return word.length > 12 ? structuredClone(word) : word;
}

/** Turns `1\/2`, as the Penn Treebank writes it, back into `1/2`. */
export function unescapeSlashes(word: string): string {
  return word.includes('\\') ? word.replace(/(?<=[\p{L}\p{N}.])\\\/(?=[\p{L}\p{N}])/gu, '/') : word;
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
  ['"', ["''", '``', '”', '“']],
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

/** Other ways in which another keyboard or treebank would write a word that is in NFC. */
export function otherSpellings(word: string): readonly string[] {
  const spellings = PUNCTUATION_SPELLINGS.get(word);
  if (spellings) return spellings;
  if (word.includes('/')) return [unescapeSlashes(word), word.replaceAll('/', '\\/')];
  if (word.includes('’')) return [word.replaceAll('’', "'")];
  return word.includes("'") ? [word.replaceAll("'", '’')] : [];
}

/** Looks a word up in NFC, and then in its other spellings. */
export function findSpelling<Found>(word: string, find: (spelling: string) => Found | undefined): Found | undefined {
  const composed = canonical(word);
  let found = find(composed);
  if (found === undefined) for (const spelling of otherSpellings(composed)) found ??= find(spelling);
  return found;
}
