import { FileSystemError, Uri, workspace } from 'vscode';
import type { EditorFiles, FileAnswer, FileRequest } from '../../../server/src/protocol/web-host';

const FILES: EditorFiles = {
  async stat(uri) {
    // The result may be an instance of any class, and a message carries only plain data.
    const { type, size, mtime, permissions } = await workspace.fs.stat(Uri.parse(uri));
    return { type, size, mtime, permissions };
  },
  readDirectory: async (uri) => workspace.fs.readDirectory(Uri.parse(uri)),
  async readFile(uri, maxBytes) {
    const bytes = await workspace.fs.readFile(Uri.parse(uri));
    return maxBytes === undefined ? bytes : bytes.slice(0, maxBytes);
  },
  writeFile: async (uri, bytes) => workspace.fs.writeFile(Uri.parse(uri), bytes),
  delete: async (uri) => workspace.fs.delete(Uri.parse(uri)),
  createDirectory: async (uri) => workspace.fs.createDirectory(Uri.parse(uri)),
  isWritable: (uri) => Promise.resolve(workspace.fs.isWritableFileSystem(Uri.parse(uri).scheme) !== false),
};

export async function answerFileRequest({ method, args, reply }: FileRequest): Promise<void> {
  try {
    const result = await (FILES[method] as (...all: unknown[]) => Promise<unknown>)(...args);
    reply.postMessage({ result } satisfies FileAnswer);
  } catch (error) {
    const code = error instanceof FileSystemError ? error.code : 'Unknown';
    const message = error instanceof Error ? error.message : String(error);
    reply.postMessage({ failure: { code, message } } satisfies FileAnswer);
  }
}
