import { UserError } from '../../util/errors';
import { DEFAULT_TAGGER_OPTIONS, type TaggerOptions } from './tagger';
import { smoothingOptionsOf } from '../ngram/smoothing-options';
import type { TrainingOptions } from '../../interfaces/training-options';

export function taggerOptionsOf({ defaults, ...chosen }: TrainingOptions): TaggerOptions {
  const { order = defaults?.tagger.order ?? DEFAULT_TAGGER_OPTIONS.order } = chosen;
  if (order !== 2 && order !== 3) throw new UserError(`a tagger has the order 2 or 3, not ${order}`);
  return { order, ...smoothingOptionsOf(chosen, DEFAULT_TAGGER_OPTIONS.smoothing, 'a tagger') };
}
