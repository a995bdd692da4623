import { Lexicon, type Candidates } from '../lexicon/lexicon';
import type { TagGuesser } from '../lexicon/tag-guesser';
import type { SmoothingOptions } from '../smoothing/methods';
import { lookalikes } from '../text/spelling';
import { Lattice } from './lattice';
import type { TaggerCounts } from './tag-counter';
import { CountedTransitions } from './transitions';

/** The smoothing is that of the transitions, but `none` also turns the unknown-word model off. */
export interface TaggerOptions extends SmoothingOptions {
  order: 2 | 3;
}

export const DEFAULT_TAGGER_OPTIONS: TaggerOptions = { order: 3, smoothing: 'witten-bell' };

/** Unlike words, tags are taken as they are written. Each file may be consistent, so that no lint sees the difference. */
const lookalikeNotes = (tags: readonly string[]): string[] =>
  lookalikes(tags).map(
    ([tag]) =>
      `the tag “${tag}” is written both with composed and with combining accents, which count as two tags; write all files in one Unicode form, NFC`,
  );

/** A hidden Markov model over tags, estimated from counts. */
export class Tagger {
  readonly tagNames: readonly string[];
  /** Where the smoothing had to fall back, and which tags only look the same. */
  readonly notes: readonly string[];
  private readonly lexicon: Lexicon;
  private readonly transitions: CountedTransitions;

  /** A `guesser` from nearly the same counts saves most of the time that training takes. */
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

  /** As in `lattice`, but the other candidates stay, with probability zero, for a trellis to show. */
  pinned(column: Candidates, tagName: string | null): Candidates {
    const kept = this.lexicon.restrict(column, tagName);
    const others = column.tags.filter((tag) => !kept.tags.includes(tag));
    return {
      ...column,
      tags: [...kept.tags, ...others],
      emissions: [...kept.emissions, ...others.map(() => -Infinity)],
    };
  }

  /** A given tag that the model knows becomes its word's only candidate. */
  lattice(candidates: readonly Candidates[], givenTags?: readonly (string | null)[]): Lattice {
    const columns = givenTags
      ? candidates.map((column, at) => this.lexicon.restrict(column, givenTags[at]))
      : candidates;
    return new Lattice(this.transitions, columns).withinLimit();
  }
}
