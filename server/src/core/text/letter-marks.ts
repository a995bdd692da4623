/**
 * Learns which punctuation marks an orthography uses as letters: `'` for a glottal stop, `!` for a click, `:` for
 * length.
 */

type Place = 'start' | 'inside' | 'end';

const LETTER = String.raw`[\p{L}\p{M}]`;
/** Stops, commas, hyphens, slashes, brackets and double quotes are left to the rules for punctuation. */
const CANDIDATE = String.raw`['’‘\x60´!?:|=^~*+#@%·°]`;
const WORD = new RegExp(`^(${CANDIDATE}*)(${LETTER}+(?:(?:${CANDIDATE}+|-)${LETTER}+)*)(${CANDIDATE}*)$`, 'u');
const MARKS = new RegExp(CANDIDATE, 'gu');
const FIRST_MARKS = new RegExp(`^${CANDIDATE}+(?=${LETTER})`, 'u');
const LAST_MARKS = new RegExp(`(?<=${LETTER})${CANDIDATE}+$`, 'u');

/** Words in which the apostrophe stands for dropped letters: English clitics, and French and Italian elisions. */
const ELISION =
  /'(?:s|d|m|t|re|ve|ll|em|n'?|til|cause)$|in'$|^(?:[cdjlmnostvy]|\p{L}*qu|\p{L}*ll|un|po|quest|aujourd|entr)'/iu;

/** A mark in this share of a corpus's distinct words is a letter there, even if it also serves as punctuation. */
const MIN_SHARE_OF_WORDS = 0.02;
/** A mark in at most this share of the distinct words is not a letter, even if it never stands alone. */
const MAX_SHARE_OF_TYPOS = 0.001;

const APOSTROPHES = "'‘`´";

const straight = (text: string): string => text.replaceAll('’', "'");

function marksOf(word: string): [mark: string, place: Place][] | undefined {
  const [, start, inside, end] = WORD.exec(straight(word)) ?? [];
  if (!inside) return undefined;
  return Object.entries({ start, inside, end }).flatMap(([place, text]) =>
    (text.match(MARKS) ?? []).map((mark): [string, Place] => [mark, place as Place]),
  );
}

export class LetterMarks {
  /** By mark, the places in a word where it is a letter. */
  private readonly places = new Map<string, Set<Place>>();

  /** `words` are the distinct words that hold any mark. `countAlone` says how often a mark is a token by itself. */
  constructor(words: readonly string[], vocabularySize: number, countAlone: (mark: string) => number) {
    const evidence = new Map<string, { words: Set<string> } & Record<Place, number>>();
    for (const word of words) {
      for (const [mark, place] of marksOf(word) ?? []) {
        if (mark === "'" && ELISION.test(straight(word))) continue;
        const counts = evidence.get(mark) ?? { words: new Set(), start: 0, inside: 0, end: 0 };
        evidence.set(mark, counts);
        counts.words.add(word);
        counts[place]++;
      }
    }
    for (const [mark, counts] of evidence) {
      const [{ size }, alone] = [counts.words, countAlone(mark)];
      const share = size / vocabularySize;
      const isCommon = size >= 2 && share >= MIN_SHARE_OF_WORDS;
      if (!isCommon && (alone > 0 || share <= MAX_SHARE_OF_TYPOS)) continue;
      // An apostrophe that is never a quotation mark is a glottal stop, and can stand anywhere. A final `!` may be
      // punctuation even where `!` is also a click.
      const isFree = APOSTROPHES.includes(mark) && alone === 0 && isCommon;
      const places = new Set<Place>(['inside']);
      if (counts.start > 0 || isFree || '!?|'.includes(mark)) places.add('start');
      if (isFree || (counts.end > 0 && (APOSTROPHES.includes(mark) || counts.end > alone))) places.add('end');
      this.places.set(mark, places);
    }
  }

  /** Whether a run of marks between two letters is part of the word. */
  isLetter(marks: string): boolean {
    return this.allows(marks, 'inside');
  }

  /** Whether the text consists of letters, and of marks that are letters where they stand. */
  isWord(text: string): boolean {
    // A hyphen or a clitic may still be split off.
    if (this.places.size === 0 || text.includes('-') || ELISION.test(straight(text))) return false;
    const marks = marksOf(text);
    return marks !== undefined && marks.every(([mark, place]) => this.allows(mark, place));
  }

  startsWord(text: string): boolean {
    if (this.places.size === 0) return false;
    // Where no word ends in an apostrophe, a pair of them is a quotation.
    const isQuoted = /^['‘].*['’]\P{L}*$/u.test(text) && !this.allows("'", 'end');
    return !isQuoted && this.allows(FIRST_MARKS.exec(text)?.[0], 'start');
  }

  endsWord(text: string): boolean {
    return this.places.size > 0 && this.allows(LAST_MARKS.exec(text)?.[0], 'end');
  }

  private allows(marks: string | undefined, place: Place): boolean {
    return marks !== undefined && [...straight(marks)].every((mark) => this.places.get(mark)?.has(place));
  }
}
