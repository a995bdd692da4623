// The library's public types. Programs depend on them, so a member may be added, but never renamed or removed.
import type { ReadOptions, Severity } from '../../protocol/settings';
import type { Sentence } from '../corpus/sentence';

/** What a file holds. The encoding of bytes is detected. */
export type Content = string | Uint8Array | ArrayBuffer;

/** Content with a name, which results and messages use. Its extension helps to detect the format. */
export interface NamedContent {
  name: string;
  content: Content;
}

/** The content of one file or of several. It is never a path, since the library reads no files. */
export type Input = Content | NamedContent | readonly (Content | NamedContent)[];

/** How plain text is split. By default, a line break or final punctuation ends a sentence. */
export interface TextOptions {
  /** Each line is one sentence, split at spaces and tabs. */
  tokenized?: boolean;
  /** Lines are joined up to a blank one. */
  wrapped?: boolean;
}

export interface CheckOptions extends ReadOptions {
  /** How far from 1 the probabilities of a symbol's rules may sum. */
  tolerance?: number;
}

/** A row of `treellis check --json`. */
export interface Problem {
  file: string;
  /** Counted from 1. */
  line: number;
  /** Counted from 1, in UTF-16 code units. */
  column: number;
  severity: Severity;
  /** A stable name, such as `sum-not-one`. */
  code: string;
  message: string;
}

/** A sentence with the place where it starts. */
export interface CorpusSentence extends Sentence {
  file: string;
  /** Counted from 1. */
  line: number;
}

export interface ReadResult {
  sentences: CorpusSentence[];
  /** What was left out or guessed. */
  warnings: string[];
}

/** A row of `treellis search --json`. */
export interface SearchHit {
  file: string;
  /** Counted from 1. */
  line: number;
  /** Counted from 1, in UTF-16 code units. */
  column: number;
  /** Up to twelve words before the match, with spaces between them. */
  left: string;
  match: string;
  right: string;
  /** The node's label, or the tokens' tags. */
  label: string;
}

export interface SearchResult {
  /** In the order of the input. */
  hits: SearchHit[];
  /** What was left out or guessed, and the likely reasons if nothing matched. */
  warnings: string[];
}

export interface TrainOptions extends ReadOptions, TextOptions {
  /** For a `tagger` or `entities`: `hmm`, the default, or `crf`, which trains for longer and makes fewer mistakes. */
  method?: string;
  /** Called often while training runs. If it throws, training ends and rejects with that error. */
  onProgress?: (progress: { message: string; fraction?: number }) => void;
  /**
   * The options of the kind of model, named as the flags of `treellis train` are, in camel case. Examples are
   * `order: 2` and `keepFunctionTags: true`. One that names a file, such as `classes`, holds its `Content` here.
   * An option that the kind does not take is refused.
   */
  [option: string]: unknown;
}

/** A sentence for a model: its words, or an object that has them, such as a sentence from `read`. */
export type ModelInput = readonly string[] | { words: readonly string[]; tags?: readonly (string | null)[] };

export interface ScoreOptions {
  /** The longest sentence that a parser accepts. The default is 250 words. */
  maxWords?: number;
}

export interface TagOptions {
  /** Keeps the sentence's own `tags`, and decides the rest around them. */
  keepTags?: boolean;
  /** Lists this many of the likeliest analyses in the result's `best`. */
  best?: number;
}

export interface ParseOptions extends TagOptions, ScoreOptions {
  /** Lists the probability of each labelled span in the result's `posteriors`. */
  posteriors?: boolean;
}

/** A row of `treellis score --json`. */
export interface ScoreResult {
  words: string[];
  /** The base-10 log probability, summed over all analyses. It is `null` if the probability is zero. */
  log10: number | null;
  /** The words that the model has never seen. */
  unknown: string[];
  /** Names the limit that the sentence exceeds, or says that its total is infinite. */
  error?: string;
}

/** What tagging and parsing both return. */
export interface Analysis extends ScoreResult {
  /** The base-10 log probability of the best analysis, or `null` if there is none. */
  log10: number | null;
  /** The same, summed over all analyses. A CRF has none, and its `log10` is that of P(tags | words). */
  totalLog10: number | null;
  /** Says why there is no analysis. The command prints this as a warning. */
  problem?: string;
}

/** A row of `treellis tag --json`. */
export interface TagResult extends Analysis {
  tags: string[] | null;
  best?: { tags: string[]; log10: number }[];
  /** What a span finder found. `start` and `end` count words from 0, and `end` is exclusive. */
  spans?: { label: string; start: number; end: number; text: string; confidence: number }[];
}

/** A row of `treellis parse --json`. */
export interface ParseResult extends Analysis {
  /** The best tree in brackets, on one line. */
  tree: string | null;
  /** The number of parses under a written grammar, as digits or as “infinite”. */
  parses?: string;
  /** Says how the parser had to depart from its grammar. */
  note?: string;
  best?: { tree: string; log10: number }[];
  /** `start` and `end` count words from 0, and `end` is exclusive. */
  posteriors?: { label: string; start: number; end: number; probability: number }[];
}

/** A `Uint8Array` that a `Blob` accepts, written so that older versions of TypeScript read it too. */
type Bytes = ReturnType<Uint8Array['slice']>;

/** A loaded or trained model. A method rejects if the model cannot do that job. */
export interface Model {
  /** One line that says what the model is. */
  readonly summary: string;
  /** What was left out or guessed while the model was loaded or trained. */
  readonly warnings: readonly string[];
  /** Splits raw text into sentences and words, as the model's corpus is split. */
  tokenize(text: string, options?: TextOptions): Promise<Sentence[]>;
  tag(sentence: ModelInput, options?: TagOptions): Promise<TagResult>;
  parse(sentence: ModelInput, options?: ParseOptions): Promise<ParseResult>;
  score(sentence: ModelInput, options?: ScoreOptions): Promise<ScoreResult>;
  /** Returns a `.treellis` file, which `load`, the command and the editor read. */
  save(): Promise<Bytes>;
}
