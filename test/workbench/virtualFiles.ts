// A web extension for tests: a file system of its own scheme, whose files the site keeps. Like many such file systems,
// it has no search provider. The scheme `locked` shows the same files read-only.
import {
  Disposable,
  EventEmitter,
  type ExtensionContext,
  FileChangeType,
  type FileChangeEvent,
  FileSystemError,
  type FileSystemProvider,
  type Uri,
  workspace,
} from 'vscode';

const FAILURES = {
  ENOENT: FileSystemError.FileNotFound,
  ENOTDIR: FileSystemError.FileNotADirectory,
  EISDIR: FileSystemError.FileIsADirectory,
  EEXIST: FileSystemError.FileExists,
};

export function activate({ extensionUri }: ExtensionContext): void {
  const changes = new EventEmitter<FileChangeEvent[]>();

  async function ask(operation: string, uri: Uri, body?: Uint8Array | string): Promise<Response> {
    const address = `${extensionUri.toString()}/../files?${new URLSearchParams({ operation, path: uri.path })}`;
    const response = await fetch(address, { method: 'POST', body });
    if (response.ok) return response;
    throw (FAILURES[await response.text()] ?? FileSystemError.Unavailable)(uri);
  }

  const provider: FileSystemProvider = {
    onDidChangeFile: changes.event,
    watch: () => new Disposable(() => {}),
    stat: async (uri) => (await ask('stat', uri)).json(),
    readDirectory: async (uri) => (await ask('list', uri)).json(),
    readFile: async (uri) => new Uint8Array(await (await ask('read', uri)).arrayBuffer()),
    async writeFile(uri, content) {
      const existed = await (await ask('write', uri, content)).json();
      changes.fire([{ uri, type: existed ? FileChangeType.Changed : FileChangeType.Created }]);
    },
    async createDirectory(uri) {
      await ask('createFolder', uri);
      changes.fire([{ uri, type: FileChangeType.Created }]);
    },
    async delete(uri) {
      await ask('remove', uri);
      changes.fire([{ uri, type: FileChangeType.Deleted }]);
    },
    async rename(uri, target) {
      await ask('rename', uri, target.path);
      changes.fire([
        { uri, type: FileChangeType.Deleted },
        { uri: target, type: FileChangeType.Created },
      ]);
    },
  };
  workspace.registerFileSystemProvider('virtual', provider, { isCaseSensitive: true });
  workspace.registerFileSystemProvider('locked', provider, { isCaseSensitive: true, isReadonly: true });
}
