import { parentPort, workerData } from 'node:worker_threads';
import { UserError, type Checkpoint } from '../../models/errors';
import {
  ABANDONED,
  BEATS,
  NEXT,
  type PoolRequest,
  type PoolResponse,
  type PoolWorkerData,
  type PoolTask,
} from './pool-messages';

type Perform = (piece: never, checkpoint: Checkpoint) => unknown;

function work(perform: Perform, pieces: readonly unknown[], counters: Int32Array): void {
  const { results } = workerData as PoolWorkerData;
  function checkpoint(): void {
    Atomics.add(counters, BEATS, 1);
    if (Atomics.load(counters, ABANDONED)) throw new Error('Abandoned');
  }
  for (let index: number; (index = Atomics.add(counters, NEXT, 1)) < pieces.length;) {
    try {
      results.postMessage({ index, result: perform(pieces[index] as never, checkpoint) } satisfies PoolResponse);
    } catch (error) {
      const isUsers = error instanceof UserError;
      return results.postMessage({ failure: isUsers ? error.message : String(error), isUsers } satisfies PoolResponse);
    } finally {
      Atomics.add(counters, BEATS, 1);
      Atomics.notify(counters, BEATS);
    }
  }
}

/** Makes this thread one of a `WorkerPool`, which names the task to prepare for. */
export function servePool(tasks: Record<string, PoolTask<never, never, unknown>>): void {
  let perform: Perform;
  parentPort!.on('message', (order: PoolRequest) => {
    if (order.type === 'batch') work(perform, order.pieces, order.counters);
    else perform = tasks[order.task](order.setup as never, (workerData as PoolWorkerData).thread);
  });
}
