/** What the core needs from the place where it runs. `hosts/node` and `hosts/web` implement it. */
import type { FileSystem } from '../../protocol/file-system';
import type { Checkpoint } from '../util/errors';

export interface Host {
  files: FileSystem;
  /** Starts a worker that calls `serveTasks`. */
  startWorker(listener: WorkerListener): TaskWorker;
}

export interface WorkerListener {
  onMessage(message: unknown): void;
  /** Called if the worker fails or ends by itself. An example of a `cause` is “it ran out of memory”. */
  onEnd(cause: string): void;
}

export interface TaskWorker {
  postMessage(message: unknown): void;
  terminate(): void;
}

/** Prepares one thread, numbered from 0, for a task, and returns the function that processes one piece. */
export type PoolTask<Setup, Piece, Result> = (
  setup: Setup,
  thread: number,
) => (piece: Piece, checkpoint?: Checkpoint) => Result;

export interface BatchControl {
  checkpoint?: Checkpoint;
  /** Receives the fraction of the pieces that is done. */
  onProgress?: (fraction: number) => void;
}

/** Threads that share memory with a synchronous caller. Each thread, including the caller, takes the next free piece. */
export interface ThreadPool {
  readonly size: number;
  /** Makes the other threads run the `PoolTask` of this name. */
  prepare(task: string, setup: unknown): void;
  /** Returns the results in order. `perform` must do on this thread what the prepared task does on the others. */
  map<Piece, Result>(pieces: readonly Piece[], perform: (piece: Piece) => Result, control?: BatchControl): Result[];
  /** Ends the threads. The next batch starts new ones. */
  terminate(): void;
}

/** The threads that a job may use. A job that has none works on its own thread, with the same result. */
export interface Threads {
  /** The maximum number of threads, including the caller's. */
  count: number;
  startPool: (size: number) => ThreadPool;
}

/** Starts a pool of the `threads`. Without them, the pool is the caller's thread alone. */
export function startPool(threads?: Threads): ThreadPool {
  if (threads && threads.count > 1) return threads.startPool(threads.count);
  return {
    size: 1,
    prepare() {},
    map: (pieces, perform, { checkpoint, onProgress } = {}) =>
      pieces.map((piece, at) => {
        const result = perform(piece);
        checkpoint?.();
        onProgress?.((at + 1) / pieces.length);
        return result;
      }),
    terminate() {},
  };
}
