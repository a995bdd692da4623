import { Worker } from 'node:worker_threads';
import type { Host } from '../../core/interfaces/host';
import { disk } from './disk';

/** A small young generation keeps a worker's resident memory near what it really uses. */
const WORKER_LIMITS = { maxYoungGenerationSizeMb: 16, maxOldGenerationSizeMb: 4096 };

/** The disk and Node's worker threads. `workerFile` is the bundle of `worker-main.ts`. */
export function nodeHost(workerFile: string): Host {
  return {
    files: disk,
    startWorker(listener) {
      const worker = new Worker(workerFile, { resourceLimits: WORKER_LIMITS })
        .on('message', (message) => listener.onMessage(message))
        .on('error', ({ code, message }: NodeJS.ErrnoException) =>
          listener.onEnd(code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'it ran out of memory' : message),
        )
        .on('exit', () => listener.onEnd('its worker ended'));
      return { postMessage: (message) => worker.postMessage(message), terminate: () => void worker.terminate() };
    },
  };
}
