/** Nymble's fourteen word features, in its order of precedence. Saved models depend on their definitions. */
export const WORD_CLASSES = [
  'two-digit number',
  'four-digit number',
  'digits and letters',
  'digits and dash',
  'digits and slash',
  'digits and comma',
  'digits and period',
  'other number',
  'all capitals',
  'initial',
  'first word',
  'capitalised',
  'lower case',
  'other',
] as const;

type ClassName = (typeof WORD_CLASSES)[number];

const NUMBER_PATTERNS: readonly [ClassName, RegExp][] = [
  ['two-digit number', /^\p{Nd}{2}$/u],
  ['four-digit number', /^\p{Nd}{4}$/u],
  ['digits and letters', /\p{L}/u],
  ['digits and dash', /\p{Dash}/u],
  ['digits and slash', /[/⁄∕／]/u],
  ['digits and comma', /[,،٬、，]/u],
  ['digits and period', /[.٫。．]/u],
];

function classNameOf(word: string, isFirst: boolean): ClassName {
  if (/\p{N}/u.test(word)) return NUMBER_PATTERNS.find(([, pattern]) => pattern.test(word))?.[0] ?? 'other number';
  if (/^(?:\p{Lu}\p{M}*)+$/u.test(word)) return 'all capitals';
  if (/^(?:[\p{Lu}\p{Lt}]\p{M}*[.．]-?)+$/u.test(word)) return 'initial';
  if (/[\p{Lu}\p{Lt}]/u.test(word)) return isFirst ? 'first word' : 'capitalised';
  return /\p{L}/u.test(word) ? 'lower case' : 'other';
}

/**
 * Returns a word's index in `WORD_CLASSES`. Only a capitalised word is a “first word”, because lower case at the start
 * of a sentence is still informative. Letters that have no case count as lower case.
 */
export function wordClass(word: string, isFirst: boolean): number {
  return WORD_CLASSES.indexOf(classNameOf(word, isFirst));
}
