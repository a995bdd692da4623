/** The features of a CRF. Saved models hold their hashes, so a change here needs a new version of the features. */
import { mix, mixText } from '../../util/hash';
import { ATTRIBUTES, OUTSIDE_SENTENCE, type Attribute } from './attributes';

/** How far to each side a template may look. */
export const REACH = 2;

/** An attribute of the word at an offset from the word that is being tagged. */
export type Part = readonly [attribute: Attribute, offset: number];

/** A template makes one feature at each word: the values of its parts together. */
export interface Template {
  parts: readonly Part[];
  seed: number;
  /** For each part, its index in `ATTRIBUTES` and its offset. */
  lookups: Int32Array;
}

/** Reads a template such as `word word-1`, which is the word together with the word before it. */
function template(text: string): Template {
  const parts = [...text.matchAll(/([a-zA-Z]+\d?)([+-]\d)?/g)].map(([, attribute, offset = '0']): Part => [
    attribute as Attribute,
    Number(offset),
  ]);
  const lookups = Int32Array.from(parts.flatMap(([attribute, offset]) => [ATTRIBUTES.indexOf(attribute), offset]));
  return { parts, seed: mixText(1, text), lookups };
}

export const TEMPLATES = [
  '',
  ...ATTRIBUTES,
  'shape suffix2',
  'shape tags',
  'shape usualTag',
  'shape prefix1',
  'shape lowerCaseTag',
  'word-2',
  'word-1',
  'word+1',
  'word+2',
  'form-1',
  'form+1',
  'shape-1',
  'shape+1',
  'suffix2-1',
  'suffix2+1',
  'suffix3-1',
  'suffix3+1',
  'tags-1',
  'tags+1',
  'usualTag-2',
  'usualTag+2',
  'tags-2',
  'tags+2',
  'formTags-1',
  'formTags+1',
  'stem+1',
  'word-1 word',
  'word word+1',
  'word-2 word-1',
  'word+1 word+2',
  'word-1 word+1',
  'shape-1 shape shape+1',
  'usualTag-1 word',
  'word usualTag+1',
  'word-1 tags',
  'tags word+1',
  'usualTag-1 tags',
  'tags usualTag+1',
  'usualTag-1 usualTag+1',
  'usualTag-2 usualTag-1',
  'usualTag+1 usualTag+2',
].map(template);

/** Returns the hash of a template's feature at one word. `words` are the hashed attributes of the sentence's words. */
export function featureAt({ seed, lookups }: Template, words: readonly Int32Array[], position: number): number {
  let hash = seed;
  for (let at = 0; at < lookups.length; at += 2) {
    const place = position + lookups[at + 1];
    hash = mix(hash, (place >= 0 && place < words.length ? words[place] : OUTSIDE_SENTENCE)[lookups[at]]);
  }
  return hash;
}

/** The hash of the feature which says that a word's usual tag is `tag`. */
export const usualTagFeature = (tag: string): number => mix(template('usualTag').seed, mixText(1, tag));
