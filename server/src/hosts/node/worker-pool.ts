import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import type { BatchControl, ThreadPool, Threads } from '../../core/interfaces/host';
import { UserError } from '../../core/util/errors';
import {
  ABANDONED,
  HEARTBEATS,
  NEXT_PIECE,
  type PoolRequest,
  type PoolResponse,
  type PoolWorkerData,
} from './pool-messages';

const WAIT_MS = 100;
/** A blocked caller cannot receive a worker's exit event, so a minute without a heartbeat counts as a failure. */
const MAX_SILENT_WAITS = 600;
const MAX_THREADS = 32;

/** Node's threads for a job. `threadFile` is a bundle that calls `servePool`. Without one, the caller does all the work. */
export function nodeThreads(count = availableParallelism(), threadFile = join(__dirname, 'pool.js')): Threads {
  return {
    count: existsSync(threadFile) ? Math.min(count, MAX_THREADS) : 1,
    startPool: (size) => new WorkerPool(size, threadFile),
  };
}

class WorkerPool implements ThreadPool {
  private workers: { worker: Worker; results: MessagePort }[] = [];
  private preparation?: PoolRequest;

  constructor(
    readonly size: number,
    private readonly threadFile: string,
  ) {}

  prepare(task: string, setup: unknown): void {
    this.preparation = { type: 'prepare', task, setup };
    for (const { worker } of this.workers) worker.postMessage(this.preparation);
  }

  map<Piece, Result>(
    pieces: readonly Piece[],
    perform: (piece: Piece) => Result,
    { checkpoint, onProgress }: BatchControl = {},
  ): Result[] {
    while (this.workers.length < this.size - 1) this.start();
    const counters = new Int32Array(new SharedArrayBuffer(12));
    for (const { worker } of this.workers)
      worker.postMessage({ type: 'batch', pieces, counters } satisfies PoolRequest);
    const results = new Array<Result>(pieces.length);
    try {
      for (let done = 0, silentWaits = 0; done < pieces.length;) {
        const heartbeats = Atomics.load(counters, HEARTBEATS);
        const index = Atomics.add(counters, NEXT_PIECE, 1);
        const before = done;
        if (index < pieces.length) {
          results[index] = perform(pieces[index]);
          done++;
        }
        done += this.collect(results);
        checkpoint?.();
        onProgress?.(done / pieces.length);
        if (done > before) continue;
        silentWaits = Atomics.wait(counters, HEARTBEATS, heartbeats, WAIT_MS) === 'timed-out' ? silentWaits + 1 : 0;
        if (silentWaits > MAX_SILENT_WAITS) throw new UserError('a thread stopped, perhaps for want of memory');
      }
    } catch (error) {
      Atomics.store(counters, ABANDONED, 1);
      this.terminate();
      throw error;
    }
    return results;
  }

  terminate(): void {
    for (const { worker } of this.workers) void worker.terminate();
    this.workers = [];
  }

  private start(): void {
    const { port1, port2 } = new MessageChannel();
    const workerData: PoolWorkerData = { thread: this.workers.length + 1, results: port2 };
    const resourceLimits = { maxYoungGenerationSizeMb: 16 };
    // A worker's standard error is not shown, since the caller has already printed the same warnings.
    const worker = new Worker(this.threadFile, { workerData, transferList: [port2], resourceLimits, stderr: true });
    // A worker that fails to start takes no piece, and `map` reports any other failure.
    worker.on('error', () => {}).unref();
    worker.postMessage(this.preparation);
    this.workers.push({ worker, results: port1 });
  }

  private collect(results: unknown[]): number {
    let count = 0;
    for (const thread of this.workers) {
      for (let received; (received = receiveMessageOnPort(thread.results)); count++) {
        const response = received.message as PoolResponse;
        if ('failure' in response) throw new (response.isUserError ? UserError : Error)(response.failure);
        results[response.index] = response.result;
      }
    }
    return count;
  }
}
