import type { TaggedSentence } from '../../corpus/sentence';
import { increment } from '../../util/names';
import { PUNCTUATION_TAGS } from './bracket-score';

const PUNCTUATION_WORD = /^(?:[\p{P}`]+|-[LR][RSC]B-)$/u;
const MIN_SHARE = 0.9;

/** Finds the punctuation tags, such as `PUNCT` or `$.`, of a treebank that has none of EVALB's. */
export function nonPennPunctuationTags(sentences: readonly TaggedSentence[]): string[] {
  const [all, marks] = [new Map<string, number>(), new Map<string, number>()];
  for (const { words, tags } of sentences) {
    tags.forEach((tag, at) => {
      increment(all, tag);
      if (PUNCTUATION_WORD.test(words[at])) increment(marks, tag);
    });
  }
  if ([...PUNCTUATION_TAGS].some((tag) => all.has(tag))) return [];
  return [...marks.keys()].filter((tag) => marks.get(tag)! >= MIN_SHARE * all.get(tag)!).sort();
}
