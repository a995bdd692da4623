import { Worker } from 'node:worker_threads';
import { UserError } from '../util/errors';
import type { Progress } from '../../protocol/notifications';
import type { Verb } from '../../protocol/request-parts';
import type { Settings } from '../../protocol/settings';
import type { ModelContent } from '../sources/source';
import type { TaskInput, TaskName, TaskResult } from './tasks';
import { CANCELLED, STOPPED, type TaskMessage, type WorkerMessage } from './worker-messages';

/** If a cancelled task reaches no checkpoint within this time, its worker is ended, with its cached models. */
const CANCEL_GRACE_MS = 1500;

/** A small young generation keeps the worker's resident memory near what it really uses. */
const WORKER_LIMITS = { maxYoungGenerationSizeMb: 16, maxOldGenerationSizeMb: 4096 };

export type ModelReference = TaskMessage['model'] & { content: () => ModelContent };

export interface JobControl {
  signal?: AbortSignal;
  /** Aborting this signal asks the job for its best result so far. */
  stop?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

export interface Job<Name extends TaskName> extends JobControl {
  name: Name;
  input: TaskInput<Name>;
  model: ModelReference;
  verb: Verb;
  settings: Settings;
}

/** Runs jobs one after another in a worker thread, which keeps its models between them. */
export class WorkerLane {
  private worker?: Worker;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly workerFile: string) {}

  run<Name extends TaskName>(job: Job<Name>): Promise<TaskResult<Name>> {
    const turn = this.queue.then(() => this.perform(job));
    this.queue = turn.catch(() => {});
    // The promise rejects as soon as the job is cancelled, while the lane still waits for the worker to stop.
    return new Promise((resolve, reject) => {
      job.signal?.addEventListener('abort', () => reject(job.signal?.reason as Error), { once: true });
      turn.then((result) => resolve(result as TaskResult<Name>), reject);
    });
  }

  close(): void {
    void this.worker?.terminate();
    this.worker = undefined;
  }

  /** Closes the lane after its last job. A cancelled job can reach its checkpoint first, so no save is cut off. */
  closeWhenIdle(): void {
    void this.queue.then(() => this.close());
  }

  private start(): Worker {
    const worker = new Worker(this.workerFile, { resourceLimits: WORKER_LIMITS });
    const forget = (): void => {
      if (this.worker === worker) this.worker = undefined;
    };
    return worker.on('error', forget).on('exit', forget);
  }

  private perform({ name, input, model, verb, settings, signal, stop, onProgress }: Job<TaskName>): Promise<unknown> {
    signal?.throwIfAborted();
    const worker = (this.worker ??= this.start());
    const cancelled = new Int32Array(new SharedArrayBuffer(4));
    const { content, ...identity } = model;
    const task: TaskMessage = { type: 'task', name, input, verb, settings, model: identity, cancelled };

    let deadline: NodeJS.Timeout | undefined;
    const cancel = (): void => {
      Atomics.store(cancelled, 0, CANCELLED);
      deadline = setTimeout(() => this.close(), CANCEL_GRACE_MS);
    };
    const listening = new AbortController();
    signal?.addEventListener('abort', cancel, { signal: listening.signal });

    const askToStop = (): void => void Atomics.compareExchange(cancelled, 0, 0, STOPPED);
    if (stop?.aborted) askToStop();
    stop?.addEventListener('abort', askToStop, { signal: listening.signal });

    return new Promise((resolve, reject) => {
      // The text may be gone by now, and an exception in a listener would end the server.
      const sendContent = (): void => {
        try {
          worker.postMessage({ ...task, content: content() });
        } catch (error) {
          reject(error instanceof Error ? error : new Error(String(error)));
        }
      };
      const onMessage = (message: WorkerMessage): void => {
        if (message.type === 'progress') onProgress?.(message.progress);
        else if (message.type === 'needsContent') sendContent();
        else if (message.type === 'result') resolve(message.result);
        else reject(new UserError(message.message));
      };
      const onError = (error: NodeJS.ErrnoException): void => {
        const cause = error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'it ran out of memory' : error.message;
        reject(new UserError(`The job on ${model.name} stopped: ${cause}.`));
      };
      const onExit = (): void => onError(new Error('its worker ended'));
      worker.on('message', onMessage).on('error', onError).on('exit', onExit).postMessage(task);
      listening.signal.onabort = () => worker.off('message', onMessage).off('error', onError).off('exit', onExit);
    }).finally(() => {
      listening.abort();
      clearTimeout(deadline);
    });
  }
}
