import { folderOf, nameOf } from '../../core/files/file-uris';
import { UserError } from '../../core/util/errors';
import { CAUSES } from '../../core/util/file-errors';
import type { FileStat, FileSystem } from '../../protocol/file-system';
import type { EditorFiles } from '../../protocol/web-host';
import { EditorFailure } from './editor';

/** The bits of VS Code's `FileType`, and of its `FilePermission`. */
const [FILE, FOLDER, READ_ONLY] = [1, 2, 1];

const CAUSES_BY_CODE: Readonly<Record<string, string>> = {
  FileNotFound: CAUSES.ENOENT,
  FileNotADirectory: CAUSES.ENOTDIR,
  FileIsADirectory: CAUSES.EISDIR,
  NoPermissions: CAUSES.EACCES,
  Unavailable: 'its file system is not available',
};

const causeOf = ({ code, message }: EditorFailure): string => CAUSES_BY_CODE[code] ?? message;

function withPlainCause<Result>(work: Promise<Result>): Promise<Result> {
  return work.catch((error: unknown) => {
    throw error instanceof EditorFailure ? new UserError(causeOf(error)) : error;
  });
}

const isOnWebServer = (uri: string): boolean => /^https?:/.test(uri);

/** The editor's file systems, with the same failures as a disk. */
export function editorFileSystem(editor: EditorFiles): FileSystem {
  /** For a web server, which holds the bundled examples, VS Code says that every file exists and is empty. */
  async function statByReading(uri: string): Promise<FileStat | undefined> {
    // No example is hidden, so the web server is not asked for a list of unreviewed sentences in each of its folders.
    if (nameOf(uri).startsWith('.')) return undefined;
    const bytes = await editor.readFile(uri).catch(() => undefined);
    return bytes && { kind: 'file', size: bytes.length, modifiedAt: 0 };
  }

  async function stat(uri: string): Promise<(FileStat & { isReadOnly?: boolean }) | undefined> {
    if (isOnWebServer(uri)) return statByReading(uri);
    try {
      const { type, size, mtime, permissions = 0 } = await editor.stat(uri);
      const kind = type & FOLDER ? 'folder' : type & FILE ? 'file' : 'other';
      return { kind, size, modifiedAt: mtime, isReadOnly: (permissions & READ_ONLY) !== 0 };
    } catch (error) {
      if (error instanceof EditorFailure && causeOf(error) === CAUSES.ENOENT) return undefined;
      throw error;
    }
  }

  async function checkWritable(uri: string): Promise<void> {
    if (!(await editor.isWritable(uri))) throw new UserError(CAUSES.EROFS);
    const existing = await stat(uri);
    if (existing?.kind === 'folder') throw new UserError(CAUSES.EISDIR);
    if (existing?.isReadOnly) throw new UserError(CAUSES.EACCES);
    // The editor would create a missing folder, and so hide a mistyped name.
    if (!existing && (await stat(folderOf(uri)))?.kind !== 'folder') throw new UserError(CAUSES.ENOENT);
  }

  async function write(uri: string, content: string | Uint8Array): Promise<void> {
    await checkWritable(uri);
    await editor.writeFile(uri, typeof content === 'string' ? new TextEncoder().encode(content) : content);
  }

  return {
    stat: (uri) => withPlainCause(stat(uri)),
    list: async (uri) =>
      (await withPlainCause(editor.readDirectory(uri))).map(([name, type]) => ({
        name,
        isFolder: type === FOLDER,
        isFile: type === FILE,
      })),
    read: (uri, maxBytes) => withPlainCause(editor.readFile(uri, maxBytes)),
    write: (uri, content) => withPlainCause(write(uri, content)),
    checkWritable: (uri) => withPlainCause(checkWritable(uri)),
    remove: (uri) => withPlainCause(editor.delete(uri)),
    createFolder: (uri) => withPlainCause(editor.createDirectory(uri)),
    resolveLinks: (uri) => Promise.resolve(uri),
  };
}
