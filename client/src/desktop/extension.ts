// The entry for Node: VS Code on the desktop, and remote windows.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { writeFile } from 'atomically';
import { env, type ExtensionContext, Uri, workspace } from 'vscode';
import { activateOn } from '../activate';
import type { ClientLibrary } from '../platform';

export { deactivate } from '../activate';

function writeToDisk(uri: Uri, bytes: Uint8Array): Promise<void> {
  // On a full disk, the library's own write would treat a partly written file as complete.
  return writeFile(uri.fsPath, undefined, { tmpCreated: (draft) => writeFileSync(draft, bytes) });
}

export function activate(context: ExtensionContext): void {
  const examples = Uri.joinPath(context.extensionUri, 'examples');
  activateOn(context, {
    loadClientLibrary: () => Promise.resolve(createRequire(__filename)('./language-client.js') as ClientLibrary),
    isStored: ({ scheme }) => scheme === 'file',
    writeFile: (uri, bytes) => (uri.scheme === 'file' ? writeToDisk(uri, bytes) : workspace.fs.writeFile(uri, bytes)),
    listExamples: async () => (await workspace.fs.readDirectory(examples)).map(([name]) => name),
    homeFolder: () => Uri.file(homedir()),
    isMac: env.remoteName ? undefined : process.platform === 'darwin',
  });
}
