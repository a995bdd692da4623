import { parentPort, workerData } from 'node:worker_threads';
import { UserError, type Checkpoint } from '../../core/util/errors';
import {
  ABANDONED,
  HEARTBEATS,
  NEXT_PIECE,
  type PoolRequest,
  type PoolResponse,
  type PoolWorkerData,
} from './pool-messages';

type Perform = (piece: never, checkpoint: Checkpoint) => unknown;

function work(perform: Perform, pieces: readonly unknown[], counters: Int32Array): void {
  const { results } = workerData as PoolWorkerData;
  function checkpoint(): void {
    Atomics.add(counters, HEARTBEATS, 1);
    if (Atomics.load(counters, ABANDONED)) throw new Error('Abandoned');
  }
  for (let index: number; (index = Atomics.add(counters, NEXT_PIECE, 1)) < pieces.length;) {
    try {
      results.postMessage({ index, result: perform(pieces[index] as never, checkpoint) } satisfies PoolResponse);
    } catch (error) {
      const isUserError = error instanceof UserError;
      return results.postMessage({
        failure: isUserError ? error.message : String(error),
        isUserError,
      } satisfies PoolResponse);
    } finally {
      Atomics.add(counters, HEARTBEATS, 1);
      Atomics.notify(counters, HEARTBEATS);
    }
  }
}

/** Runs this thread as a worker of a `WorkerPool`. The pool's `prepare` chooses one of `tasks` by name. */
export function servePool(tasks: Record<string, (setup: never, thread: number) => Perform | Promise<Perform>>): void {
  let prepared: Promise<Perform>;
  parentPort!.on('message', (request: PoolRequest) => {
    if (request.type === 'batch') void prepared.then((perform) => work(perform, request.pieces, request.counters));
    else prepared = Promise.resolve(tasks[request.task](request.setup as never, (workerData as PoolWorkerData).thread));
  });
}
