import { UserError } from '../util/errors';
import type { Verb } from '../../protocol/request-parts';
import { MODEL_TEXTS, type ModelText } from '../../protocol/training';
import type { Model } from '../interfaces/model';
import type { Warn } from '../util/monitor';

/** The verb that a corpus is trained for, in order to be written in each model format. */
export const VERB_OF_TEXT: Readonly<Partial<Record<ModelText, Verb>>> = { hmm: 'tag', arpa: 'score' };

export function modelText(model: Model, format: ModelText | undefined, warn: Warn): string {
  const write = format && model.texts?.[format];
  if (write) return write(warn);
  const formats = Object.keys(model.texts ?? {}).join(' or ');
  throw new UserError(formats === '' ? 'this model has no other format' : `this model is written only as ${formats}`);
}

export function modelTextOf(path: string): ModelText | undefined {
  return MODEL_TEXTS.find((text) => path.toLowerCase().endsWith(`.${text}`));
}
