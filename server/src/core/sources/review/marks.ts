/** Says what is guessed in a sentence, and turns that into the entries of a list. */
import type { Sentence } from '../../corpus/sentence';
import type { Entry, SentenceName } from '../../formats/unreviewed-list';
import { canonical, unescapeSlashes } from '../../text/spelling';
import { mix, mixText } from '../../util/hash';
import { increment } from '../../util/names';

const HASH_CHARACTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';
const EXCERPT_WORDS = 4;

/** What a model wrote in a sentence and nobody has confirmed. */
export interface Mark {
  /** For each word, the tags that are guesses if the word has them. */
  tags: Set<string>[];
  /** Whether a parser wrote the tree. It stays unreviewed after any edit, until it is accepted. */
  isTree?: boolean;
}

export const isKnownLayer = ({ layer }: Entry): boolean => layer === 'tag' || layer === 'tree';

/** Only these sentences can hold guesses, and only they count as a copy or as a previous sentence. */
export const isAnnotated = ({ isRaw, words }: Sentence): boolean => !isRaw && words.length > 0;

export function isUnreviewed({ tags }: Sentence, mark: Mark): boolean {
  return mark.isTree === true || tags.some((tag, at) => mark.tags[at].has(tag!));
}

const hashWord = (word: string, seed: number): number => mixText(seed, canonical(unescapeSlashes(word)));

const hex = (hash: number): string => (hash & 0xffffff).toString(16).padStart(6, '0');

const sentenceHashes = new WeakMap<readonly string[], string>();

/** Saved lists depend on this hash and on `hashWords`. */
export function hashSentence(words: readonly string[]): string {
  let hash = sentenceHashes.get(words);
  if (hash === undefined) {
    let [first, second] = [1, 2];
    for (const word of words) [first, second] = [hashWord(word, mix(first, 0)), hashWord(word, mix(second, 1))];
    sentenceHashes.set(words, (hash = hex(first) + hex(second)));
  }
  return hash;
}

export function hashWords(words: readonly string[]): string {
  return words.map((word) => HASH_CHARACTERS[hashWord(word.toLowerCase(), 3) & 63]).join('');
}

export const asPrevious = (sentenceHash: string): string => sentenceHash.slice(0, 6);

/** The names of all the annotated sentences of a file. */
export function nameSentences(sentences: readonly Sentence[]): Omit<SentenceName, 'layer'>[] {
  const counts = new Map<string, number>();
  let after = '-';
  const names = sentences.map(({ words }) => {
    const sentence = hashSentence(words);
    increment(counts, sentence);
    const name = { sentence, copy: counts.get(sentence)!, copies: 0, after };
    after = asPrevious(sentence);
    return name;
  });
  for (const name of names) name.copies = counts.get(name.sentence)!;
  return names;
}

/** Returns one entry for each of a file's annotated sentences for which `markOf` returns a mark. */
export function entriesOf<Text extends Sentence>(
  sentences: readonly Text[],
  markOf: (sentence: Text) => Mark | undefined,
): Entry[] {
  return nameSentences(sentences).flatMap((name, index) => {
    const [{ words }, mark] = [sentences[index], markOf(sentences[index])];
    if (!mark) return [];
    return {
      ...name,
      layer: mark.isTree ? 'tree' : 'tag',
      wordHashes: hashWords(words),
      guesses: mark.tags.map((tags) => [...tags]),
      excerpt: words.slice(0, EXCERPT_WORDS).join(' ').replace(/\s+/g, ' ').trim(),
    };
  });
}
