import { increment } from '../models/names';
import type { Sentence } from './corpus';

export class CorpusTotals {
  sentences = 0;
  tokens = 0;
  untagged = 0;
  readonly tagCounts = new Map<string, number>();

  add({ tags, isRaw }: Pick<Sentence, 'tags' | 'isRaw'>, sign: 1 | -1 = 1): void {
    if (isRaw) return void (this.untagged += sign);
    this.sentences += sign;
    this.tokens += sign * tags.length;
    for (const tag of tags) {
      if (tag === null) continue;
      increment(this.tagCounts, tag, sign);
      if (sign < 0 && this.tagCounts.get(tag) === 0) this.tagCounts.delete(tag);
    }
  }
}
