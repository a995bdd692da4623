import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { createConnection } from 'vscode-languageserver/node';
import { JobRunner } from '../../core/tasks/job-runner';
import { serve } from '../../lsp/server';

// V8 would let a heap grow to four times what it holds before collecting, and ours holds whole corpora.
setFlagsFromString('--heap-growing-percent=40');

// The transport comes from the arguments, as editors pass them: --stdio, --node-ipc or --socket.
const connection = createConnection();
serve(connection, new JobRunner(join(__dirname, 'worker.js')));
connection.listen();
