import { runtime } from '#runtime';
import type { FileSystem } from '../../protocol/file-system';
import { aboutFile, FileError } from '../util/file-errors';
import { pathOf } from './file-uris';

/** A file, with the name that the user knows it by. */
export interface NamedFile {
  uri: string;
  name: string;
}

export const named = (uri: string): NamedFile => ({ uri, name: pathOf(uri) });

/** Returns a stamp that changes whenever the file does. It is empty if there is no such file. */
export async function stampOf(files: FileSystem, uri: string): Promise<string> {
  const stat = await files.stat(uri).catch(() => undefined);
  return stat ? `${stat.modifiedAt} ${stat.size} ${stat.id}` : '';
}

export const exists = async (files: FileSystem, uri: string): Promise<boolean> => (await stampOf(files, uri)) !== '';

/** Reads one of our own files, which are always UTF-8. */
export async function readText(files: FileSystem, uri: string): Promise<string> {
  return runtime.toText(await aboutFile(pathOf(uri), () => files.read(uri)), 'utf8');
}

/**
 * Prepares a file for a synchronous job, and returns a function that gives its bytes or throws. A disk is read only
 * when that is called, and any other file system now.
 */
export function openFile(files: FileSystem, uri: string): Promise<() => Uint8Array> {
  const { readSync } = files;
  if (readSync) return Promise.resolve(() => readSync(uri));
  return files.read(uri).then(
    (bytes) => () => bytes,
    (error: unknown) => () => {
      throw error;
    },
  );
}

export function writeFile(files: FileSystem, { uri, name }: NamedFile, content: string | Uint8Array): Promise<void> {
  return aboutFile(name, () => files.write(uri, content));
}

/** Throws if `target` is one of the `inputs`, under any name. */
export async function refuseToReplace(files: FileSystem, target: NamedFile, inputs: readonly string[]): Promise<void> {
  const existing = await aboutFile(target.name, () => files.stat(target.uri));
  if (!existing) return;
  const isSame = async (input: string): Promise<boolean> =>
    input === target.uri || (existing.id !== undefined && (await files.stat(input))?.id === existing.id);
  if ((await Promise.all(inputs.map(isSame))).includes(true))
    throw new FileError(target.name, 'it is an input, so it will not be replaced');
}

/** Throws if a job's result could not or must not be written to `target`. A long job calls this before its work. */
export async function checkTarget(files: FileSystem, target: NamedFile, inputs: readonly string[]): Promise<void> {
  await refuseToReplace(files, target, inputs);
  await aboutFile(target.name, () => files.checkWritable(target.uri));
}
