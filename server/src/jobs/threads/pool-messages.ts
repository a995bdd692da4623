import type { MessagePort } from 'node:worker_threads';
import type { Checkpoint } from '../../models/errors';

/** Readies one thread, numbered from 0, for some work, and gives the way to do one piece of it. */
export type PoolTask<Setup, Piece, Result> = (
  setup: Setup,
  thread: number,
) => (piece: Piece, checkpoint?: Checkpoint) => Result;

export interface PoolWorkerData {
  thread: number;
  results: MessagePort;
}

/** Places in a batch's `counters`: the next piece that is free, signs of life, and 1 once the batch is given up. */
export const [NEXT_PIECE, HEARTBEATS, ABANDONED] = [0, 1, 2];

export type PoolRequest =
  | { type: 'prepare'; task: string; setup: unknown }
  | { type: 'batch'; pieces: readonly unknown[]; counters: Int32Array };

export type PoolResponse = { index: number; result: unknown } | { failure: string; isUserError: boolean };
