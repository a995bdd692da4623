import { canonical, detached, findSpelling, otherSpellings } from '../../text/spelling';
import { complete } from '../../util/steps';
import type { LexiconCounts } from './counts';
import { TagGuesser } from './tag-guesser';

/** A word seen more often than this bears only the tags that it was seen with. */
const TRUSTED_COUNT = 20;
/** The guess from a word's form weighs as much as this many occurrences. */
const GUESS_WEIGHT = 0.3;
/** An unseen tag is a candidate if it has this share of the likeliest tag's probability. */
const CANDIDATE_SHARE = 0.01;
/** At the start of a sentence, the lower-case form weighs at most this many occurrences. */
const LOWER_CASE_WEIGHT = 3;
/** A tag with a smaller share of a frequent word's occurrences is probably an error, and would only slow the search. */
const STRAY_SHARE = 0.002;
const MAX_CANDIDATES = 10;
const MAX_CACHED_WORDS = 100_000;

/** The tags that a word may bear, each with ln P(word | tag). */
export interface Candidates {
  tags: readonly number[];
  emissions: readonly number[];
  known: boolean;
}

/**
 * The tag dictionary and the emission probabilities, by Bayes' rule:
 *
 *     P(w | t) = P(t | w) c(w) / c(t)        P(t | w) = (c(w, t) + α guess(t | w)) / (c(w) + α)
 *
 * An unknown word counts as seen once. For a frequent word, or without guessing, α is 0 and this is c(w, t) / c(t).
 */
export class Lexicon {
  private readonly guesser?: TagGuesser;
  private readonly cache = new Map<string, Candidates>();
  private readonly firstWordCache = new Map<string, Candidates>();

  constructor(
    readonly counts: LexiconCounts,
    options: { guess: boolean; guesser?: TagGuesser },
  ) {
    if (options.guess) this.guesser = options.guesser ?? complete(TagGuesser.training(counts));
  }

  candidates(word: string, position: number): Candidates {
    const cache = position === 0 ? this.firstWordCache : this.cache;
    let found = cache.get(word);
    if (!found) {
      if (cache.size >= MAX_CACHED_WORDS) cache.clear();
      found = this.estimate(word, position);
      cache.set(detached(word), found);
    }
    return found;
  }

  /** Restricts a word to the tag that the user gave it, if the corpus has that tag. */
  restrict(candidates: Candidates, tagName: string | null): Candidates {
    const tag = tagName === null ? undefined : this.counts.findTag(tagName);
    if (tag === undefined) return candidates;
    const index = candidates.tags.indexOf(tag);
    // The user gave a pair that the dictionary lacks, so it counts as one more occurrence of the tag.
    const emission = index >= 0 ? candidates.emissions[index] : -Math.log(this.counts.tagTotals[tag] + 1);
    return { tags: [tag], emissions: [emission], known: candidates.known };
  }

  findWord(word: string): number | undefined {
    return findSpelling(word, (spelling) => this.counts.findWord(spelling));
  }

  /** Returns the words of the corpus whose counts are used for this word, each with its weight. */
  private forms(word: string, wordId: number | undefined, position: number): Map<number, number> {
    const { words, wordTotals } = this.counts;
    const forms = new Map<number, number>();
    // A capital says little at the start of a sentence, so the counts of the lower-case form are used too.
    const lower = this.guesser && position === 0 ? this.findWord(word.toLowerCase()) : undefined;
    if (lower !== undefined) forms.set(lower, Math.min(1, LOWER_CASE_WEIGHT / wordTotals[lower]));
    // A straight quote may stand for an opening or a closing one, and the context will tell.
    if (wordId !== undefined && words.all[wordId] !== word) {
      for (const form of otherSpellings(word).flatMap((spelling) => words.find(spelling) ?? [])) forms.set(form, 1);
    }
    return wordId === undefined ? forms : forms.set(wordId, 1);
  }

  private estimate(word: string, position: number): Candidates {
    const { counts, guesser } = this;
    const wordId = this.findWord(word);
    const forms = this.forms(word, wordId, position);
    const weights = new Float64Array(counts.tags.size);
    let seen = 0;
    for (const [form, weight] of forms) {
      seen += weight * counts.wordTotals[form];
      for (const { tag, count } of counts.tagsOfWord[form]) weights[tag] += weight * count;
    }
    const strayCount = guesser ? seen * STRAY_SHARE : 0;
    const seenTags = wordId === undefined ? [] : counts.tagsOfWord[wordId];
    const attested = new Set(seenTags.filter(({ count }) => count > strayCount).map(({ tag }) => tag));
    if (guesser && seen <= TRUSTED_COUNT) {
      guesser.guess(canonical(word)).forEach((p, column) => {
        const tag = guesser.openTags[column];
        if (counts.tagTotals[tag] > 0) weights[tag] += GUESS_WEIGHT * p;
      });
      seen += GUESS_WEIGHT;
    }

    const tags = prune(weights, attested);
    const occurrences = wordId === undefined ? 1 : counts.wordTotals[wordId];
    const emission = (tag: number): number => Math.log(((weights[tag] / seen) * occurrences) / counts.tagTotals[tag]);
    return {
      tags,
      emissions: tags.map(emission),
      known: forms.size > 0,
    };
  }
}

function prune(weights: Float64Array, attested: Set<number>): number[] {
  let highest = 0;
  for (let tag = 0; tag < weights.length; tag++) highest = Math.max(highest, weights[tag]);
  const guessed: number[] = [];
  for (let tag = 0; tag < weights.length; tag++) {
    if (weights[tag] > highest * CANDIDATE_SHARE && !attested.has(tag)) guessed.push(tag);
  }
  return [...attested, ...guessed.sort((a, b) => weights[b] - weights[a]).slice(0, MAX_CANDIDATES)];
}
