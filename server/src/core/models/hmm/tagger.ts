import { Lexicon, type Candidates } from '../../estimation/lexicon/lexicon';
import type { TagGuesser } from '../../estimation/lexicon/tag-guesser';
import type { SmoothingOptions } from '../../estimation/smoothing/methods';
import { Lattice, withExcluded } from '../../markov/lattice';
import { lookalikes } from '../../text/spelling';
import type { TaggerCounts } from './tag-counter';
import { CountedTransitions } from './transitions';

/** The smoothing applies to the transitions, but `none` also turns the unknown-word model off. */
export interface TaggerOptions extends SmoothingOptions {
  order: 2 | 3;
}

export const DEFAULT_TAGGER_OPTIONS: TaggerOptions = { order: 3, smoothing: 'witten-bell' };

/**
 * Warns of tags that differ only in Unicode normalisation. Unlike words, tags are not normalised, and the linter misses
 * the difference if each file is consistent in itself.
 */
const lookalikeNotes = (tags: readonly string[]): string[] =>
  lookalikes(tags).map(
    ([tag]) =>
      `the tag “${tag}” is written both with composed and with combining accents, which count as two tags; write all files in one Unicode form, NFC`,
  );

/** A hidden Markov model over tags, estimated from counts. */
export class Tagger {
  readonly tagNames: readonly string[];
  /** Notes on where the smoothing had to fall back, and on tags that only look the same. */
  readonly notes: readonly string[];
  private readonly lexicon: Lexicon;
  private readonly transitions: CountedTransitions;

  /** Passing a `guesser` that was trained on nearly the same counts saves most of the training time. */
  constructor(
    readonly counts: TaggerCounts,
    readonly options: TaggerOptions,
    guesser?: TagGuesser,
  ) {
    this.tagNames = [...counts.lexicon.tags.all];
    this.lexicon = new Lexicon(counts.lexicon, { guess: options.smoothing !== 'none', guesser });
    const { order, smoothing } = options;
    this.transitions = new CountedTransitions(counts.trigrams, this.tagNames.length, order, smoothing, options);
    this.notes = [...this.transitions.notes, ...lookalikeNotes(this.tagNames)];
  }

  candidates(words: readonly string[]): Candidates[] {
    return words.map((word, position) => this.lexicon.candidates(word, position));
  }

  /** Restricts a word to one tag, like `lattice`, but keeps the others with probability zero for the trellis view. */
  pinned(column: Candidates, tagName: string | null): Candidates {
    return { ...column, ...withExcluded(this.lexicon.restrict(column, tagName), column) };
  }

  /** Builds the lattice. A given tag that the model knows becomes its word's only candidate. */
  lattice(candidates: readonly Candidates[], givenTags?: readonly (string | null)[]): Lattice {
    const columns = givenTags
      ? candidates.map((column, at) => this.lexicon.restrict(column, givenTags[at]))
      : candidates;
    return new Lattice(this.transitions, columns).withinLimit();
  }
}
