import type { Verb } from './request-parts';

/** The smoothing methods for a tagger's transitions and for n-grams. The setting `lm.smoothing` takes them too. */
export const SMOOTHING_MEANINGS = {
  none: 'relative frequencies: anything unseen is impossible',
  'add-lambda': 'adds λ to every count',
  'good-turing': 'discounts by the counts of counts',
  'jelinek-mercer': 'mixes the orders, with estimated weights',
  katz: 'Good-Turing discounts, backing off for what is unseen',
  'witten-bell': 'trusts a history less the more different things follow it',
  absolute: 'takes one discount from every count',
  'kneser-ney': 'interpolated, with three discounts',
  'one-count': 'trusts a history less the more singletons follow it',
};
export type Smoothing = keyof typeof SMOOTHING_MEANINGS;
export const SMOOTHINGS = Object.keys(SMOOTHING_MEANINGS) as Smoothing[];

export const MAX_ORDER = 6;

/** The maximum number of folds in a cross-validation. */
export const MAX_FOLDS = 100;

export type OptionValue = string | number | boolean;

/** The values that the user has given to a kind's options, by their names, as in `{ order: 2 }`. */
export type TrainingChoices = Partial<Record<string, OptionValue>>;

export interface Choice<Value = OptionValue> {
  value: Value;
  meaning?: string;
}

/** A `name` must be one of its choices. A number's choices are only those that a picker offers. */
export type OptionType =
  | { type: 'name'; choices: readonly Choice<string>[] }
  | { type: 'integer' | 'number'; min: number; max: number; choices?: readonly Choice<number>[] }
  | { type: 'flag'; choices?: readonly Choice<boolean>[] }
  | { type: 'file'; choices?: undefined };

export interface OptionTraits {
  /** The option's name in a picker. The editor does not offer an option that has none. */
  label?: string;
  meaning: string;
  /** Describes a default that is not a fixed value, such as “estimated”. */
  defaultText?: string;
  /** The option applies only while another option has one of these values. */
  when?: { option: string; is: readonly OptionValue[] };
}

export type OptionInfo = OptionType & OptionTraits & { default?: OptionValue };

/** Whether an option applies. `values` must include the defaults. */
export function applies({ when }: OptionTraits, values: TrainingChoices): boolean {
  return !when || when.is.some((value) => value === values[when.option]);
}

/** A text format that a model can be written in. */
export interface TextFormat {
  extension: string;
  title: string;
  /** The options of the models that the format holds exactly. They are the defaults when training for the format. */
  suits?: TrainingChoices;
  /** Whether the format is only for other programs, and Treellis cannot read it. */
  isWriteOnly?: boolean;
}

/** The part of a kind's descriptor that is plain data. The editor builds its pickers from it. */
export interface KindInfo {
  /** Names the kind in requests and in saved files. */
  id: string;
  /** The kind's name in `treellis train`. Kinds that do one job by different methods share it. */
  family: string;
  /** The kind's name in a picker, such as “N-gram model”. */
  title: string;
  purpose: string;
  verb: Verb;
  /** Whether training takes minutes. It then reports a curve, and a corpus is never trained as this kind on the spot. */
  isSlow?: boolean;
  comparesSmoothings: boolean;
  options: Record<string, OptionInfo>;
  texts: TextFormat[];
}
