import type { CleanOptions } from '../corpus/clean-trees';
import type { Markovisation } from '../models/pcfg/count-rules';
import type { Settings } from '../../protocol/settings';
import type { KindName, TrainingChoices } from '../../protocol/training';

export interface TrainingOptions extends TrainingChoices, Partial<Markovisation>, CleanOptions {
  /** The kind of model to train, if it is not the default kind for the verb. */
  kind?: KindName;
  /** Whether plain text is wrapped, so that only a blank line is sure to end a sentence. */
  wrapped?: boolean;
  /** The tag column, if the user named one. */
  column?: string | number;
  /** The maximum number of threads. */
  jobs?: number;
  /** Once this returns true, a parser's training ends with its last finished cycle. */
  isStopped?: () => boolean;
  /** Runs a parser's cycles. If it returns early, training also ends with the last finished cycle. */
  interruptibly?: (work: () => void) => void;
  /** The settings. The options above take precedence over them. */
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
