import type { CleanOptions } from '../../models/treebank/clean';
import type { Markovisation } from '../../models/treebank/count-rules';
import type { Settings } from '../../protocol/settings';
import type { KindName, TrainingChoices } from '../../protocol/training';

export interface TrainingOptions extends TrainingChoices, Partial<Markovisation>, CleanOptions {
  /** What to train a corpus as, where its verb's usual kind is not wanted. */
  kind?: KindName;
  /** Only a blank line is sure to end a sentence of plain text. */
  wrapped?: boolean;
  /** Set where the user named the column of the tags. */
  column?: string | number;
  /** The most threads. */
  jobs?: number;
  /** Once it is true, a parser's training ends with its last finished cycle. */
  isStopped?: () => boolean;
  /** Runs a parser's cycles. Where it cuts them short, training ends in the same way. */
  interruptibly?: (work: () => void) => void;
  /** The settings, which the options above go before. */
  defaults?: Pick<Settings, 'tagger' | 'lm' | 'parser'>;
}

/** The options that choose how some kind of model is estimated. */
export const ESTIMATOR_OPTIONS = [
  'order',
  'smoothing',
  'lambda',
  'discount',
  'epsilon',
  'alpha',
  'classes',
  'vertical',
  'horizontal',
] as const;
