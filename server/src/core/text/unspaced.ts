import type { Vocabulary } from './word-splitter';

const UNSPACED_LETTER = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}ー]`;
const UNSPACED = new RegExp(UNSPACED_LETTER, 'u');
/** A letter with its marks, a run of other letters or digits, or any other character. */
const UNITS = new RegExp(
  String.raw`${UNSPACED_LETTER}\p{M}*|\p{N}+(?:[.,:]\p{N}+)+|(?:(?!${UNSPACED_LETTER})[\p{L}\p{M}\p{N}])+|[^]`,
  'gu',
);
const MAX_UNITS_IN_A_WORD = 20;

/** Whether text is in a script that puts no spaces between its words. */
export function isUnspaced(text: string): boolean {
  return UNSPACED.test(text);
}

/**
 * Returns the likeliest sequence of the corpus's words that spells the text. Text that no word covers is split into
 * single units.
 */
export function segment(text: string, vocabulary: Vocabulary, tokenCount: number): string[] {
  const units = text.match(UNITS) ?? [];
  const best = [{ cost: 0, start: 0 }];
  for (let end = 1; end <= units.length; end++) {
    best[end] = { cost: best[end - 1].cost + Math.log(tokenCount + 1) + 1, start: end - 1 };
    let word = '';
    for (let start = end - 1; start >= Math.max(0, end - MAX_UNITS_IN_A_WORD); start--) {
      word = units[start] + word;
      const cost = best[start].cost + Math.log((tokenCount + 1) / (vocabulary.get(word.normalize('NFC')) ?? 0));
      if (cost < best[end].cost) best[end] = { cost, start };
    }
  }
  const words: string[] = [];
  for (let end = units.length; end > 0; end = best[end].start) words.push(units.slice(best[end].start, end).join(''));
  return words.reverse();
}
