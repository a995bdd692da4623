import type { Checkpoint } from '../models/errors';
import type { LabelSets } from '../models/tag-set-match';
import type { Tokenizer } from '../models/text/tokenizer';
import type { GivenBracket, Tree } from '../models/tree';
import type { Verb } from '../protocol/request-parts';
import type { AutomatonView } from '../protocol/sequence-views';
import type { KindName, ModelText } from '../protocol/training';
import type { Log10, SkippedLines, View } from '../protocol/views';

export interface Words {
  words: string[];
  /** Tags that the user has given. */
  tags?: (string | null)[];
  /** Constituents that the user has given. No two cross, and of two over the same words the outer comes first. */
  brackets?: GivenBracket[];
  /** For `explain`, which only shows `tags`: those to hold the words to. */
  pins?: (string | null)[];
}

export interface RunOptions {
  /** The longest sentence that a parser takes on. */
  maxWords: number;
  /** How many of the likeliest analyses to list, where the model can. */
  best?: number;
  /** A parser's `details` list the posteriors of constituents. */
  posteriors?: boolean;
  checkpoint?: Checkpoint;
}

export interface BatchOptions extends RunOptions {
  /** The most threads. */
  jobs?: number;
  /** `details` will be asked for. */
  withDetails?: boolean;
  /** Told the share that is done. */
  onProgress?: (fraction: number) => void;
}

export interface Decoded {
  /** A `word/TAG` line or a bracketed tree; `null` where there is none, and then `problem` says why. */
  output: string | null;
  problem?: string;
  tags?: string[];
  tree?: Tree;
  /** With `best`: that many analyses or all there are, likeliest first. */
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
  /** By word. An unknown word's term is that of all unknown words together. */
  isUnknown: boolean[];
}

export interface Sample {
  words: string[];
  tags?: string[];
  /** It was ended at the length asked for, or at the limit, and not by the model. */
  isCut: boolean;
}

export interface SampleOptions {
  /** In [0, 1). */
  random: () => number;
  /** The most words. A model that never stops yields just this many. */
  length?: number;
}

/** Anything that can score a sentence. Lenses, the panel and the command line know models only through this. */
export interface Model {
  /** What it does by itself. Every model also serves `score`. */
  readonly verb: Verb;
  /** Absent for a hand-written model. */
  readonly kind?: KindName;
  /** What it is and what it was trained on, in a line. */
  readonly summary: string;
  readonly tokenizer: Tokenizer;
  /** Of a hand-written model: the lines of its file that could not be read. */
  skipped?: SkippedLines;
  knowsTag(tag: string): boolean;
  /** For `tag` and `parse`. */
  labelSets?(): LabelSets;
  /** For a tagger: by word, whether it has to guess. */
  unknownAmong?(words: string[]): boolean[];
  /** For `tag` and `parse`. A sentence past a limit gets a `problem`, not an exception. */
  decode?(sentence: Words, options: RunOptions): Decoded;
  /** What `decode` gives, for many sentences on every core. */
  decodeAll?(sentences: readonly Words[], options: BatchOptions): Decoded[];
  score(sentence: Words, options: RunOptions): Scored;
  explain(sentence: Words, options: RunOptions): View;
  /** For a model that reads from left to right. */
  wordTerms?(words: readonly string[]): WordTerms;
  /** The words that it knows, in NFC. */
  vocabulary?(): Iterable<string>;
  sample?(options: SampleOptions): Sample;
  /** Its states and arcs, with the way of some words through them. `isWhole` leaves nothing out. */
  draw?(words?: readonly string[], isWhole?: boolean): AutomatonView;
  /** Whole files. Each says through `warn` what its format cannot hold. */
  readonly texts?: Partial<Record<ModelText, (warn: (message: string) => void) => string>>;
  /** The parts of a `.treellis` file. Absent for a model that is its own file. */
  readonly saved?: () => { kind: string; options: unknown; data: unknown };
}
