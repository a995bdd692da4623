import { LimitError, UserError } from '../errors';
import { LexiconCounts } from '../lexicon/counts';
import { Lexicon, type Candidates } from '../lexicon/lexicon';
import { ContractionCounter, type Contraction, type Expansions } from '../text/contractions';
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
  /** How raw text writes several of its words as one. */
  expansions: Expansions;
}

/** A pair of tags. Following `next` from history to history counts trigrams without a single hash lookup. */
interface History {
  older: number;
  previous: number;
  /** Both by the next tag minus `EDGE`. */
  counts: number[];
  next: History[];
}

export function countTags(sentences: Iterable<TaggedWords & { contractions?: readonly Contraction[] }>): TaggerCounts {
  const contracted = new ContractionCounter();
  const lexicon = new LexiconCounts();
  const histories = new Map<string, History>();
  function historyOf(older: number, previous: number): History {
    const key = `${older} ${previous}`;
    return histories.get(key) ?? histories.set(key, { older, previous, counts: [], next: [] }).get(key)!;
  }

  const start = historyOf(EDGE, EDGE);
  for (const { words, tags, contractions } of sentences) {
    if (contractions) contracted.add(words, contractions);
    let history = start;
    for (let index = 0; index < words.length; index++) {
      const tag = lexicon.add(words[index], tags[index]);
      history.counts[tag - EDGE] = (history.counts[tag - EDGE] ?? 0) + 1;
      history = history.next[tag - EDGE] ??= historyOf(history.previous, tag);
    }
    history.counts[0] = (history.counts[0] ?? 0) + 1;
    if (lexicon.tags.size > MOST_TAGS) throw new UserError(`it has more than ${MOST_TAGS} tags, which is the limit`);
  }
  const trigrams = [...histories.values()].flatMap(({ older, previous, counts }) =>
    counts.flatMap((count, next): Trigram[] => [[older, previous, next + EDGE, count]]),
  );
  const expansions = contracted.expansions((word) => lexicon.wordTotals[lexicon.words.find(word) ?? -1] ?? 0);
  return { lexicon, trigrams, expansions };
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
    return { tags: [tag], emissions: [emission] };
  }
}
