/** The options that n-gram models and taggers share. */
import { SMOOTHING_MEANINGS } from '../../../protocol/training';
import { DEFAULT_LAMBDA, type SmoothingOptions } from '../../estimation/smoothing/methods';
import { choicesOf, type KindOption, type OptionSchema } from '../../interfaces/option-schema';

export const ORDER = {
  type: 'integer',
  label: 'Order',
  meaning: 'the length of the longest sequence that is counted',
} as const;

export function orderChoices(min: number, max: number): { value: number; meaning?: string }[] {
  const names = ['unigram', 'bigram', 'trigram'];
  return Array.from({ length: max - min + 1 }, (_, at) => ({ value: min + at, meaning: names.at(min + at - 1) }));
}

export const SMOOTHING = {
  type: 'name',
  label: 'Smoothing',
  meaning: 'what unseen sequences get',
  choices: choicesOf(SMOOTHING_MEANINGS),
} satisfies KindOption;

export const SMOOTHING_PARAMETERS = {
  lambda: {
    type: 'number',
    min: 0,
    max: 1000,
    default: DEFAULT_LAMBDA,
    when: { option: 'smoothing', is: ['add-lambda'] },
    label: 'λ',
    meaning: 'what is added to each count',
    help: 'what add-lambda adds',
  },
  discount: {
    type: 'number',
    min: 0,
    max: 1,
    defaultText: 'estimated',
    when: { option: 'smoothing', is: ['absolute'] },
    label: 'Discount',
    meaning: 'what is taken from each count',
  },
} satisfies OptionSchema;

/** Keeps the one parameter that a smoothing takes, if any. The default λ is explicit, so that it is saved. */
export function withParameter({ smoothing, lambda, discount }: SmoothingOptions): SmoothingOptions {
  if (smoothing === 'add-lambda') return { smoothing, lambda };
  return smoothing === 'absolute' && discount !== undefined ? { smoothing, discount } : { smoothing };
}
