import { increment } from '../util/names';
import { canonical, findSpelling } from './spelling';

/** A written form that stands for words `start` to `end` of its sentence, as `au` does for `à le`. */
export interface Contraction {
  form: string;
  start: number;
  end: number;
}

/** The words that each written form, in NFC, stands for. */
export type Expansions = ReadonlyMap<string, readonly string[]>;

export class ContractionCounter {
  private readonly counts = new Map<string, Map<string, number>>();

  add(words: readonly string[], contractions: readonly Contraction[], sign: 1 | -1): void {
    for (const { form, start, end } of contractions) {
      const key = canonical(form);
      increment(
        this.counts.get(key) ?? this.counts.set(key, new Map()).get(key)!,
        words.slice(start, end).join('\t'),
        sign,
      );
    }
  }

  /** Returns the forms to split: those that occur more often as a contraction than as a single word. */
  expansions(vocabulary: (word: string) => number): Expansions {
    const expansions = new Map<string, string[]>();
    for (const [form, ways] of this.counts) {
      const [words, count] = [...ways].reduce((best, way) => (way[1] > best[1] ? way : best));
      if (count > vocabulary(form)) expansions.set(form, words.split('\t'));
    }
    return expansions;
  }
}

/** Splits a contraction into its words. `Au` splits as `au` does, unless the corpus has `Au` as a word. */
export function expand(token: string, expansions: Expansions, isWord: (word: string) => boolean): readonly string[] {
  const exact = findSpelling(token, (spelling) => expansions.get(spelling));
  if (exact) return exact;
  const lower = isWord(token) ? undefined : findSpelling(token.toLowerCase(), (spelling) => expansions.get(spelling));
  return lower ? [lower[0].charAt(0).toUpperCase() + lower[0].slice(1), ...lower.slice(1)] : [token];
}
