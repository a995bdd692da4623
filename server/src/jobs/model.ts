import type { Checkpoint } from '../models/errors';
import type { Tokenizer } from '../models/text/tokenizer';
import type { Tree } from '../models/tree';
import type { Verb } from '../protocol/requests';
import type { Log10, View } from '../protocol/views';

export interface Words {
  words: string[];
  /** Tags that the user has given. */
  tags?: (string | null)[];
  /** For `explain`, which only shows `tags`: those to hold the words to. */
  pins?: (string | null)[];
}

export interface RunOptions {
  /** The longest sentence that a parser takes on. */
  maxWords: number;
  checkpoint?: Checkpoint;
}

export interface Decoded {
  /** A `word/TAG` line or a bracketed tree; `null` where there is none, and then `problem` says why. */
  output: string | null;
  problem?: string;
  tags?: string[];
  tree?: Tree;
  /** The fields of `--json`. They cost more than the output, so they are computed only on request. */
  details(): object;
}

export interface Scored {
  log10: Log10;
  unknown: string[];
  error?: string;
}

/** Anything that can annotate a sentence. Lenses, the panel and the command line know models only through this. */
export interface Model {
  readonly verb: Verb;
  /** What it is and what it was trained on, in a line. */
  readonly summary: string;
  readonly tokenizer: Tokenizer;
  knowsTag(tag: string): boolean;
  /** A sentence past a limit gets a `problem`, not an exception. */
  decode(sentence: Words, options: RunOptions): Decoded;
  score(sentence: Words, options: RunOptions): Scored;
  explain(sentence: Words, options: RunOptions): View;
  /** The parts of a `.treellis` file. Absent for a model that is its own file. */
  readonly saved?: () => { kind: string; options: unknown; data: unknown };
}
