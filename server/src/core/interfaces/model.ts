import type { Verb } from '../../protocol/request-parts';
import type { Log10, TrellisView } from '../../protocol/sentence-views';
import type { AutomatonView } from '../../protocol/sequence-views';
import type { SkippedLines, View } from '../../protocol/views';
import type { LabelSets } from '../corpus/tag-set-match';
import type { Tree } from '../corpus/tree';
import type { SmoothingOptions } from '../estimation/smoothing/methods';
import type { Words } from '../formats/corpus';
import type { MarkovModel } from '../markov/markov-model';
import type { TagChance } from '../markov/posteriors';
import type { Tokenizer } from '../text/tokenizer';
import type { Checkpoint } from '../util/errors';
import type { Threads } from './host';

export interface RunOptions {
  /** The longest sentence that a parser accepts, in words. */
  maxWords: number;
  /** How many of the likeliest analyses to list, where the model can. */
  best?: number;
  /** Whether a parser's `details` list the posteriors of constituents. */
  posteriors?: boolean;
  checkpoint?: Checkpoint;
  /** The threads for a batch of sentences. */
  threads?: Threads;
}

export interface BatchOptions extends RunOptions {
  /** Whether the caller will ask for `details`. */
  withDetails?: boolean;
  /** Receives the fraction of the batch that is done. */
  onProgress?: (fraction: number) => void;
}

export interface Decoded {
  /** A `word/TAG` line or a bracketed tree; `null` where there is none, and then `problem` says why. */
  output: string | null;
  problem?: string;
  tags?: string[];
  tree?: Tree;
  /** The `best` likeliest analyses, or all if there are fewer, likeliest first. Only the `best` option sets this. */
  ranked?: { output: string; tags?: string[]; log10: Log10 }[];
  /** The fields of `--json`. They cost more than the output, so they are computed only on request. */
  details(): object;
}

export interface Scored {
  log10: Log10;
  unknown: string[];
  error?: string;
}

/** One term for each word, and a last for the end of the sentence, unless the model never stops. */
export interface WordTerms {
  /** log10 P(word | the words before it). It may be minus infinity. */
  log10s: number[];
  /** Whether each word is unknown. An unknown word's term is that of all unknown words together. */
  isUnknown: boolean[];
}

export interface Sample {
  words: string[];
  tags?: string[];
  /** Whether the sample was cut at the requested length or at the limit, and not ended by the model. */
  isCut: boolean;
}

export interface SampleOptions {
  /** Returns a random number in [0, 1). */
  random: () => number;
  /** The maximum number of words. A model that never stops yields exactly this many. */
  length?: number;
}

/** The counts of a tagger as plain data, in the form that is saved. */
export interface TagCounts {
  options: SmoothingOptions & { order: 2 | 3 };
  data: {
    /** Each word has the id and the count of each of its tags. */
    lexicon: { tags: string[]; words: [string, [number, number][]][] };
    trigrams: [number, number, number, number][];
    expansions: [string, string[]][];
  };
}

/** The parts of a `.treellis` file. */
export interface SavedModel {
  kind: string;
  options: unknown;
  data: unknown;
}

/**
 * Anything that can tag, parse or score a sentence. Its optional methods are its capabilities: other code asks for
 * them, as with `requireCapability`, and never for a model's class.
 */
export interface Model {
  /** The model's main operation. */
  readonly verb: Verb;
  /** The id of the kind that trains and evaluates the model. A hand-written model has none. */
  readonly kind?: string;
  /** One line that says what the model is and what it was trained on. */
  readonly summary: string;
  readonly tokenizer: Tokenizer;
  /** The lines of a hand-written model's file that could not be read. */
  skipped?: SkippedLines;
  knowsTag(tag: string): boolean;
  /** Returns the tags and phrase labels of a model that tags or parses. */
  labelSets?(): LabelSets;
  /** Says for each word whether it is unknown to a tagger, which then has to guess. */
  unknownAmong?(words: string[]): boolean[];
  /** Tags or parses a sentence. A sentence that exceeds a limit gets a `problem`, not an exception. */
  decode?(sentence: Words, options: RunOptions): Decoded;
  /** Decodes many sentences on all cores, with the same results as `decode`. */
  decodeAll?(sentences: readonly Words[], options: BatchOptions): Decoded[];
  /** Returns the probability of the sentence itself, summed over its analyses. */
  score?(sentence: Words, options: RunOptions): Scored;
  explain?(sentence: Words, options: RunOptions): View;
  /** Scores each word, in a model that reads from left to right. */
  wordTerms?(words: readonly string[]): WordTerms;
  /** Returns the words that the model knows, in NFC. */
  vocabulary?(): Iterable<string>;
  sample?(options: SampleOptions): Sample;
  /** Returns the states and arcs, with the path of `words` through them. With `isWhole`, nothing is left out. */
  draw?(words?: readonly string[], isWhole?: boolean): AutomatonView;
  /** Returns a hidden Markov model that Baum-Welch can start from, for sentences with these words. */
  toMarkov?(vocabulary: Set<string>): MarkovModel;
  /** Returns the counts to which the editor adds an open corpus's sentences, edit by edit. */
  tagCounts?(): TagCounts;
  /** Returns a model that has also learned the tags which a user chose in one sentence. It takes a moment only. */
  learn?(sentence: Words): TaggingModel;
  /** Writers of whole files, by format. Each says through `warn` what its format cannot hold. */
  readonly texts?: Record<string, (warn: (message: string) => void) => string>;
  /** A model that is read directly from a text file lacks this. */
  readonly saved?: () => SavedModel;
}

export interface TagChances {
  /** Each word's tags, the likeliest first. */
  chances: TagChance[][];
  /** The posterior of the best path. */
  certainty: number;
}

/** A tagger that can assist an annotator, with hints, ranked choices and doubts. All of them keep the given tags. */
export interface TaggingModel extends Model {
  decode(sentence: Words, options?: RunOptions): Decoded;
  chances(sentence: Words): TagChances;
  explain(sentence: Words): TrellisView;
}
