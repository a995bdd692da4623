import type { MeasureText } from './geometry';

const RIGHT_TO_LEFT_LETTER = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/** Whether most words with letters read from the right. Such a sentence is drawn mirrored. */
export function isRightToLeft(words: readonly string[]): boolean {
  const lettered = words.filter((word) => /\p{L}/u.test(word));
  return lettered.filter((word) => RIGHT_TO_LEFT_LETTER.test(word)).length * 2 > lettered.length;
}

/** Whether `after` looks like an edit of `before`: at least half of the words stay, at the two ends. */
export function isSameSentence(before: readonly string[], after: readonly string[]): boolean {
  const shorter = Math.min(before.length, after.length);
  let prefix = 0;
  while (prefix < shorter && before[prefix] === after[prefix]) prefix++;
  let suffix = 0;
  while (prefix + suffix < shorter && before.at(-1 - suffix) === after.at(-1 - suffix)) suffix++;
  return (prefix + suffix) * 2 >= Math.max(before.length, after.length);
}

/** Wraps text in Unicode bidi isolates, so that a right-to-left word does not reorder the sentence around it. */
export function isolated(text: string): string {
  return `\u2068${text}\u2069`;
}

/** The words as a phrase, without its middle if it is long. */
export function abridge(words: readonly string[], maxWords = 7): string {
  if (words.length <= maxWords) return words.join(' ');
  const kept = Math.floor(maxWords / 2);
  return [...words.slice(0, kept), '…', ...words.slice(-kept)].join(' ');
}

/** The text, cut with an ellipsis to fit `width`. */
export function truncate(text: string, width: number, measure: MeasureText): string {
  if (measure(text) <= width) return text;
  let kept = '';
  for (const character of text) {
    if (measure(`${kept}${character}…`) > width) break;
    kept += character;
  }
  return `${kept}…`;
}
