import type { Sentence } from '../formats/corpus';
import type { Tokenizer } from '../models/text/tokenizer';
import type { Verb } from '../protocol/request-parts';
import type { Evaluation } from './evaluation/evaluate';
import type { Model, RunOptions } from './model';
import type { Monitor } from './monitor';
import type { TextSource } from './sources/source';
import type { TrainingOptions } from './training/options';

/** A sentence to learn from or to score against. */
export type Example = Pick<Sentence, 'words' | 'tags' | 'tree' | 'contractions'>;

/** A kind of model that can be trained. Training, saving, loading and evaluation know kinds only through this. */
export interface ModelKind {
  verb: Verb;
  /** With its article: “a tagger”. */
  description: string;
  /** Its examples in some files. Raw text is split by `tokenizer`, which is the model's when there is one already. */
  read(
    sources: readonly TextSource[],
    options: TrainingOptions,
    monitor: Monitor,
    tokenizer?: Tokenizer,
  ): Iterable<Example>;
  /** It throws a `UserError` for an option that it does not take, and tells `monitor.warn` where it had to fall back. */
  train(examples: Iterable<Example>, options: TrainingOptions, monitor: Monitor): Model;
  evaluate(model: Model, gold: readonly Example[], options: RunOptions, monitor: Monitor): Evaluation;
  /** From what `Model.saved` gave, unchecked. */
  load(options: unknown, data: unknown): Model;
}
