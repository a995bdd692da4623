import type { Example } from '../formats/corpus';
import type { Tokenizer } from '../text/tokenizer';
import type { Verb } from '../../protocol/request-parts';
import type { Evaluation } from './evaluation';
import type { Model, RunOptions } from './model';
import type { Monitor } from '../util/monitor';
import type { TextSource } from '../sources/source';
import type { TrainingOptions } from './training-options';

/** A kind of model that can be trained. Training, saving, loading and evaluation use only this interface. */
export interface ModelKind {
  verb: Verb;
  /** The kind's name with its article, such as “a tagger”. */
  description: string;
  /** Reads the examples in some files. Raw text is split by `tokenizer`, which is the model's if a model exists. */
  read(
    sources: readonly TextSource[],
    options: TrainingOptions,
    monitor: Monitor,
    tokenizer?: Tokenizer,
  ): Iterable<Example>;
  /** Trains a model. It throws a `UserError` for an option that it does not take, and warns of any fallback. */
  train(examples: Iterable<Example>, options: TrainingOptions, monitor: Monitor): Model;
  evaluate(model: Model, gold: readonly Example[], options: RunOptions, monitor: Monitor): Evaluation;
  /** Restores a model from what `Model.saved` returned. The arguments have not been validated yet. */
  load(options: unknown, data: unknown): Model;
}
