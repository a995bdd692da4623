import { homedir } from 'node:os';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { createConnection } from 'vscode-languageserver/node';
import { inOrder } from '../../lsp/message-order';
import { serve } from '../../lsp/server';
import { uriOfPath } from './disk';
import { findProject } from './find-project';
import { nodeHost } from './host';

// V8 would let a heap grow to four times what it holds before collecting, and ours holds whole corpora.
setFlagsFromString('--heap-growing-percent=40');

const { XDG_STATE_HOME, LOCALAPPDATA } = process.env;
// The transport comes from the arguments, as editors pass them: --stdio, --node-ipc or --socket.
const connection = createConnection({ messageStrategy: inOrder() });
const server = serve(connection, nodeHost(join(__dirname, 'worker.js')), {
  // The manual lies beside the folder of the bundles, in the extension and in the npm package.
  diagnosticsPage: uriOfPath(join(__dirname, '..', 'docs', 'diagnostics.md')),
  storageUri: uriOfPath(join(XDG_STATE_HOME ?? LOCALAPPDATA ?? join(homedir(), '.local', 'state'), 'treellis')),
  findProject,
});

// An editor may end the connection without a shutdown request. The library then calls `process.exit`, and a listener
// to that could not wait for the marks to be stored.
const exit = process.exit.bind(process);
process.exit = (code) => void server.storeMarks().finally(() => exit(code)) as never;
connection.listen();
