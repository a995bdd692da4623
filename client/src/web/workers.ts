import { Uri, workspace } from 'vscode';
import type { EditorRequest, Port, WorkerStart } from '../../../server/src/protocol/web-host';
import { answerFileRequest } from './files';

export interface RunningWorker {
  /** Resolves with the cause if the worker fails. */
  failure: Promise<string>;
  /** Ends the worker, and all workers that it has asked for. */
  terminate(): void;
}

/** Returns the workers' script as a blob, because VS Code starts no worker from some of the URIs of extensions. */
export async function loadScript(extensionFolder: Uri): Promise<string> {
  const bytes = await workspace.fs
    .readFile(Uri.joinPath(extensionFolder, 'dist', 'web', 'worker.js'))
    .then(undefined, () => {
      // The language client would show the stack, and VS Code hides a notification that is too tall for the window.
      throw Object.assign(new Error('Its script could not be fetched. Check the network, and try again.'), {
        stack: undefined,
      });
    });
  return URL.createObjectURL(new Blob([bytes as BlobPart], { type: 'text/javascript' }));
}

/**
 * Starts a worker and answers its requests. The server does not start its own workers, because VS Code forbids that in
 * some browsers, and each worker needs a port to the editor's files anyway.
 */
export function startWorker(script: string, role: WorkerStart['role'], main: Port): RunningWorker {
  const worker = new Worker(script, { name: `Treellis ${role}` });
  const { port1: requests, port2: editor } = new MessageChannel();
  const children = new Set<RunningWorker>();
  requests.onmessage = ({ data: request }: MessageEvent<EditorRequest>) => {
    if (request.type === 'file') return void answerFileRequest(request);
    const child = startWorker(script, 'tasks', request.main);
    children.add(child);
    void child.failure.then((cause) => request.control.postMessage(cause));
    request.control.onmessage = () => {
      children.delete(child);
      child.terminate();
      request.control.close();
    };
  };
  worker.postMessage({ role, main, editor } satisfies WorkerStart, [main, editor]);

  function terminate(): void {
    worker.terminate();
    requests.close();
    for (const child of children) child.terminate();
  }
  const failure = new Promise<string>((resolve) => {
    worker.onerror = (event) => {
      // Otherwise the error would also be raised in the extension host.
      event.preventDefault();
      terminate();
      resolve(event.message || 'its worker could not start');
    };
  });
  return { failure, terminate };
}
