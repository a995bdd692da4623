/** Finds the sentences of a list's entries in a text that may have been edited since the list was written. */
import type { Sentence } from '../../corpus/sentence';
import type { Entry } from '../../formats/unreviewed-list';
import { append, increment } from '../../util/names';
import { sharedEnds } from '../../util/shared-ends';
import { align, withReplacements } from './align';
import { asPrevious, hashWords, isKnownLayer, nameSentences, type Mark } from './marks';

/** An edited sentence in its old place must keep this share of its words, or all but one. */
const MIN_SHARE_IN_PLACE = 0.6;
/** After a split or a join, the shorter sentence must have this share of its words at one end of the longer. */
const MIN_SHARE_OF_PART = 0.75;
const MIN_WORDS_OF_PART = 2;
/** An edited sentence in another place must keep this share of its words, and this many words. */
const MIN_SHARE_ELSEWHERE = 0.75;
const MIN_WORDS_ELSEWHERE = 5;
/** The kept words must still have this share of their guessed tags. */
const MIN_SHARE_OF_TAGS = 0.75;
/** Edited sentences are looked up by runs of this many words. */
const RUN_LENGTH = 3;
/** A run that occurs in more entries than this is ignored, since it does not identify any of them. */
const MAX_ENTRIES_PER_RUN = 20;

export interface Match {
  entry: Entry;
  /** The sentence's index. */
  index: number;
  /** The entry's guesses, aligned with the words that the sentence has now. */
  guesses: Entry['guesses'];
  /** Whether the sentence has the entry's words and follows the sentence that the entry names. */
  isInPlace: boolean;
}

type Name = ReturnType<typeof nameSentences>[number];

/** Counts the words that have a guess, and how many of them still have it as their tag. */
export function agreement(guesses: Entry['guesses'], { tags }: Sentence): { guessed: number; agreed: number } {
  let [guessed, agreed] = [0, 0];
  guesses.forEach((values, at) => {
    if (values.length > 0) guessed++;
    if (values.includes(tags[at]!)) agreed++;
  });
  return { guessed, agreed };
}

/**
 * The tests for a sentence that has an entry's words, most reliable first. If the file now has fewer copies of the
 * sentence, the guessed copy may be gone and the others may be a person's, so only the position can decide.
 */
const SAME_WORDS_TESTS: ((entry: Entry, name: Name, tags: () => ReturnType<typeof agreement>) => boolean)[] = [
  (entry, { copy, copies, after }) => copy === entry.copy && copies === entry.copies && after === entry.after,
  (entry, { after }, tags) => after === entry.after && tags().agreed === tags().guessed,
  (entry, { copies }, tags) => copies >= entry.copies && tags().agreed === tags().guessed,
  (entry, { after }, tags) => after === entry.after && tags().agreed > 0,
  (entry, { copies }, tags) => copies >= entry.copies && (copies === 1 || tags().agreed > 0),
];

const runsOf = (hashes: string): string[] =>
  Array.from({ length: Math.max(0, hashes.length - RUN_LENGTH + 1) }, (_, at) => hashes.slice(at, at + RUN_LENGTH));

class Locator {
  readonly matches: Match[] = [];
  private readonly taken = new Set<number>();
  private readonly waiting: Set<Entry>;

  constructor(
    entries: readonly Entry[],
    private readonly sentences: readonly Sentence[],
    private readonly names: readonly Name[],
  ) {
    this.waiting = new Set(entries);
  }

  findSameWords(): void {
    const copiesOf = new Map<string, number[]>();
    this.names.forEach(({ sentence }, index) => append(copiesOf, sentence, index));
    for (const passes of SAME_WORDS_TESTS) {
      for (const entry of this.waiting) {
        const copies = copiesOf.get(entry.sentence) ?? [];
        for (let step = 0; step < copies.length; step++) {
          const index = copies[(entry.copy - 1 + step) % copies.length];
          const [name, sentence] = [this.names[index], this.sentences[index]];
          if (this.taken.has(index) || sentence.words.length !== entry.guesses.length) continue;
          if (!passes(entry, name, () => agreement(entry.guesses, sentence))) continue;
          this.take({ entry, index, guesses: entry.guesses, isInPlace: name.after === entry.after });
          break;
        }
      }
    }
  }

  /**
   * Finds edited sentences. It searches other places last, since a person's sentence elsewhere may be similar.
   */
  findEdited(): void {
    this.findAfterPrevious({ anywhere: false });
    this.findBeforeMatches();
    const [found, waiting] = [this.matches.length, this.waiting.size];
    this.findAfterPrevious({ anywhere: true });
    this.findBeforeMatches();
    // If most are still missing, they were deleted, and the few that seem to be there are other sentences.
    if (2 * this.waiting.size > waiting) this.matches.length = found;
  }

