import { LexiconCounts } from '../../core/estimation/lexicon/counts';
import type { Document } from '../documents/document';
import { Follower } from '../documents/follower';

const indices = new WeakMap<Document, { counts: LexiconCounts; follower: Follower }>();

/** Counts how often each word has each tag in the document's current text. */
export async function wordIndexOf(document: Document): Promise<LexiconCounts> {
  if (!indices.has(document)) {
    const counts = new LexiconCounts();
    const follower = new Follower(document, ({ summaries }, sign) => {
      for (const { words, tags } of summaries)
        tags.forEach((tag, at) => tag !== null && counts.add(words[at], tag, sign));
    });
    indices.set(document, { counts, follower });
  }
  const { counts, follower } = indices.get(document)!;
  await follower.catchUp();
  return counts;
}

export function tagsOfWord(counts: LexiconCounts, word: number): [string, number][] {
  return counts.tagsOfWord[word].map(({ tag, count }) => [counts.tags.all[tag], count]);
}

export function* wordsOfTag(counts: LexiconCounts, tagName: string): Generator<[string, number]> {
  const wanted = counts.tags.find(tagName);
  for (let word = 0; word < counts.tagsOfWord.length; word++) {
    for (const { tag, count } of counts.tagsOfWord[word]) if (tag === wanted) yield [counts.words.all[word], count];
  }
}
