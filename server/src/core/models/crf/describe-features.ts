/** Says in plain words what made a CRF give a tag its score. */
import type { FeatureWeights } from '../../../protocol/sentence-views';
import { quote } from '../../formats/problem';
import { joined } from '../../util/joined';
import { increment } from '../../util/names';
import { sum } from '../../util/sum';
import { attributesOf, type Attribute, type Attributes } from './attributes';
import type { Corrections, Crf } from './crf';
import { featureAt, TEMPLATES, type Part } from './templates';
import { WEIGHT_UNIT } from './weights';

const MAX_FEATURES_SHOWN = 8;

/** For each offset, the word there, and what is true if the sentence has none. */
const PLACES: Readonly<Record<number, [word: string, missing: string]>> = {
  [-2]: ['the word two before', 'is one of the first two words'],
  [-1]: ['the word before', 'starts the sentence'],
  1: ['the next word', 'ends the sentence'],
  2: ['the word two after', 'is one of the last two words'],
};

const anyOf = (tags: string): string => joined(tags.split(' '), 'or');

/** Returns the predicate of a sentence about a word, such as “ends in -ing”. */
function predicate(attribute: Attribute, value: string): string {
  const [, affix, length] = /^(suffix|prefix)(\d)$/.exec(attribute) ?? [];
  if (affix === 'suffix') return value ? `ends in -${value}` : `has fewer than ${length} characters`;
  if (affix === 'prefix')
    return value ? `starts with ${value}-` : `has at most ${length === '1' ? '1 character' : `${length} characters`}`;
  switch (attribute) {
    case 'form':
      return `is written ${quote(value)}`;
    case 'word':
      return `is ${quote(value)}`;
    case 'shape':
      return `has the shape ${value}`;
    case 'tags':
      return value ? `is known as ${anyOf(value)}` : 'is not in the corpus';
    case 'usualTag':
      return value ? `is usually ${value}` : 'has no usual tag';
    case 'formTags':
      return value ? `is mostly ${anyOf(value)} with these capitals` : 'is not in the corpus with these capitals';
    case 'lowerCaseTag':
      return value ? `is usually ${value} in lower case` : 'has no other, lower-case form in the corpus';
    case 'stem':
      return value
        ? `is a known ${value.split(' ').at(-1)} plus -${value.split(' ')[0]}`
        : 'is not a known word plus an ending';
    default:
      return value ? `has a last part that is usually ${value}` : 'is not a compound of a known word';
  }
}

function describePart([attribute, offset]: Part, word: Attributes | undefined): string {
  if (!word) return PLACES[offset][1];
  if (attribute === 'word' && Math.abs(offset) === 1)
    return `${offset < 0 ? 'follows' : 'comes before'} ${quote(word.word)}`;
  const said = predicate(attribute, word[attribute]);
  return offset === 0 ? said : `${PLACES[offset][0]} ${said}`;
}

/** Describes a feature. What it says of the word itself comes first, so that a predicate has no other subject before it. */
function describe(parts: readonly Part[], words: readonly Attributes[], position: number): string {
  const hasOwnSubject = ([attribute, offset]: Part): number =>
    Number(offset !== 0 && position + offset in words && !(attribute === 'word' && Math.abs(offset) === 1));
  const texts = parts
    // A word that starts the sentence is also one of the first two.
    .filter(
      ([, offset]) =>
        Math.abs(offset) < 2 || position + offset / 2 in words || !parts.some(([, other]) => other === offset / 2),
    )
    .toSorted((a, b) => hasOwnSubject(a) - hasOwnSubject(b))
    .map((part) => describePart(part, words[position + part[1]]));
  return joined([...new Set(texts)]) || 'is a word, as any other';
}

/** Returns a function that lists the features that weigh most for a tag at a position of the sentence. */
export function featureWeigher(
  crf: Crf,
  words: readonly string[],
  corrections: Corrections | undefined,
): (position: number, tag: number) => FeatureWeights {
  const [hashed, attributes] = [crf.attributesOf(words), words.map((word) => attributesOf(word, crf.dictionary))];
  const texts = new Map<number, string[]>();
  return (position, tag) => {
    const features = TEMPLATES.map((template) => featureAt(template, hashed, position));
    if (!texts.has(position))
      texts.set(
        position,
        TEMPLATES.map(({ parts }) => describe(parts, attributes, position)),
      );
    // At the ends of a sentence, several features say the same thing. They are listed as one.
    const weights = new Map<string, number>();
    texts.get(position)!.forEach((text, at) => increment(weights, text, crf.weightOf(features[at], tag)));
    const corrected = sum(features.map((feature) => corrections?.get(feature)?.[tag] ?? 0)) * WEIGHT_UNIT;
    const all = [...weights.set('was corrected by you', corrected)]
      .map(([text, weight]) => ({ text, weight }))
      .filter(({ weight }) => weight !== 0)
      .sort((a, b) => Math.abs(b.weight) - Math.abs(a.weight));
    const rest = all.slice(MAX_FEATURES_SHOWN);
    return {
      shown: all.slice(0, MAX_FEATURES_SHOWN),
      omitted: rest.length,
      omittedWeight: sum(rest.map(({ weight }) => weight)),
      score: sum(all.map(({ weight }) => weight)),
    };
  };
}
