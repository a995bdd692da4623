import type { Steps } from '../core/util/steps';
import { nextTurn } from '../protocol/sleep';

/**
 * Slices are short, because a request passes through the event loop several times, and each time waits for one slice of
 * every running task.
 */
const SLICE_MS = 2;

/** Runs long work on the server's own thread, without holding up requests. */
export async function inSlices<Result>(steps: Steps<Result>, signal?: AbortSignal): Promise<Result> {
  for (;;) {
    const until = performance.now() + SLICE_MS;
    do {
      const step = steps.next();
      if (step.done) return step.value;
    } while (performance.now() < until);
    await nextTurn();
    signal?.throwIfAborted();
  }
}
