import type { Sentence } from '../../core/corpus/sentence';
import { hashSentence, type Mark } from '../../core/sources/review/marks';

/** Beyond this many sentences, the oldest marks are forgotten. */
const MAX_SENTENCES = 200_000;

/** A mark in an open document. */
export interface LiveMark extends Mark {
  /** The parser's tree as written. If an undo restores it after another tree was accepted, it is unreviewed again. */
  parsedText?: string;
}

export const copyMark = (mark: LiveMark): LiveMark => ({ ...mark, tags: mark.tags.map((tags) => new Set(tags)) });

export const taggingKey = ({ words, tags }: Sentence): string => `${hashSentence(words)} ${tags.join(' ')}`;

/**
 * The marks that sentences have had in any document since the server started, by their words and tags. A sentence that arrives
 * whole, by a paste, an undo or a redo, gets its mark back from here.
 */
export class RecentGuesses {
  /** The marks of identical sentences that were removed together, in order. A copy that a person annotated has none. */
  private readonly marks = new Map<string, readonly (LiveMark | undefined)[]>();

  get isEmpty(): boolean {
    return this.marks.size === 0;
  }

  remember(key: string, copies: readonly (LiveMark | undefined)[]): void {
    if (!this.marks.delete(key) && !copies.some(Boolean)) return;
    this.marks.set(key, copies);
    if (this.marks.size > MAX_SENTENCES)
      for (const old of [...this.marks.keys()].slice(0, MAX_SENTENCES / 2)) this.marks.delete(old);
  }

  /** The mark for one of several identical sentences that are inserted together. `copy` counts from 0. */
  recall(key: string, copy: number): LiveMark | undefined {
    const copies = this.marks.get(key);
    return copies?.[Math.min(copy, copies.length - 1)];
  }
}
