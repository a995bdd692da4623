import * as v from 'valibot';
import type { ModelKind } from '../interfaces/kind';
import type { TrainingOptions } from '../interfaces/training-options';
import { kindNamed } from '../models/kinds';
import { openModel } from '../models/open-model';
import { trainModel } from '../models/train';
import { FileError } from '../util/file-errors';
import { complete } from '../util/steps';
import {
  bytesOf,
  checkedOptions,
  checkedString,
  flag,
  READ_OPTIONS,
  refusePath,
  sourcesOf,
  TEXT_OPTIONS,
} from './arguments';
import { monitorFor } from './monitor';
import { publicModel } from './public-model';
import type { Input, Model, TrainOptions } from './types';

const LoadSchema = v.strictObject(READ_OPTIONS);

/** The JavaScript type of each type of option. Training checks the value itself against the kind's descriptor. */
const VALUE_TYPES = {
  integer: v.optional(v.number('must be a number')),
  number: v.optional(v.number('must be a number')),
  name: v.optional(v.string('must be a string')),
  flag,
  file: v.optional(v.unknown()),
};

export function loadedModel(input: Input, options: unknown, names: string[]): Model {
  const checked = checkedOptions(LoadSchema, options);
  const sources = sourcesOf(input, checked, names);
  const plain = sources.find((source) => source.kind === 'text' && source.format.name === 'text');
  if (plain)
    throw new FileError(plain.name, "it reads as plain text, not as a model; train('lm', …) makes one of any text");
  const { monitor, warnings } = monitorFor(sources);
  return publicModel(openModel(sources, undefined, { column: checked.column }, monitor), sources, warnings);
}

/** Where the command's option names a file, the library's holds its content. The option's name then stands for the path. */
function fileOptions(kind: ModelKind, given: Record<string, unknown>): TrainingOptions {
  const names = Object.keys(kind.options).filter(
    (name) => kind.options[name].type === 'file' && given[name] !== undefined,
  );
  for (const name of names) refusePath(given[name]);
  return { ...Object.fromEntries(names.map((name) => [name, name])), readFile: (name) => bytesOf(name, given[name]) };
}

export function trainedModel(name: string, input: Input, options: TrainOptions | undefined, names: string[]): Model {
  const method = options?.method === undefined ? undefined : checkedString(options.method, 'method');
  const kind = kindNamed(checkedString(name, 'kind of model'), method);
  const schema = v.strictObject({
    ...Object.fromEntries(Object.entries(kind.options).map(([option, { type }]) => [option, VALUE_TYPES[type]])),
    ...READ_OPTIONS,
    ...TEXT_OPTIONS,
    method: v.optional(v.string()),
    onProgress: v.optional(v.function('must be a function')),
  });
  const { onProgress, ...checked } = checkedOptions(schema, options);
  const sources = sourcesOf(input, checked, names);
  const { monitor, warnings } = monitorFor(sources, { onProgress, picksColumn: kind.assigns.includes('spans') });
  const steps = trainModel(name, sources, { ...checked, ...fileOptions(kind, checked) }, monitor);
  return publicModel(complete(steps), sources, warnings);
}
