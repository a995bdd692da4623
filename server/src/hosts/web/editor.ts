/** What a worker asks of the extension, which alone can reach the editor's files and start workers. */
import type { Host } from '../../core/interfaces/host';
import type { EditorFiles, EditorRequest, FileAnswer, Port } from '../../protocol/web-host';

declare const MessageChannel: new () => { port1: Port; port2: Port };

/** A failure of the editor's file system. An example of a `code` is `FileNotFound`. */
export class EditorFailure extends Error {
  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export function remoteFiles(editor: Port): EditorFiles {
  const remote =
    (method: keyof EditorFiles) =>
    (...args: unknown[]): Promise<never> =>
      new Promise((resolve, reject) => {
        const { port1: answers, port2: reply } = new MessageChannel();
        answers.onmessage = ({ data }: { data: FileAnswer }) => {
          answers.close();
          if ('result' in data) resolve(data.result as never);
          else reject(new EditorFailure(data.failure.code, data.failure.message));
        };
        editor.postMessage({ type: 'file', method, args, reply } satisfies EditorRequest, [reply]);
      });
  return {
    stat: remote('stat'),
    readDirectory: remote('readDirectory'),
    readFile: remote('readFile'),
    writeFile: remote('writeFile'),
    delete: remote('delete'),
    createDirectory: remote('createDirectory'),
    isWritable: remote('isWritable'),
  };
}

export function remoteWorkers(editor: Port): Host['startWorker'] {
  return (listener) => {
    const [tasks, life] = [new MessageChannel(), new MessageChannel()];
    tasks.port1.onmessage = ({ data }: { data: unknown }) => listener.onMessage(data);
    life.port1.onmessage = ({ data: cause }: { data: string }) => listener.onEnd(cause);
    const [main, control] = [tasks.port2, life.port2];
    editor.postMessage({ type: 'worker', main, control } satisfies EditorRequest, [main, control]);
    return {
      postMessage: (message) => tasks.port1.postMessage(message),
      terminate() {
        life.port1.postMessage('terminate');
        tasks.port1.close();
      },
    };
  };
}
