// The library is bundled separately: it is three quarters of the client's code, and most windows never start the
// server.
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import type { ClientLibrary } from '../platform';

export { CloseAction, RevealOutputChannelOn, State } from 'vscode-languageclient/node';

export const createClient: ClientLibrary['createClient'] = (context, id, name, options) => {
  const server = { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.ipc };
  return new LanguageClient(id, name, server, options);
};
