import { increment } from '../models/names';
import type { Sentence } from './corpus';

/** What remains of a block's sentences when only their size and their tags matter. */
export interface Tally {
  sentences: number;
  untagged: number;
  /** One for each token of an annotated sentence. */
  tags: readonly (string | null)[];
}

const EMPTY_TALLY: Tally = { sentences: 0, untagged: 0, tags: [] };

export class CorpusTotals {
  sentences = 0;
  tokens = 0;
  untagged = 0;
  readonly tagCounts = new Map<string, number>();
  private readonly sharedTags = new Map<string | null, string | null>();

  tally(sentences: readonly Sentence[]): Tally {
    if (sentences.length === 0) return EMPTY_TALLY;
    const annotated = sentences.filter((sentence) => !sentence.isRaw);
    const tags = annotated.length === 1 ? annotated[0].tags : annotated.flatMap((sentence) => sentence.tags);
    return {
      sentences: annotated.length,
      untagged: sentences.length - annotated.length,
      tags: tags.map((tag) => this.sharedTags.get(tag) ?? this.sharedTags.set(tag, tag).get(tag)!),
    };
  }

  add({ sentences, untagged, tags }: Tally, sign: 1 | -1 = 1): void {
    this.sentences += sign * sentences;
    this.untagged += sign * untagged;
    this.tokens += sign * tags.length;
    for (const tag of tags) {
      if (tag === null) continue;
      increment(this.tagCounts, tag, sign);
      if (sign < 0 && this.tagCounts.get(tag) === 0) this.tagCounts.delete(tag);
    }
  }
}
