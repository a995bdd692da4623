import type { Sentence } from '../corpus/sentence';
import { canonical } from '../text/spelling';
import { mix } from '../util/hash';
import { Names } from '../util/names';

/** The id used for a position before the start or after the end of a sentence. */
export const EDGE = -1;

/** The words of a corpus as ids, in NFC and lower case. */
export class AuditedText {
  readonly words: Int32Array[];
  readonly hashes: number[];

  constructor(readonly sentences: readonly Sentence[]) {
    const names = new Names();
    this.words = sentences.map(({ words }) =>
      Int32Array.from(words, (word) => names.intern(canonical(word).toLowerCase())),
    );
    this.hashes = this.words.map((words) => words.reduce(mix, 1));
  }

  wordAt(sentence: number, position: number): number {
    const words = this.words[sentence];
    return position >= 0 && position < words.length ? words[position] : EDGE;
  }
}

/** Hashes each list of values. The hash includes the list's index, so equal lists at different indices differ. */
export const hashEach = (features: readonly (readonly number[])[]): number[] =>
  features.map((values, kind) => mix(values.reduce(mix, kind + 1), 0));
