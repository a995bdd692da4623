import { setTimeout as delay } from 'node:timers/promises';

/** Generous, because it is only ever reached by a failure, and the machine may be busy. */
export const PATIENCE_MS = 45_000;
const POLL_MS = 50;

/** Repeats `check` until it no longer throws, and fails with its last error. */
export async function eventually<Result>(check: () => Result | PromiseLike<Result>): Promise<Result> {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await delay(POLL_MS);
    }
  }
}