  private findAfterPrevious({ anywhere }: { anywhere: boolean }): void {
    if (this.waiting.size === 0) return;
    const [byPrevious, byRun] = [new Map<string, Entry[]>(), new Map<string, Entry[]>()];
    for (const entry of this.waiting) {
      append(byPrevious, entry.after, entry);
      for (const run of new Set(anywhere ? runsOf(entry.wordHashes) : [])) append(byRun, run, entry);
    }
    /** The entry of the sentence before, with the words that it has left over if its sentence was split. */
    let previous: { entry: Entry; rest: number } | undefined;
    for (const [index, name] of this.names.entries()) {
      const before = previous;
      previous = undefined;
      if (this.taken.has(index)) continue;
      if (!anywhere && !before && !byPrevious.has(name.after)) continue;
      const hashes = hashWords(this.sentences[index].words);
      const tryEntry = (entry: Entry, from: number, isInPlace: boolean): boolean => {
        const rest = this.takeIfAlike(entry, from, index, hashes, isInPlace);
        if (rest > 0) previous = { entry, rest };
        return rest > 0;
      };
      if (before && tryEntry(before.entry, before.rest, true)) continue;
      const near = [name.after, before && asPrevious(before.entry.sentence)].flatMap(
        (key) => byPrevious.get(key!) ?? [],
      );
      if (near.some((entry) => this.waiting.has(entry) && tryEntry(entry, 0, true))) continue;
      const far = this.likeliest(hashes, byRun);
      if (far) tryEntry(far, 0, false);
    }
  }

  /** An edited sentence whose previous one was edited too is found by the guessed sentence that follows it. */
  private findBeforeMatches(): void {
    const byHash = new Map<string, Entry[]>();
    for (const entry of this.waiting) append(byHash, asPrevious(entry.sentence), entry);
    // The loop also visits the matches that it adds.
    for (const { entry: next, index } of byHash.size > 0 ? this.matches : []) {
      const entry = byHash.get(next.after)?.find((other) => this.waiting.has(other));
      if (!entry || index === 0 || this.taken.has(index - 1)) continue;
      this.takeIfAlike(entry, 0, index - 1, hashWords(this.sentences[index - 1].words), true);
    }
  }

  private likeliest(hashes: string, byRun: ReadonlyMap<string, Entry[]>): Entry | undefined {
    const votes = new Map<Entry, number>();
    for (const run of runsOf(hashes)) {
      const entries = byRun.get(run) ?? [];
      if (entries.length > MAX_ENTRIES_PER_RUN) continue;
      for (const entry of entries) if (this.waiting.has(entry)) increment(votes, entry);
    }
    return [...votes].sort((a, b) => b[1] - a[1]).at(0)?.[0];
  }

  /**
   * Compares a sentence with an entry's words from `from` on. Returns the match's end in the entry, or 0 for no match.
   */
  private takeIfAlike(entry: Entry, from: number, index: number, hashes: string, isInPlace: boolean): number {
    const listed = entry.wordHashes.slice(from);
    const sources = align(listed, hashes);
    const kept = sources.filter((source) => source >= 0).length;
    const { head, tail } = sharedEnds(listed, hashes);
    const [shorter, longer] = [listed.length, hashes.length].sort((a, b) => a - b);
    const isAlike = isInPlace
      ? kept >= Math.max(1, Math.min(longer - 1, MIN_SHARE_IN_PLACE * longer)) ||
        Math.max(head, tail) >= Math.max(MIN_WORDS_OF_PART, Math.floor(MIN_SHARE_OF_PART * shorter))
      : kept >= Math.max(MIN_WORDS_ELSEWHERE, MIN_SHARE_ELSEWHERE * listed.length);
    // A sentence with exactly the same words was already judged by `SAME_WORDS_TESTS`, which are more reliable.
    if (!isAlike || entry.sentence === this.names[index].sentence) return 0;
    const filled = withReplacements(sources, listed.length);
    const guesses = filled.map((source) => (source < 0 ? [] : entry.guesses[from + source]));
    const { guessed, agreed } = agreement(guesses, this.sentences[index]);
    if (agreed < MIN_SHARE_OF_TAGS * guessed) return 0;
    this.take({ entry, index, guesses, isInPlace: false });
    return from + filled.findLast((source) => source >= 0)! + 1;
  }

  private take(match: Match): void {
    this.matches.push(match);
    this.taken.add(match.index);
    this.waiting.delete(match.entry);
  }
}

/**
 * Matches entries to `sentences`, which are all the annotated sentences of a file. An entry may match none, or several
 * if its sentence was split.
 */
export function locate(entries: readonly Entry[], sentences: readonly Sentence[]): Match[] {
  if (entries.length === 0) return [];
  const locator = new Locator(entries.filter(isKnownLayer), sentences, nameSentences(sentences));
  locator.findSameWords();
  locator.findEdited();
  return locator.matches;
}

/** Returns the mark of each matched sentence, by the sentence's index. */
export function marksOf(matches: readonly Match[]): Map<number, Mark> {
  const marks = new Map<number, Mark>();
  for (const { entry, index, guesses } of matches) {
    const other = marks.get(index);
    marks.set(index, {
      tags: guesses.map((values, at) => new Set(other ? [...values, ...other.tags[at]] : values)),
      isTree: entry.layer === 'tree' || other?.isTree,
    });
  }
  return marks;
}
