import { LimitError, UserError } from '../errors';
import { LexiconCounts } from '../lexicon/counts';
import { Lexicon, type Candidates } from '../lexicon/lexicon';
import { increment } from '../names';
import type { TaggedWords } from '../tree';
import { Lattice, type Column } from './lattice';
import { CountedTransitions, EDGE, type Smoothing, type Trigram } from './transitions';

const MOST_TAGS = 3000;
const MOST_TRELLIS_NODES = 20_000_000;

export interface TaggerOptions {
  order: 2 | 3;
  /** `none` also turns the unknown-word model off. */
  smoothing: Smoothing;
}

export const DEFAULT_TAGGER_OPTIONS: TaggerOptions = { order: 3, smoothing: 'witten-bell' };

/** All that a tagger knows of its corpus. */
export interface TaggerCounts {
  lexicon: LexiconCounts;
  trigrams: Trigram[];
}

export function countTags(sentences: Iterable<TaggedWords>): TaggerCounts {
  const lexicon = new LexiconCounts();
  const base = MOST_TAGS + 1;
  const successorsOfHistory = new Map<number, Map<number, number>>();
  for (const { words, tags } of sentences) {
    let older = EDGE;
    let previous = EDGE;
    for (let index = 0; index <= words.length; index++) {
      const next = index < words.length ? lexicon.add(words[index], tags[index]) : EDGE;
      if (next >= MOST_TAGS) throw new UserError(`it has more than ${MOST_TAGS} distinct tags, which is the limit`);
      const history = (older - EDGE) * base + previous - EDGE;
      let successors = successorsOfHistory.get(history);
      if (!successors) successorsOfHistory.set(history, (successors = new Map<number, number>()));
      increment(successors, next);
      older = previous;
      previous = next;
    }
  }
  const trigrams = [...successorsOfHistory].flatMap(([history, successors]) =>
    [...successors].map(([next, n]): Trigram => [Math.floor(history / base) + EDGE, (history % base) + EDGE, next, n]),
  );
  return { lexicon, trigrams };
}

/** A hidden Markov model over tags, estimated from counts. */
export class Tagger {
  readonly tagNames: readonly string[];
  private readonly lexicon: Lexicon;
  private readonly transitions: CountedTransitions;

  constructor(
    readonly counts: TaggerCounts,
    readonly options: TaggerOptions,
  ) {
    this.tagNames = counts.lexicon.tags.all;
    this.lexicon = new Lexicon(counts.lexicon, { guess: options.smoothing !== 'none' });
    this.transitions = new CountedTransitions(counts.trigrams, this.tagNames.length, options.order, options.smoothing);
  }

  candidates(words: readonly string[]): Candidates[] {
    return words.map((word, position) => this.lexicon.candidates(word, position));
  }

  /** A given tag that the model knows becomes its word's only candidate. */
  lattice(candidates: readonly Candidates[], givenTags?: readonly (string | null)[]): Lattice {
    const columns = givenTags ? candidates.map((column, at) => this.restrict(column, givenTags[at])) : candidates;
    const lattice = new Lattice(this.transitions, columns);
    if (lattice.size > MOST_TRELLIS_NODES) {
      throw new LimitError(
        `The trellis is past the limit of ${MOST_TRELLIS_NODES / 1e6} million nodes. Split the sentence.`,
      );
    }
    return lattice;
  }

  private restrict(column: Column, tagName: string | null): Column {
    const { tags, tagTotals } = this.counts.lexicon;
    const tag = tagName === null ? undefined : tags.find(tagName);
    if (tag === undefined) return column;
    const index = column.tags.indexOf(tag);
    // The user vouches for a pair that the dictionary lacks, so it counts as one more occurrence of the tag.
    const emission = index >= 0 ? column.emissions[index] : -Math.log(tagTotals[tag] + 1);
    return { tags: Int32Array.of(tag), emissions: Float64Array.of(emission) };
  }
}
