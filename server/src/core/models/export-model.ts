import type { Verb } from '../../protocol/request-parts';
import type { TextFormat } from '../../protocol/training';
import type { Model } from '../interfaces/model';
import { UserError } from '../util/errors';
import type { Warn } from '../util/monitor';
import { KINDS } from './kinds';

/** Lists each text format that some kind of model can be written in. */
export function textFormats(): TextFormat[] {
  return [...new Map(KINDS.flatMap(({ texts }) => texts.map((text) => [text.extension, text]))).values()];
}

/** Returns the verb that a corpus is trained for in order to be written in a format, if the format implies one. */
export function verbOfText(format: string): Verb | undefined {
  const writers = KINDS.filter(({ texts }) => texts.some(({ extension }) => extension === format));
  return writers.every(({ verb }) => verb === writers[0].verb)
    ? writers.find(({ isDefault }) => isDefault)?.verb
    : undefined;
}

export function modelText(model: Model, format: string | undefined, warn: Warn): string {
  const formats = Object.keys(model.texts ?? {});
  if (format !== undefined && formats.includes(format)) return model.texts![format](warn);
  throw new UserError(
    formats.length === 0 ? 'this model has no other format' : `this model is written only as ${formats.join(' or ')}`,
  );
}

/** Returns the text format that a file's extension names, if any. */
export function modelTextOf(path: string): string | undefined {
  return textFormats().find(({ extension }) => path.toLowerCase().endsWith(`.${extension}`))?.extension;
}
