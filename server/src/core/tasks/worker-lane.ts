import type { Progress } from '../../protocol/notifications';
import { oneAtATime } from '../../protocol/queue';
import type { Verb } from '../../protocol/request-parts';
import type { Settings } from '../../protocol/settings';
import type { Host, TaskWorker, WorkerListener } from '../interfaces/host';
import type { ModelContent } from '../sources/source';
import { UserError } from '../util/errors';
import type { TaskInput, TaskName, TaskResult } from './tasks';
import { CANCELLED, STOPPED, type LaneMessage, type TaskMessage, type WorkerMessage } from './worker-messages';

/** If a cancelled task reaches no checkpoint within this time, its worker is ended, with its cached models. */
const CANCEL_GRACE_MS = 1500;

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

/** Runs jobs one after another in a worker, which keeps its models between them. */
export class WorkerLane {
  private worker?: TaskWorker;
  /** The listener of the job that is running. */
  private listener?: WorkerListener;
  private readonly queue = oneAtATime();

  constructor(private readonly host: Host) {}

  run<Name extends TaskName>(job: Job<Name>): Promise<TaskResult<Name>> {
    const turn = this.queue(() => this.perform(job));
    // The promise rejects as soon as the job is cancelled, while the lane still waits for the worker to stop.
    return new Promise((resolve, reject) => {
      job.signal?.addEventListener('abort', () => reject(job.signal?.reason as Error), { once: true });
      turn.then((result) => resolve(result as TaskResult<Name>), reject);
    });
  }

  close(cause = 'its worker ended'): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.listener?.onEnd(cause);
  }

  /** Closes the lane after its last job. A cancelled job can reach its checkpoint first, so no save is cut off. */
  closeWhenIdle(): void {
    void this.queue(() => Promise.resolve(this.close()));
  }

  private start(): TaskWorker {
    // A worker that has been replaced may still report its end.
    const worker: TaskWorker = this.host.startWorker({
      onMessage: (message) => this.worker === worker && this.listener?.onMessage(message),
      onEnd: (cause) => this.worker === worker && this.close(cause),
    });
    return worker;
  }

  private perform({ name, input, model, verb, settings, signal, stop, onProgress }: Job<TaskName>): Promise<unknown> {
    signal?.throwIfAborted();
    const worker = (this.worker ??= this.start());
    const sharesMemory = typeof SharedArrayBuffer === 'function';
    const flag = new Int32Array(sharesMemory ? new SharedArrayBuffer(4) : new ArrayBuffer(4));
    const { content, ...identity } = model;
    const task: TaskMessage = { type: 'task', name, input, verb, settings, model: identity, flag };

    let deadline: ReturnType<typeof setTimeout> | undefined;
    function raise(value: number): void {
      if (flag[0] === CANCELLED) return;
      Atomics.store(flag, 0, value);
      if (!sharesMemory) worker.postMessage({ type: 'flag', value } satisfies LaneMessage);
    }
    const cancel = (): void => {
      raise(CANCELLED);
      deadline = setTimeout(() => this.close(), CANCEL_GRACE_MS);
    };
    const listening = new AbortController();
    signal?.addEventListener('abort', cancel, { signal: listening.signal });
    if (stop?.aborted) flag[0] = STOPPED;
    stop?.addEventListener('abort', () => raise(STOPPED), { signal: listening.signal });

    return new Promise((resolve, reject) => {
      // The text may be gone by now, and an exception in a listener would end the server.
      const sendContent = (): void => {
        try {
          worker.postMessage({ ...task, content: content() });
        } catch (error) {
          reject(error instanceof Error ? error : new Error(String(error)));
        }
      };
      this.listener = {
        onMessage(message: WorkerMessage) {
          if (message.type === 'progress') onProgress?.(message.progress);
          else if (message.type === 'needsContent') sendContent();
          else if (message.type === 'result') resolve(message.result);
          else reject(new UserError(message.message));
        },
        onEnd: (cause) => reject(new UserError(`The job on ${model.name} stopped: ${cause}.`)),
      };
      worker.postMessage(task);
    }).finally(() => {
      this.listener = undefined;
      listening.abort();
      clearTimeout(deadline);
    });
  }
}
