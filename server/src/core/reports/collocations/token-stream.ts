import { canonical } from '../../text/spelling';
import { Names } from '../../util/names';

/** The id that follows each sentence, in both the words and the tags. */
export const BOUNDARY = -1;

/** The tag of a word that has none. */
const NO_TAG = 0;

function wordKey(word: string, ignoreCase = false): string {
  return canonical(ignoreCase ? word.toLowerCase() : word);
}

/** A corpus as two sequences of ids: its words and their tags. */
export class TokenStream {
  readonly wordNames = new Names();
  readonly tagNames = new Names(['']);
  readonly words: number[] = [];
  readonly tags: number[] = [];
  sentences = 0;

  constructor(private readonly ignoreCase = false) {}

  add(words: readonly string[], tags: readonly (string | null)[] = []): void {
    for (let at = 0; at < words.length; at++) {
      this.words.push(this.wordNames.intern(wordKey(words[at], this.ignoreCase)));
      this.tags.push(tags[at] ? this.tagNames.intern(tags[at]!) : NO_TAG);
    }
    this.words.push(BOUNDARY);
    this.tags.push(BOUNDARY);
    this.sentences++;
  }

  findWord(word: string): number | undefined {
    return this.wordNames.find(wordKey(word, this.ignoreCase));
  }

  /**
   * Returns the positions of each word. With them, a caller can count one word's partners at a time, and needs no table
   * of all pairs in memory.
   */
  positions(): Int32Array[] {
    const { words } = this;
    const ends = new Int32Array(this.wordNames.size + 1);
    for (const word of words) if (word !== BOUNDARY) ends[word + 1]++;
    for (let word = 1; word < ends.length; word++) ends[word] += ends[word - 1];
    const all = new Int32Array(words.length);
    for (let at = 0; at < words.length; at++) if (words[at] !== BOUNDARY) all[ends[words[at]]++] = at;
    return this.wordNames.all.map((_, word) => all.subarray(word === 0 ? 0 : ends[word - 1], ends[word]));
  }
}
