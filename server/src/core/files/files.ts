import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  lstatSync,
  openSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  readSync,
  realpathSync,
  statSync,
} from 'node:fs';
import { dirname, join, normalize, resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import { formatOfName } from '../formats/detect';
import { aboutFile, FileError } from '../util/file-errors';
import { UserError } from '../util/errors';
import { replaceFile } from '../../hosts/node/replace-file';

const MAX_FILE_BYTES = 500 * 2 ** 20;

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

/**
 * Lists the files in a folder, at any depth and in a fixed order, without hidden ones. `withBrokenLinks` includes
 * broken links with the extension of one of our formats, such as git-annex leaves, so that reading them reports an
 * error. `onUnreadable` is called for each subfolder that cannot be listed, which is otherwise an error.
 */
export function filesIn(
  path: string,
  options: { withBrokenLinks?: boolean; onUnreadable?: (error: FileError) => void } = {},
): string[] {
  const { withBrokenLinks = false, onUnreadable } = options;
  function filesBelow(folder: string): string[] {
    try {
      return filesIn(folder, options);
    } catch (error) {
      if (!onUnreadable || !(error instanceof FileError)) throw error;
      onUnreadable(error);
      return [];
    }
  }
  if (!aboutFile(path, () => statSync(path).isDirectory())) return [path];
  const entries = aboutFile(path, () => readdirSync(path, { withFileTypes: true }));
  return entries
    .filter((entry) => !entry.name.startsWith('.') && entry.name !== 'node_modules')
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const child = join(path, entry.name);
      // Links to folders are not followed, since they can form a loop.
      if (entry.isDirectory()) return filesBelow(child);
      const isListed = existsSync(child) ? statSync(child).isFile() : withBrokenLinks && formatOfName(entry.name);
      return isListed ? [child] : [];
    });
}

export function filesMatching(globs: string[], root: string): string[] {
  return globSync(globs, { cwd: root, absolute: true, followSymbolicLinks: false, ignore: ['**/node_modules/**'] })
    .map(normalize)
    .sort();
}

export function refuseToReplace(target: string, inputs: readonly string[]): void {
  const existing = aboutFile(target, () => statSync(target, { throwIfNoEntry: false, bigint: true }));
  const isSame = (input: string): boolean => {
    const other = statSync(input, { throwIfNoEntry: false, bigint: true });
    return other?.ino === existing?.ino && other?.dev === existing?.dev;
  };
  if (existing && inputs.some(isSame)) throw new FileError(target, 'it is an input, so it will not be replaced');
}

/** Resolves symbolic links, including a link to a file that does not exist yet. */
function behindLinks(path: string): string {
  if (statSync(path, { throwIfNoEntry: false })) return realpathSync(path);
  if (!lstatSync(path, { throwIfNoEntry: false })) return path;
  return behindLinks(resolve(realpathSync(dirname(path)), readlinkSync(path)));
}

/**
 * Returns the file that writing to `path` would replace or create, and throws if it is not writable. Long jobs call
 * this first, so that their work is not wasted.
 */
export function writableTarget(path: string): string {
  return aboutFile(path, () => {
    const target = behindLinks(path);
    if (existsSync(target) && statSync(target).isDirectory()) throw new UserError('it is a folder');
    if (existsSync(target) && !statSync(target).isFile()) throw new UserError('it is not an ordinary file');
    if (existsSync(target)) accessSync(target, constants.W_OK);
    accessSync(dirname(target), constants.W_OK);
    return target;
  });
}

/** Writes a file atomically. An existing file keeps its permissions, and a link to it stays a link. */
export function writeWhole(path: string, content: string | Uint8Array): void {
  aboutFile(path, () =>
    replaceFile(writableTarget(path), typeof content === 'string' ? content : Buffer.from(content)),
  );
}
