import type { ExtensionContext, Uri } from 'vscode';
import type * as lsp from 'vscode-languageclient';

/** The language client's library, which is loaded only when the server is needed. */
export interface ClientLibrary extends Pick<typeof lsp, 'CloseAction' | 'RevealOutputChannelOn' | 'State'> {
  createClient: (
    context: ExtensionContext,
    id: string,
    name: string,
    options: lsp.LanguageClientOptions,
  ) => lsp.BaseLanguageClient;
}

/** All that differs between Node and a browser. The entries in `desktop` and `web` implement it. */
export interface Platform {
  loadClientLibrary(): Promise<ClientLibrary>;
  /** Tells the server which schemes it can read besides `file`. */
  schemes?: string[];
  /** Whether the server can read and write this file itself. Of other documents, it knows only the editor's text. */
  isStored(uri: Uri): boolean;
  /** Writes all of the bytes or nothing. */
  writeFile(uri: Uri, bytes: Uint8Array): Thenable<void>;
  /** The names of the bundled examples. */
  listExamples(): Promise<string[]>;
  /** The place where a save dialog starts in a window without a folder. */
  homeFolder(): Uri;
  /** Whether the keyboard is a Mac's. It is `undefined` if the extension runs on another machine. */
  isMac: boolean | undefined;
}

/** It is set at activation, before anything else runs. */
export let platform: Platform;

export function setPlatform(current: Platform): void {
  platform = current;
}
