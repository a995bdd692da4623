// The entry for Node: VS Code on the desktop, and remote windows.
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { env, type ExtensionContext, Uri, workspace } from 'vscode';
import { replaceFile } from '../../../server/src/hosts/node/replace-file';
import { activateOn } from '../activate';
import type { ClientLibrary } from '../platform';

export { deactivate } from '../activate';

export function activate(context: ExtensionContext): void {
  const examples = Uri.joinPath(context.extensionUri, 'examples');
  activateOn(context, {
    loadClientLibrary: () => Promise.resolve(createRequire(__filename)('./language-client.js') as ClientLibrary),
    isStored: ({ scheme }) => scheme === 'file',
    writeFile: async (uri, bytes) =>
      uri.scheme === 'file' ? replaceFile(uri.fsPath, bytes) : workspace.fs.writeFile(uri, bytes),
    listExamples: async () => (await workspace.fs.readDirectory(examples)).map(([name]) => name),
    homeFolder: () => Uri.file(homedir()),
    isMac: env.remoteName ? undefined : process.platform === 'darwin',
  });
}
