import type { Settings } from '../../protocol/settings';
import type { Threads } from './host';

/** What every kind of model may be told. The same object also holds the values of the kind's own options. */
export interface TrainingOptions {
  /** The kind of model to train, if it is not the default kind for the verb. */
  kind?: string;
  /** Chooses among the kinds of one family. */
  method?: string;
  /** Whether the user asked to train this kind, and did not only name a corpus as a model. */
  isExplicit?: boolean;
  /** Plain text has one sentence per line, split at spaces and tabs. */
  tokenized?: boolean;
  /** Whether plain text is wrapped, so that only a blank line is sure to end a sentence. */
  wrapped?: boolean;
  /** The tag column, if the user named one. */
  column?: string | number;
  /** The path of a file of word classes. */
  classes?: string;
  /** Returns the bytes of a file that an option names. */
  readFile?: (name: string) => Uint8Array;
  threads?: Threads;
  /** Once this returns true, a parser's training ends with its last finished cycle. */
  isStopped?: () => boolean;
  /** Runs a parser's cycles. If it returns early, training also ends with the last finished cycle. */
  interruptibly?: (work: () => void) => void;
  /** The settings, which hold the defaults of some options. */
  defaults?: Pick<Settings, 'tagger' | 'lm' | 'parser'>;
}
