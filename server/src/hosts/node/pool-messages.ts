import type { MessagePort } from 'node:worker_threads';

export interface PoolWorkerData {
  thread: number;
  results: MessagePort;
}

/**
 * The indices in a batch's shared `counters`: the next piece that no thread has taken, a count that rises while the
 * workers are alive, and a flag that is 1 once the batch is abandoned.
 */
export const [NEXT_PIECE, HEARTBEATS, ABANDONED] = [0, 1, 2];

export type PoolRequest =
  | { type: 'prepare'; task: string; setup: unknown }
  | { type: 'batch'; pieces: readonly unknown[]; counters: Int32Array };

export type PoolResponse = { index: number; result: unknown } | { failure: string; isUserError: boolean };
