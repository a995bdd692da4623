/** The messages between the extension and its web workers, in VS Code for the Web. */

/** The part of a browser's `MessagePort` that we use. */
export interface Port {
  postMessage(message: unknown, transfer?: object[]): void;
  onmessage: ((event: never) => void) | null;
  close(): void;
}

/** The first and only message that the extension posts to a worker itself. */
export interface WorkerStart {
  role: 'server' | 'tasks';
  /** Carries LSP to the server, or the server's tasks to another worker. */
  main: Port;
  /** Takes an `EditorRequest`. */
  editor: Port;
}

/** VS Code's `workspace.fs`, with URIs as strings. */
export interface EditorFiles {
  stat(uri: string): Promise<{ type: number; size: number; mtime: number; permissions?: number }>;
  readDirectory(uri: string): Promise<[name: string, type: number][]>;
  readFile(uri: string, maxBytes?: number): Promise<Uint8Array>;
  writeFile(uri: string, bytes: Uint8Array): Promise<void>;
  delete(uri: string): Promise<void>;
  createDirectory(uri: string): Promise<void>;
  /** Whether the file system of this URI can be written at all. */
  isWritable(uri: string): Promise<boolean>;
}

export interface FileRequest {
  type: 'file';
  method: keyof EditorFiles;
  args: unknown[];
  /** Receives one `FileAnswer`. */
  reply: Port;
}

/** The `code` of a failure is that of VS Code's `FileSystemError`, such as `FileNotFound`. */
export type FileAnswer = { result: unknown } | { failure: { code: string; message: string } };

interface WorkerRequest {
  type: 'worker';
  main: Port;
  /** Any message from the server ends the worker. A message to the server is the cause of the worker's failure. */
  control: Port;
}

export type EditorRequest = FileRequest | WorkerRequest;

/**
 * Wraps a port for LSP so that its messages travel as JSON, as on every other transport. A browser's own copying would
 * ignore `toJSON`, and fail on a function.
 */
export function carryingJson(port: Port): object {
  return {
    postMessage: (message: unknown) => port.postMessage(JSON.stringify(message)),
    set onmessage(listener: (event: { data: unknown }) => void) {
      port.onmessage = ({ data }: { data: string }) => listener({ data: JSON.parse(data) });
    },
    // The library listens for errors, which a port never reports.
    addEventListener: () => {},
  };
}
