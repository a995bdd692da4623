import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  realpathSync,
  rmSync,
  statSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { URI } from 'vscode-uri';
import { pathOf } from '../../core/files/file-uris';
import { UserError } from '../../core/util/errors';
import { aboutFile, withPlainCause } from '../../core/util/file-errors';
import type { FileStat, FileSystem } from '../../protocol/file-system';
import { holdSignals } from './held-signals';
import { behindLinks, replaceFile } from './replace-file';

const MAX_FILE_BYTES = 500 * 2 ** 20;

/** Returns the URI of a path, which may be relative to the current folder. */
export function uriOfPath(path: string): string {
  // After a link to a folder, `..` leads above the link's target, which `resolve` cannot know.
  const above = /^.*[^./].*\/\.\.(?=\/|$)/.exec(path)?.[0];
  const direct = above && existsSync(above) ? join(realpathSync.native(above), path.slice(above.length)) : path;
  return URI.file(resolve(direct)).toString();
}

function requireSize(size: number): void {
  if (size > MAX_FILE_BYTES) throw new UserError('it is past the limit of 500 MB; split it');
}

/** Reads a pipe in chunks, since its size is not known until it ends. */
function readPipe(path: string): Buffer {
  const [pipe, buffer, chunks] = [openSync(path, 'r'), Buffer.alloc(2 ** 16), [] as Buffer[]];
  try {
    for (let size = 0, count; (count = readSync(pipe, buffer)) > 0;) {
      requireSize((size += count));
      chunks.push(Buffer.from(buffer.subarray(0, count)));
    }
    return Buffer.concat(chunks);
  } finally {
    closeSync(pipe);
  }
}

export function readBytes(path: string): Buffer {
  const stats = statSync(path);
  requireSize(stats.size);
  return stats.isFile() ? readFileSync(path) : readPipe(path);
}

function readStart(path: string, maxBytes: number): Buffer {
  const [file, start] = [openSync(path, 'r'), Buffer.alloc(maxBytes)];
  try {
    return start.subarray(0, readSync(file, start));
  } finally {
    closeSync(file);
  }
}

function stat(path: string): FileStat | undefined {
  const stats = statSync(path, { throwIfNoEntry: false, bigint: true });
  return (
    stats && {
      kind: stats.isFile() ? 'file' : stats.isDirectory() ? 'folder' : 'other',
      size: Number(stats.size),
      modifiedAt: Number(stats.mtimeNs) / 1e6,
      id: `${stats.dev} ${stats.ino}`,
    }
  );
}

function checkWritable(path: string): void {
  const target = behindLinks(path);
  if (existsSync(target) && statSync(target).isDirectory()) throw new UserError('it is a folder');
  if (existsSync(target) && !statSync(target).isFile()) throw new UserError('it is not an ordinary file');
  if (existsSync(target)) accessSync(target, constants.W_OK);
  accessSync(dirname(target), constants.W_OK);
}

function write(path: string, content: string | Uint8Array): void {
  checkWritable(path);
  holdSignals();
  replaceFile(path, content);
}

/** Writes a file whole or not at all, and names it in a failure. */
export function writeWhole(path: string, content: string | Uint8Array): void {
  aboutFile(path, () => write(path, content));
}

/** Does the work at once. A small file is read sooner so than through Node's pool of threads. */
function at<Result>(uri: string, work: (path: string) => Result): Promise<Result> {
  return new Promise<Result>((resolve) => resolve(work(pathOf(uri)))).catch((error: unknown) => {
    throw withPlainCause(error);
  });
}

export const disk: FileSystem = {
  stat: (uri) => at(uri, stat),
  list: (uri) =>
    at(uri, (path) =>
      readdirSync(path, { withFileTypes: true }).map((entry) => ({
        name: entry.name,
        isFolder: entry.isDirectory(),
        isFile: entry.isFile(),
        isLink: entry.isSymbolicLink(),
      })),
    ),
  read: (uri, maxBytes) => at(uri, (path) => (maxBytes === undefined ? readBytes(path) : readStart(path, maxBytes))),
  readSync: (uri) => readBytes(pathOf(uri)),
  currentFolder: () => uriOfPath('.'),
  write: (uri, content) => at(uri, (path) => write(path, content)),
  checkWritable: (uri) => at(uri, checkWritable),
  remove: (uri) => at(uri, (path) => rmSync(path)),
  createFolder: (uri) => at(uri, (path) => void mkdirSync(path, { recursive: true })),
  resolveLinks: (uri) => at(uri, (path) => URI.file(realpathSync(path)).toString()),
};
