import { join } from 'node:path';
import { createConnection } from 'vscode-languageserver/node';
import { JobRunner } from '../jobs/job-runner';
import { serve } from './server';

// The transport comes from the arguments, as editors pass them: --stdio, --node-ipc or --socket.
const connection = createConnection();
serve(connection, new JobRunner(join(__dirname, 'worker.js')));
connection.listen();
