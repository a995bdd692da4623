import type { FileSystem } from '../../protocol/file-system';
import type { SourceFile } from '../sources/source';
import { openFile } from './files';
import { listReader } from './unreviewed-lists';

/** Each request to an editor's file system may go over a network, so this many wait together. */
const FILES_AT_ONCE = 32;

/** Prepares the stored files among `wanted` for a synchronous job. A file that cannot be read fails when it is used. */
export async function openFiles(files: FileSystem, wanted: readonly SourceFile[]): Promise<SourceFile[]> {
  const listedFor = listReader(files);
  async function open(file: SourceFile): Promise<SourceFile> {
    const place = file.storedAt;
    if (place === undefined) return file;
    const bytes = file.text === undefined ? await openFile(files, place) : undefined;
    return { ...file, bytes, review: file.review ?? { listed: await listedFor(place) } };
  }
  const opened: SourceFile[] = [];
  for (let at = 0; at < wanted.length; at += FILES_AT_ONCE)
    opened.push(...(await Promise.all(wanted.slice(at, at + FILES_AT_ONCE).map(open))));
  return opened;
}
