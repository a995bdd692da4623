import { parentPort, workerData } from 'node:worker_threads';
import { emTrade, parsingTrade } from '../latent/trades';
import { ABANDONED, BEATS, NEXT, type CrewOrder, type CrewReport, type CrewStart, type Trade } from './crew-messages';

const TRADES = { em: emTrade, parsing: parsingTrade };
export type TradeName = keyof typeof TRADES;

const { thread, results } = workerData as CrewStart;
let perform: ReturnType<Trade<unknown, unknown, unknown>>;

function work(pieces: readonly unknown[], counters: Int32Array): void {
  function checkpoint(): void {
    Atomics.add(counters, BEATS, 1);
    if (Atomics.load(counters, ABANDONED)) throw new Error('Abandoned');
  }
  for (let index; (index = Atomics.add(counters, NEXT, 1)) < pieces.length;) {
    try {
      results.postMessage({ index, result: perform(pieces[index], checkpoint) } satisfies CrewReport);
    } catch (error) {
      return results.postMessage({ failure: String(error) } satisfies CrewReport);
    } finally {
      Atomics.add(counters, BEATS, 1);
      Atomics.notify(counters, BEATS);
    }
  }
}

parentPort!.on('message', (order: CrewOrder) => {
  if (order.type === 'batch') work(order.pieces, order.counters);
  else perform = (TRADES[order.trade as TradeName] as Trade<unknown, unknown, unknown>)(order.setup, thread);
});
