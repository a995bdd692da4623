import { resolveOptions, type OptionSchema } from '../../interfaces/option-schema';
import type { TrainingOptions } from '../../interfaces/training-options';
import { ORDER, orderChoices, SMOOTHING, SMOOTHING_PARAMETERS, withParameter } from '../ngram/smoothing-options';
import { DEFAULT_TAGGER_OPTIONS, type TaggerOptions } from './tagger';

const options = {
  order: {
    ...ORDER,
    min: 2,
    max: 3,
    choices: orderChoices(2, 3),
    default: ({ tagger }) => tagger.order,
    help: '2 or 3',
  },
  smoothing: { ...SMOOTHING, default: DEFAULT_TAGGER_OPTIONS.smoothing },
  ...SMOOTHING_PARAMETERS,
} satisfies OptionSchema;

export const TAGGER_SCHEMA = { description: 'a tagger', options };

export function taggerOptionsOf(given: TrainingOptions & { smoothing?: string }): TaggerOptions {
  const values = resolveOptions(TAGGER_SCHEMA, given);
  return { order: values.order as TaggerOptions['order'], ...withParameter(values) };
}
