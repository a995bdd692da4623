import { KINDS } from '../core/models/kinds';
import { ESTIMATOR_OPTIONS, type TrainingOptions } from '../core/interfaces/training-options';
import type { KindName } from '../protocol/training';
import { warn } from './terminal';

const TRAINING_FLAGS = [...ESTIMATOR_OPTIONS, 'keepFunctionTags', 'keepTraces'] as const;
type TrainingFlag = (typeof TRAINING_FLAGS)[number];

const SMOOTHED = ['smoothing', 'lambda', 'discount'] as const;

export const FLAGS_OF_KIND: Readonly<Record<KindName, readonly TrainingFlag[]>> = {
  tagger: ['order', ...SMOOTHED],
  lm: ['order', ...SMOOTHED],
  automaton: [...SMOOTHED, 'epsilon', 'alpha', 'classes'],
  grammar: ['vertical', 'horizontal', 'keepFunctionTags', 'keepTraces'],
  parser: ['keepFunctionTags'],
  entities: [],
};

/** Warns of the training flags that were given but are not in `used`. Call it after the work, which may refuse them. */
export function warnOfUnusedFlags(options: TrainingOptions, used: readonly TrainingFlag[], why: string): void {
  const flags = TRAINING_FLAGS.filter((name) => options[name] !== undefined && !used.includes(name)).map(
    (name) => `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`,
  );
  if (flags.length > 0) warn(`${why}, so ${flags.join(' and ')} changed nothing`);
}

export function warnOfForeignFlags(options: TrainingOptions, kind: KindName): void {
  warnOfUnusedFlags(options, FLAGS_OF_KIND[kind], `This trains ${KINDS[kind].description}`);
}
