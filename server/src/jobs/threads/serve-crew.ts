import { parentPort, workerData } from 'node:worker_threads';
import { UserError, type Checkpoint } from '../../models/errors';
import { ABANDONED, BEATS, NEXT, type CrewOrder, type CrewReport, type CrewStart, type Trade } from './crew-messages';

type Perform = (piece: never, checkpoint: Checkpoint) => unknown;

function work(perform: Perform, pieces: readonly unknown[], counters: Int32Array): void {
  const { results } = workerData as CrewStart;
  function checkpoint(): void {
    Atomics.add(counters, BEATS, 1);
    if (Atomics.load(counters, ABANDONED)) throw new Error('Abandoned');
  }
  for (let index: number; (index = Atomics.add(counters, NEXT, 1)) < pieces.length;) {
    try {
      results.postMessage({ index, result: perform(pieces[index] as never, checkpoint) } satisfies CrewReport);
    } catch (error) {
      const isUsers = error instanceof UserError;
      return results.postMessage({ failure: isUsers ? error.message : String(error), isUsers } satisfies CrewReport);
    } finally {
      Atomics.add(counters, BEATS, 1);
      Atomics.notify(counters, BEATS);
    }
  }
}

/** Makes this thread one of a `Crew`, which hires it by the name of a trade. */
export function serveCrew(trades: Record<string, Trade<never, never, unknown>>): void {
  let perform: Perform;
  parentPort!.on('message', (order: CrewOrder) => {
    if (order.type === 'batch') work(perform, order.pieces, order.counters);
    else perform = trades[order.trade](order.setup as never, (workerData as CrewStart).thread);
  });
}
