import { setImmediate as nextTurn } from 'node:timers/promises';
import { isMainThread } from 'node:worker_threads';

export const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

let release: Promise<void> | undefined;

/** Delays any signal that would end the process until this thread is next idle. */
export function holdSignals(): void {
  if (!isMainThread || release) return;
  let received: NodeJS.Signals | undefined;
  const note = (signal: NodeJS.Signals): void => void (received = signal);
  const held = ENDING_SIGNALS.filter((signal) => process.listenerCount(signal) === 0);
  for (const signal of held) process.on(signal, note);
  release = (async () => {
    // Signals are delivered between two turns of the event loop.
    await nextTurn();
    await nextTurn();
    for (const signal of held) process.off(signal, note);
    release = undefined;
    if (received) process.kill(process.pid, received);
  })();
}

/** Resolves when signals work again. Work that follows a save must await this, or it would delay Ctrl-C. */
export const signalsReleased = (): Promise<void> => release ?? Promise.resolve();
