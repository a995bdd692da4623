import { asCorpus } from '../models/abilities';
import { modelTextOf } from '../models/export-model';
import { checkExtension, trainToText } from '../models/train';
import { refuseToReplace, writableTarget, writeWhole } from './files';
import type { Monitor } from '../util/monitor';
import type { Source } from '../sources/source';
import type { TrainingOptions } from '../interfaces/training-options';

/**
 * Trains a model and writes it in the text format that the target's extension names, or else as a `.treellis` file.
 * Returns the model's summary.
 */
export function trainToFile(
  kind: string,
  read: readonly Source[],
  { target, inputs }: { target: string; inputs: readonly string[] },
  options: TrainingOptions,
  monitor: Monitor,
): string {
  const sources = asCorpus(read);
  refuseToReplace(target, [...inputs, ...(options.classes === undefined ? [] : [options.classes])]);
  checkExtension(kind, target, options);
  writableTarget(target);
  const { summary, text } = trainToText(kind, sources, modelTextOf(target), options, monitor);
  monitor.report({ message: 'Saving' });
  writeWhole(target, text);
  return summary;
}
