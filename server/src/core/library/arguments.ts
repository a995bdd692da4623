// Callers may be plain JavaScript, so every argument is checked here.
import * as v from 'valibot';
import { runtime } from '#runtime';
import { FORMAT_CHOICES, type ReadOptions } from '../../protocol/settings';
import { formatOfName } from '../formats/detect';
import { hasModelExtension } from '../formats/saved/container';
import { sourceOfBytes, type Source } from '../sources/source';
import { UserError } from '../util/errors';
import { FileError } from '../util/file-errors';
import type { Input } from './types';

export const flag = v.optional(v.boolean('must be true or false'));

export function wholeNumber(min: number, max: number): v.OptionalSchema<v.GenericSchema<number>, undefined> {
  const message = `must be a whole number from ${min} to ${max}`;
  return v.optional(v.pipe(v.number(message), v.integer(message), v.minValue(min, message), v.maxValue(max, message)));
}

export const READ_OPTIONS = {
  format: v.optional(v.picklist(FORMAT_CHOICES, `must be one of ${FORMAT_CHOICES.join(', ')}`)),
  encoding: v.optional(v.string('must be a string')),
  column: v.optional(v.union([v.string(), v.number()], 'must be a name or a number')),
};

export const TEXT_OPTIONS = { tokenized: flag, wrapped: flag };

/** Checks the options of a call. The schema's messages complete “the option X …”. */
export function checkedOptions<Schema extends v.GenericSchema & { entries: object }>(
  schema: Schema,
  options: unknown = {},
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, options, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const [name, names] = [v.getDotPath(issue), Object.keys(schema.entries)];
  if (name === null) throw new UserError('the options must be an object');
  if (names.includes(name)) throw new UserError(`the option “${name}” ${issue.message}`);
  throw new UserError(`there is no option “${name}” here, only ${names.join(', ')}`);
}

export function checkedString(value: unknown, what: string): string {
  if (typeof value !== 'string') throw new UserError(`the ${what} must be a string`);
  return value;
}

/** Unlike `instanceof`, this also knows the values of another realm, such as a frame or a test runner's sandbox. */
const isOfClass = (value: unknown, name: string): boolean =>
  Object.prototype.toString.call(value) === `[object ${name}]`;

/** Returns the bytes of some `Content`. They are a copy, since a saved model keeps them and the caller may reuse an array. */
export function bytesOf(name: string, content: unknown): Uint8Array {
  if (typeof content === 'string') return runtime.toBytes(content, 'utf8');
  if (isOfClass(content, 'Uint8Array')) return new Uint8Array(content as Uint8Array);
  if (isOfClass(content, 'ArrayBuffer')) return new Uint8Array(content as ArrayBuffer).slice();
  if (isOfClass(content, 'Promise')) throw new FileError(name, 'it is a promise; await it first');
  throw new FileError(name, 'give a string, a Uint8Array or an ArrayBuffer');
}

export function refusePath(content: unknown): void {
  if (typeof content !== 'string' || !/^\S{1,260}$/.test(content)) return;
  if (formatOfName(content) || hasModelExtension(content) || /\.(?:txt|classes|iob)$/.test(content))
    throw new UserError(`“${content}” looks like a path; give the file’s text or bytes`);
}

/** Reads a caller's input, and adds the name of each file to `names`. */
export function sourcesOf(input: Input, options: ReadOptions, names: string[]): Source[] {
  const { format, encoding, column } = options;
  const files: readonly unknown[] = Array.isArray(input) ? input : [input];
  if (files.length === 0) throw new UserError('the list of inputs is empty');
  return Array.from(files, (file, index) => {
    refusePath(file);
    const isNamed = typeof file === 'object' && file !== null && 'content' in file;
    const defaultName = files.length === 1 ? 'input' : `input ${index + 1}`;
    const name = isNamed ? checkedString('name' in file ? file.name : defaultName, 'name of an input') : defaultName;
    names.push(name);
    const content = isNamed ? file.content : file;
    return sourceOfBytes(name, bytesOf(name, content), {
      format,
      column,
      encoding: typeof content === 'string' ? 'UTF-8' : encoding,
    });
  });
}
