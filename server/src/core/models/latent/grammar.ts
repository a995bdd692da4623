import type { Space } from './kernels';
import { inverseShares, layoutOf, type Layout } from './layout';
import type { Skeleton } from './skeleton';
import { FamilyVotes, TAG_SHARE, WORD_PRIOR, type Families } from './word-states';

/** A tag that a word of a sentence may bear. */
export interface Reading {
  /** ln P(word | tag) */
  emission: number;
  /** The lexicon entry, if the word was seen with this tag. */
  entry: number | undefined;
  families: (number | undefined)[];
}

/** A grammar's numbers, in a form that can be sent to any thread. `rules` and `words` are offsets in shared memory. */
export interface GrammarTables {
  lineages: number[][];
  /** The rule probabilities. */
  rules: number;
  /** The word counts. */
  words: number;
  totals: Float64Array;
}

/** One latent grammar, ready for parsing. */
export class LatentGrammar {
  readonly layout: Layout;
  /** The offset of its rule blocks in its space. */
  readonly rules: number;
  /** 1 / P(state | symbol), laid out by `stateAt`. */
  private readonly inversePriors: Float64Array;
  private readonly words: Float32Array;
  private readonly votes: FamilyVotes[] = [];

  constructor(
    skeleton: Skeleton,
    private readonly families: Families,
    { lineages, rules, words, totals }: GrammarTables,
    readonly space: Space,
  ) {
    this.layout = layoutOf(skeleton, lineages);
    this.inversePriors = inverseShares(this.layout, totals);
    this.words = space.floats.subarray(words);
    this.rules = rules;
  }

  /** Writes P(word | state) = P(word | tag) P(state | tag, word) / P(state | tag) into the space. */
  emit(tag: number, { emission, entry, families }: Reading, target: number): void {
    const { floats } = this.space;
    const { layout, words, inversePriors } = this;
    const votes = (this.votes[tag] ??= new FamilyVotes(layout, this.families, tag, words));
    votes.guess(families, entry, floats, target);
    const scale = (1 - TAG_SHARE) / ((entry === undefined ? 0 : votes.total(entry)) + WORD_PRIOR);
    const probability = Math.exp(emission);
    for (let state = 0; state < layout.sizes[tag]; state++) {
      const count =
        (entry === undefined ? 0 : words[layout.entryAt[entry] + state]) + WORD_PRIOR * floats[target + state];
      floats[target + state] = probability * (count * scale * inversePriors[layout.stateAt[tag] + state] + TAG_SHARE);
    }
  }
}
