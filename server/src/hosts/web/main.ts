/** The script of every web worker. The server and the tasks share most of their code, so they share one bundle. */
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser';
import { serveTasks } from '../../core/tasks/serve-tasks';
import type { LaneMessage } from '../../core/tasks/worker-messages';
import { inOrder } from '../../lsp/message-order';
import { serve } from '../../lsp/server';
import { carryingJson, type WorkerStart } from '../../protocol/web-host';
import { remoteFiles, remoteWorkers } from './editor';
import { editorFileSystem } from './files';

declare const self: { onmessage: (event: { data: WorkerStart }) => void };

self.onmessage = ({ data: { role, main, editor } }) => {
  const files = editorFileSystem(remoteFiles(editor));
  if (role === 'tasks') {
    const handle = serveTasks({ files, post: (message) => main.postMessage(message) });
    main.onmessage = ({ data }: { data: LaneMessage }) => handle(data);
    return;
  }
  const port = carryingJson(main);
  const connection = createConnection(new BrowserMessageReader(port), new BrowserMessageWriter(port), {
    messageStrategy: inOrder(),
  });
  // The extension turns each link to this page into a command that opens its own copy.
  serve(connection, { files, startWorker: remoteWorkers(editor) }, { diagnosticsPage: 'treellis:/diagnostics.md' });
  connection.listen();
};
