import { mix, mixText } from '../../util/hash';
import type { LexiconCounts } from './counts';

const MAX_SUFFIX_LENGTH = 5;
const MAX_PREFIX_LENGTH = 3;
const MAX_ENDING_LENGTH = 3;
const MIN_STEM_LENGTH = 3;

/** `Owl-2` gives `Aa-9`: each run of one Unicode class becomes one character. */
export function shapeOf(word: string): string {
  if (/^[A-Z]?[a-z]+$/.test(word)) return word < 'a' ? 'Aa' : 'a';
  return word
    .replace(/[\p{Ll}\p{Lo}\p{Lm}\p{M}]+/gu, 'a')
    .replace(/[\p{Lu}\p{Lt}]{2,}/gu, 'B')
    .replace(/(?!B)[\p{Lu}\p{Lt}]/gu, 'A')
    .replace(/\p{N}+/gu, '9')
    .replace(/(.)\1+/gu, '$1')
    .slice(0, 6);
}

enum Kind {
  Always = 1,
  Shape,
  Length,
  Suffix,
  SuffixWithCase,
  Prefix,
  OtherCase,
  Stem,
  Compound,
}

/**
 * What the form of a word says about its tag, in any language: its shape, its first and last letters, and the tags of
 * related words in the corpus. Nothing depends on the word's own counts, so rare words can stand in for unseen ones.
 */
export function wordFeatures(word: string, counts: LexiconCounts): number[] {
  const lower = word.toLowerCase();
  const letterCase = lower === word ? 0 : 1;
  const features = [
    Kind.Always,
    mixText(Kind.Shape, shapeOf(word)),
    mix(mix(Kind.Length, letterCase), Math.min(word.length, 8)),
    mix(mix(Kind.OtherCase, letterCase), tagInOtherCase(word, lower, counts) ?? -1),
  ];

  let suffix: number = Kind.Suffix;
  for (let length = 1; length <= MAX_SUFFIX_LENGTH && length <= lower.length; length++) {
    suffix = mix(suffix, lower.charCodeAt(lower.length - length));
    features.push(suffix);
    if (length <= 2) features.push(mix(mix(Kind.SuffixWithCase, letterCase), suffix));
    if (length > MAX_ENDING_LENGTH || lower.length - length < MIN_STEM_LENGTH) continue;
    const stemTag = counts.commonestTag(lower.slice(0, -length));
    if (stemTag !== undefined) features.push(mix(mix(Kind.Stem, stemTag), suffix));
  }

  let prefix: number = Kind.Prefix;
  for (let length = 1; length <= MAX_PREFIX_LENGTH && length < lower.length; length++) {
    features.push((prefix = mix(prefix, lower.charCodeAt(length - 1))));
  }

  const hyphen = lower.lastIndexOf('-');
  if (hyphen > 0) features.push(mix(Kind.Compound, counts.commonestTag(lower.slice(hyphen + 1)) ?? -1));
  return features;
}

function tagInOtherCase(word: string, lower: string, counts: LexiconCounts): number | undefined {
  const tagOf = (form: string): number | undefined => (form === word ? undefined : counts.commonestTag(form));
  return tagOf(lower) ?? tagOf(lower.charAt(0).toUpperCase() + lower.slice(1));
}
