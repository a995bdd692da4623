import type { Sentence } from '../corpus/sentence';

export class CorpusTotals {
  sentences = 0;
  tokens = 0;
  untagged = 0;
  /** Each count is an object, so that a token takes one map look-up. A plain number would take two. */
  private readonly counters = new Map<string, { count: number }>();
  private counts?: Map<string, number>;

  get tagCounts(): ReadonlyMap<string, number> {
    return (this.counts ??= new Map([...this.counters].map(([tag, { count }]) => [tag, count])));
  }

  add({ tags, isRaw }: Pick<Sentence, 'tags' | 'isRaw'>, sign: 1 | -1 = 1): void {
    if (isRaw) return void (this.untagged += sign);
    const { counters } = this;
    this.sentences += sign;
    this.tokens += sign * tags.length;
    this.counts = undefined;
    for (const tag of tags) {
      if (tag === null) continue;
      const counter = counters.get(tag) ?? counters.set(tag, { count: 0 }).get(tag)!;
      if ((counter.count += sign) === 0) counters.delete(tag);
    }
  }
}
