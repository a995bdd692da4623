import { LRUCache } from 'lru-cache';
import type { FileSystem } from '../../protocol/file-system';
import type { Progress } from '../../protocol/notifications';
import { nextTurn } from '../../protocol/sleep';
import { openFiles } from '../files/open-files';
import type { Threads } from '../interfaces/host';
import { openModel } from '../models/open-model';
import { readContent, type Source } from '../sources/source';
import { UserError } from '../util/errors';
import { asLimit, requireHeap } from '../util/heap-limit';
import { collecting, type Warn } from '../util/monitor';
import { throttled } from './progress-throttle';
import type { OpenModel, TaskContext } from './task-context';
import { TASKS } from './tasks';
import { CANCELLED, STOPPED, type LaneMessage, type TaskMessage, type WorkerMessage } from './worker-messages';

const MAX_CACHED_MODELS = 3;

/** What a worker gets from its host. */
export interface WorkerHost {
  files: FileSystem;
  threads?: Threads;
  post: (message: WorkerMessage) => void;
}

class NeedsContent extends Error {}

/** The cached models by file and verb. Only the latest version of each is kept. */
const cache = new LRUCache<string, OpenModel & { version: string }>({ max: MAX_CACHED_MODELS });

function contextFor(task: TaskMessage, { files, threads, post }: WorkerHost): TaskContext {
  const { verb, settings } = task;
  const send = throttled((progress) => post({ type: 'progress', progress }));
  function checkpoint(): void {
    if (Atomics.load(task.flag, 0) === CANCELLED) throw new Error('Cancelled');
  }
  function report(progress: Progress): void {
    checkpoint();
    requireHeap();
    send(progress);
  }
  const read: TaskContext['read'] = async (content, options, warn) =>
    readContent({ ...content, files: await openFiles(files, content.files) }, options, warn);
  function sources(warn?: Warn): Promise<Source[]> {
    if (!task.content) throw new NeedsContent();
    return read({ ...task.content, name: task.model.name }, { takesText: verb === 'score' }, warn);
  }
  async function model(): Promise<OpenModel> {
    const key = `${verb} ${task.model.id}`;
    const version = `${task.model.version} ${settings.tagger.order} ${JSON.stringify(settings.lm)}`;
    if (cache.get(key)?.version === version) return cache.get(key)!;
    cache.delete(key);
    const { monitor, warnings } = collecting({ report });
    const opened = openModel(await sources(monitor.warn), verb, { defaults: settings }, monitor);
    return cache.set(key, { version, warnings, model: opened }).get(key)!;
  }
  return {
    verb,
    settings,
    files,
    run: { maxWords: settings.parser.maxWords, checkpoint, threads },
    ...collecting({ report }),
    read,
    sources,
    model,
    isStopped: () => Atomics.load(task.flag, 0) === STOPPED,
    pause: () => nextTurn().then(checkpoint),
  };
}

async function perform(task: TaskMessage, host: WorkerHost): Promise<void> {
  try {
    const run = (TASKS as Record<string, unknown>)[task.name] as (context: TaskContext, input: unknown) => unknown;
    host.post({ type: 'result', result: await run(contextFor(task, host), task.input) });
  } catch (failure) {
    if (failure instanceof NeedsContent) return host.post({ type: 'needsContent' });
    const error = asLimit(failure);
    const message = error instanceof UserError ? error.message : `Treellis failed: ${String(error)}`;
    host.post({ type: 'failure', message });
  }
}

/** Runs this thread as the worker of a `WorkerLane`. The host passes each message to the function that is returned. */
export function serveTasks(host: WorkerHost): (message: LaneMessage) => void {
  let flag: Int32Array;
  return (message) => {
    if (message.type === 'flag') return void (flag[0] = message.value);
    flag = message.flag;
    void perform(message, host);
  };
}
