import { canonical } from '../../text/spelling';
import { Names } from '../../util/names';

export interface TagCount {
  tag: number;
  count: number;
}

/** How often each word bears each tag. */
export class LexiconCounts {
  readonly words = new Names();
  readonly tags = new Names();
  /** By word id. */
  readonly tagsOfWord: TagCount[][] = [];
  readonly wordTotals: number[] = [];
  readonly tagTotals: number[] = [];

  /** Adds occurrences and returns the tag's id. A negative count subtracts them; the ids stay, with totals of zero. */
  add(word: string, tagName: string, count = 1): number {
    const id = this.words.intern(canonical(word));
    const tag = this.tags.intern(tagName);
    // Most words keep one tag, and an array that starts empty would reserve room for seventeen.
    const seen = (this.tagsOfWord[id] ??= [{ tag, count: 0 }]);
    let index = 0;
    while (index < seen.length && seen[index].tag !== tag) index++;
    if (index < seen.length) seen[index].count += count;
    else seen.push({ tag, count });
    if (seen[index].count === 0) seen.splice(index, 1);
    this.wordTotals[id] = (this.wordTotals[id] ?? 0) + count;
    this.tagTotals[tag] = (this.tagTotals[tag] ?? 0) + count;
    return tag;
  }

  findWord(word: string): number | undefined {
    const id = this.words.find(word);
    return id !== undefined && this.wordTotals[id] > 0 ? id : undefined;
  }

  findTag(name: string): number | undefined {
    const tag = this.tags.find(name);
    return tag !== undefined && this.tagTotals[tag] > 0 ? tag : undefined;
  }

  commonestTag(word: string): number | undefined {
    const id = this.findWord(word);
    if (id === undefined) return undefined;
    let best = this.tagsOfWord[id][0];
    for (const other of this.tagsOfWord[id]) if (other.count > best.count) best = other;
    return best.tag;
  }

  vocabulary(): Map<string, number> {
    const vocabulary = new Map<string, number>();
    this.wordTotals.forEach((total, id) => total > 0 && vocabulary.set(this.words.all[id], total));
    return vocabulary;
  }
}
