import { mix } from '../hash';
import { Names } from '../names';
import { canonical } from '../text/spelling';
import type { Tree } from '../tree';

export interface AuditedSentence {
  words: readonly string[];
  tags: readonly (string | null)[];
  tree?: Tree;
}

/** Stands for what lies beyond either end of a sentence. */
export const EDGE = -1;

/** The words of a corpus as ids, in NFC and lower case. */
export class AuditedText {
  readonly words: Int32Array[];
  readonly hashes: number[];

  constructor(readonly sentences: readonly AuditedSentence[]) {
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

/** One hash for each list of values. Its place among the lists tells it from others with the same values. */
export const hashEach = (features: readonly (readonly number[])[]): number[] =>
  features.map((values, kind) => mix(values.reduce(mix, kind + 1), 0));
