import type { KindInfo, Smoothing, TextFormat } from '../../protocol/training';
import type { ReportTable } from '../../protocol/views';
import type { Layer, Sentence } from '../corpus/sentence';
import type { TextSource } from '../sources/source';
import type { Tokenizer } from '../text/tokenizer';
import type { Monitor } from '../util/monitor';
import { complete, type Steps } from '../util/steps';
import type { Evaluation } from './evaluation';
import type { Model, RunOptions } from './model';
import { resolveOptions, type OptionSchema, type OptionValues } from './option-schema';
import type { TrainingOptions } from './training-options';

export interface KindText extends TextFormat {
  /** Other extensions that the format is known by. They are refused with this advice. */
  notAs?: { extensions: readonly string[]; advice: string };
  /** Trains and writes in one step. Without it, the trained model's `texts` writes the format. */
  train?(
    sentences: Iterable<Sentence>,
    options: TrainingOptions,
    sourceNames: string,
  ): { summary: string; text: string };
}

/** A comparison of smoothings. The counts are made once, and then smoothed in each way. */
export interface SmoothingComparison {
  subject: string;
  /** The columns of the figures. The first one decides the ranking. */
  columns: ReportTable['columns'];
  isHigherBetter: boolean;
  explanation: string;
  measure(smoothing: Smoothing, heldOut: readonly Sentence[], monitor: Monitor): number[];
}

interface Descriptor<Schema extends OptionSchema, Trained extends Model> extends Pick<
  KindInfo,
  'id' | 'title' | 'purpose' | 'verb' | 'isSlow'
> {
  /** The id of the kind that this one is another method for. `train FAMILY --method METHOD` then trains it. */
  family?: string;
  /** The kind's name within its family, such as `hmm`. */
  method: string;
  /** The kind's name with its article, such as “a tagger”. */
  description: string;
  /** Whether a corpus is trained as this kind when it is named as a model for the verb. */
  isDefault?: boolean;
  /** The kind's name in `--as`, if that is not its id. */
  alias?: string;
  /** The layers that a file must have to train the kind. */
  needs: readonly Layer[];
  /** The layers that the model adds to a sentence. */
  assigns: readonly Layer[];
  options: Schema;
  /** The options of other kinds that only get a warning. Any other is refused. */
  ignores?: readonly string[];
  /** The messages that refuse some options of other kinds, in place of the usual one. */
  refusals?: Readonly<Partial<Record<string, string>>>;
  /** The text formats that the kind can be written in, besides `.treellis`. */
  texts: readonly KindText[];
  /** Reads the sentences in some files. Raw text is split by `tokenizer`, which is the model's if a model exists. */
  read(
    sources: readonly TextSource[],
    options: TrainingOptions,
    monitor: Monitor,
    tokenizer?: Tokenizer,
  ): Iterable<Sentence>;
  evaluate(model: Trained, gold: readonly Sentence[], options: RunOptions, monitor: Monitor): Evaluation;
  /** Restores a model from what `Model.saved` returned. The arguments have not been validated yet. */
  load(options: unknown, data: unknown): Trained;
  compareSmoothings?(training: readonly Sentence[], options: TrainingOptions): SmoothingComparison;
}

/** A kind of model that can be trained. Flags, help, pickers, validation and defaults all derive from it. */
export interface ModelKind extends Descriptor<OptionSchema, Model> {
  family: string;
  /** Trains a model. It throws a `UserError` for an invalid option, and warns of any fallback. */
  train(sentences: Iterable<Sentence>, options: TrainingOptions, monitor: Monitor): Model;
  /** Does the same in steps, between which a thread without shared memory can hear that it should stop. */
  trainInSteps(sentences: Iterable<Sentence>, options: TrainingOptions, monitor: Monitor): Steps<Model>;
}

/**
 * Makes a kind whose `train` receives checked `options` with their defaults, and also the options as `given`. A `train`
 * that takes long returns its steps.
 */
export function defineKind<Schema extends OptionSchema, Trained extends Model>(
  descriptor: Descriptor<Schema, Trained> & {
    train(
      sentences: Iterable<Sentence>,
      options: TrainingOptions & OptionValues<Schema>,
      monitor: Monitor,
      given: TrainingOptions & Partial<OptionValues<Schema>>,
    ): Trained | Steps<Trained>;
  },
): ModelKind {
  function* trainInSteps(
    sentences: Iterable<Sentence>,
    given: TrainingOptions & Partial<OptionValues<Schema>>,
    monitor: Monitor,
  ): Steps<Model> {
    const trained = descriptor.train(sentences, resolveOptions(descriptor, given, monitor.warn), monitor, given);
    return Symbol.iterator in trained ? yield* trained : trained;
  }
  return {
    ...descriptor,
    family: descriptor.family ?? descriptor.id,
    trainInSteps,
    train: (...inputs: Parameters<typeof trainInSteps>) => complete(trainInSteps(...inputs)),
  };
}
