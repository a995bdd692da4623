import { hashSentence, type Mark, type TaggedText } from '../../jobs/review/marks';

/** The oldest are forgotten beyond this many sentences. */
const MAX_SENTENCES = 200_000;

/** A mark in an open document. */
export interface LiveMark extends Mark {
  /** The parser's tree as written. If an undo brings it back after another tree was accepted, it is unreviewed again. */
  parsedText?: string;
}

export const copyMark = (mark: LiveMark): LiveMark => ({ ...mark, tags: mark.tags.map((tags) => new Set(tags)) });

export const taggingKey = ({ words, tags }: TaggedText): string => `${hashSentence(words)} ${tags.join(' ')}`;

/**
 * The marks that sentences have had in any document of this session, by their words and tags. A sentence that arrives
 * whole, by a paste, an undo or a redo, gets its mark back from here.
 */
export class RecentGuesses {
  /** Copies of a sentence that were removed together keep their order. A person's copy has no mark. */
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

  /** The mark for the copy that is number `copy`, from 0, among those that arrive together. */
  recall(key: string, copy: number): LiveMark | undefined {
    const copies = this.marks.get(key);
    return copies?.[Math.min(copy, copies.length - 1)];
  }
}
