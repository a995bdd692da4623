// The entry for a browser: VS Code for the Web, where the extension runs in a web worker.
import { type ExtensionContext, Uri, workspace } from 'vscode';
import { activateOn } from '../activate';

export { deactivate } from '../activate';

/** The build fills this in, because the extension's files come from a web server, which cannot list a folder. */
declare const EXAMPLE_NAMES: string[];

export function activate(context: ExtensionContext): void {
  const schemes = [context.extensionUri.scheme];
  activateOn(context, {
    loadClientLibrary: () => import('./languageClient'),
    schemes,
    isStored: ({ scheme }) =>
      ['file', ...schemes, ...(workspace.workspaceFolders ?? []).map(({ uri }) => uri.scheme)].includes(scheme),
    writeFile: (uri, bytes) => workspace.fs.writeFile(uri, bytes),
    listExamples: () => Promise.resolve(EXAMPLE_NAMES),
    homeFolder: () => Uri.file('/'),
    isMac: navigator.userAgent.includes('Macintosh'),
  });
}
