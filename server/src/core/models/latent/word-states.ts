import { shapeOf } from '../../estimation/lexicon/word-features';
import { emptyLists } from '../../util/graph';
import { Names } from '../../util/names';
import type { Layout } from './layout';
import type { Skeleton } from './skeleton';

/** For each level of `familyKeysOf`, the weight of the previous level's estimate, in words. */
const FAMILY_PRIORS = [1, 3, 5, 5, 1];
export const FAMILY_LEVELS = FAMILY_PRIORS.length;

/** The weight of the guess from a word's families, in occurrences of the word. */
export const WORD_PRIOR = 4;
/** The share of a word's state distribution that is taken from its tag's distribution. */
export const TAG_SHARE = 0.03;

/**
 * Returns the keys of a word's families, from the largest to the smallest: all words, the words with its shape, with
 * its ending (two and then four letters), and with its letters in any case.
 */
function familyKeysOf(word: string): string[] {
  const [lower, shape] = [word.toLowerCase(), shapeOf(word)];
  return ['', shape, `${shape} ${lower.slice(-2)}`, `${shape} ${lower.slice(-4)}`, lower].map(
    (key, level) => `${level}${key}`,
  );
}

/** The families of the lexicon's words, numbered within each tag. */
export interface Families {
  entriesOfTag: number[][];
  /** The families of each entry, `FAMILY_LEVELS` numbers at a time. */
  ofEntry: Int32Array;
  countOfTag: number[];
}

export function wordFamilies({ symbols, entries }: Skeleton): {
  families: Families;
  find: (word: string, tag: number) => (number | undefined)[];
} {
  const names = symbols.map(() => new Names());
  const entriesOfTag = emptyLists<number>(symbols.length);
  const ofEntry = new Int32Array(entries.length * FAMILY_LEVELS);
  entries.forEach(({ word, tag }, entry) => {
    entriesOfTag[tag].push(entry);
    familyKeysOf(word).forEach((key, level) => (ofEntry[entry * FAMILY_LEVELS + level] = names[tag].intern(key)));
  });
  return {
    families: { entriesOfTag, ofEntry, countOfTag: names.map(({ size }) => size) },
    find: (word, tag) => familyKeysOf(word).map((key) => names[tag].find(key)),
  };
}

/**
 * Which states of one tag a word is likely to take, judging by the other words of its families. Each word has one vote
 * however frequent it is, since the words that need this are rare.
 */
export class FamilyVotes {
  private readonly size: number;
  private readonly votes: Float32Array;
  private readonly voters: Int32Array;

  constructor(
    private readonly layout: Layout,
    families: Families,
    tag: number,
    private readonly words: Float32Array,
  ) {
    const size = (this.size = layout.sizes[tag]);
    const votes = (this.votes = new Float32Array(families.countOfTag[tag] * size));
    this.voters = new Int32Array(families.countOfTag[tag]);
    for (const entry of families.entriesOfTag[tag]) {
      const [at, total] = [layout.entryAt[entry], this.total(entry)];
      if (total === 0) continue;
      for (let level = 0; level < FAMILY_LEVELS; level++) {
        const family = families.ofEntry[entry * FAMILY_LEVELS + level];
        this.voters[family]++;
        for (let state = 0; state < size; state++) votes[family * size + state] += words[at + state] / total;
      }
    }
  }

  total(entry: number): number {
    let total = 0;
    for (let at = this.layout.entryAt[entry], end = at + this.size; at < end; at++) total += this.words[at];
    return total;
  }

  /** Writes P(state | tag, families) at `target[at]`, leaving out the vote of the word's `entry`. */
  guess(families: ArrayLike<number | undefined>, entry: number | undefined, target: Float32Array, at: number): void {
    const { size, votes, words } = this;
    const total = entry === undefined ? 0 : this.total(entry);
    const [entryScale, entryAt] = total > 0 ? [1 / total, this.layout.entryAt[entry!]] : [0, 0];
    target.fill(1 / size, at, at + size);
    for (let level = 0; level < FAMILY_LEVELS; level++) {
      const family = families[level];
      const others = family === undefined ? 0 : this.voters[family] - Number(total > 0);
      if (others === 0) continue;
      const [prior, first] = [FAMILY_PRIORS[level], family! * size];
      for (let state = 0; state < size; state++) {
        const vote = Math.max(0, votes[first + state] - (entryScale && entryScale * words[entryAt + state]));
        target[at + state] = (vote + prior * target[at + state]) / (others + prior);
      }
    }
  }
}
