/** What a CRF can know about one word. Nothing here is specific to a language. Saved models depend on these values. */
import { LexiconCounts } from '../../estimation/lexicon/counts';
import { shapeOf } from '../../estimation/lexicon/word-features';
import { canonical } from '../../text/spelling';
import { mixText } from '../../util/hash';

/** A word's rarer tags are left out of its set of tags, because many of them are mistakes. */
const MIN_TAG_SHARE = 0.02;
const MAX_ENDING_LENGTH = 4;
const MIN_STEM_LENGTH = 3;
const LAST_PART = /(?<=.\p{P})\p{L}+$/u;

/** The tags that each word has in a corpus, as it is written and in lower case. */
export class Dictionary {
  private readonly lower = new LexiconCounts();

  constructor(readonly exact: LexiconCounts) {
    for (const tag of exact.tags.all) this.lower.tags.intern(tag);
    exact.words.all.forEach((word, id) => {
      for (const { tag, count } of exact.tagsOfWord[id]) this.lower.add(word.toLowerCase(), exact.tags.all[tag], count);
    });
  }

  /** A negative count subtracts occurrences. */
  add(word: string, tag: string, count: number): void {
    this.exact.add(word, tag, count);
    this.lower.add(canonical(word).toLowerCase(), tag, count);
  }

  /** Returns a word's tags, the commonest first. */
  tagsOf(word: string, letterCase: 'exact' | 'lower' = 'lower'): string[] {
    const counts = this[letterCase];
    const id = counts.findWord(word);
    if (id === undefined) return [];
    return counts.tagsOfWord[id]
      .toSorted((a, b) => b.count - a.count || a.tag - b.tag)
      .filter(({ count }, rank) => rank === 0 || count >= MIN_TAG_SHARE * counts.wordTotals[id])
      .map(({ tag }) => counts.tags.all[tag]);
  }
}

/** Finds the longest known word that this one extends. For `owls` it gives the ending `s` and the tag of `owl`. */
function stemOf(lower: string, dictionary: Dictionary): string {
  for (let length = 1; length <= MAX_ENDING_LENGTH && lower.length - length >= MIN_STEM_LENGTH; length++) {
    const [tag] = dictionary.tagsOf(lower.slice(0, -length));
    if (tag !== undefined) return `${lower.slice(-length)} ${tag}`;
  }
  return '';
}

export const ATTRIBUTES = [
  'form',
  'word',
  'shape',
  'suffix1',
  'suffix2',
  'suffix3',
  'suffix4',
  'suffix5',
  'prefix1',
  'prefix2',
  'prefix3',
  'prefix4',
  'tags',
  'usualTag',
  'formTags',
  'lowerCaseTag',
  'stem',
  'lastPart',
] as const;

export type Attribute = (typeof ATTRIBUTES)[number];
export type Attributes = Record<Attribute, string>;

/** Returns the attributes of a word. One that the word lacks, such as the tags of an unknown word, is empty. */
export function attributesOf(written: string, dictionary: Dictionary): Attributes {
  const form = canonical(written);
  const word = form.toLowerCase();
  const [tags, letters] = [dictionary.tagsOf(word), [...word]];
  const suffix = (length: number): string => (letters.length < length ? '' : letters.slice(-length).join(''));
  const prefix = (length: number): string => (letters.length <= length ? '' : letters.slice(0, length).join(''));
  return {
    form,
    word,
    shape: shapeOf(form),
    suffix1: suffix(1),
    suffix2: suffix(2),
    suffix3: suffix(3),
    suffix4: suffix(4),
    suffix5: suffix(5),
    prefix1: prefix(1),
    prefix2: prefix(2),
    prefix3: prefix(3),
    prefix4: prefix(4),
    tags: tags.toSorted().join(' '),
    usualTag: tags.at(0) ?? '',
    formTags: dictionary.tagsOf(form, 'exact').slice(0, 2).join(' '),
    lowerCaseTag: word === form ? '' : (dictionary.tagsOf(word, 'exact').at(0) ?? ''),
    stem: stemOf(word, dictionary),
    lastPart: dictionary.tagsOf(LAST_PART.exec(word)?.[0] ?? '').at(0) ?? '',
  };
}

/** The hashes of a word's attributes, in the order of `ATTRIBUTES`. */
export function hashAttributes(word: string, dictionary: Dictionary): Int32Array {
  const attributes = attributesOf(word, dictionary);
  const hashes = new Int32Array(ATTRIBUTES.length);
  for (let at = 0; at < hashes.length; at++) hashes[at] = mixText(1, attributes[ATTRIBUTES[at]]);
  return hashes;
}

/** The attributes of a place before the start or after the end of a sentence. */
export const OUTSIDE_SENTENCE = new Int32Array(ATTRIBUTES.length);
