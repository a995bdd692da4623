import { parentPort } from 'node:worker_threads';
import { asLimit, requireHeap } from '../../core/util/heap-limit';
import { UserError } from '../../core/util/errors';
import type { Progress } from '../../protocol/notifications';
import type { Model } from '../../core/interfaces/model';
import { collecting, type Warn } from '../../core/util/monitor';
import { openModel } from '../../core/models/open-model';
import { readContent, type Source } from '../../core/sources/source';
import type { TaskContext } from '../../core/tasks/task-context';
import { TASKS } from '../../core/tasks/tasks';
import { throttled } from '../../core/tasks/progress-throttle';
import { CANCELLED, STOPPED, type TaskMessage, type WorkerMessage } from '../../core/tasks/worker-messages';

const MAX_CACHED_MODELS = 3;

class NeedsContent extends Error {}

/** The cached models by file and verb, least recently used first. Only the latest version of each is kept. */
const cache = new Map<string, { version: string; model: Model; warnings: string[] }>();

const post = (message: WorkerMessage): void => parentPort!.postMessage(message);

function readModelFiles({ model, content, verb }: TaskMessage, warn?: Warn): Source[] {
  if (!content) throw new NeedsContent();
  return readContent({ ...content, name: model.name }, { takesText: verb === 'score' }, warn);
}

function contextFor(task: TaskMessage): TaskContext {
  const { verb, settings } = task;
  const send = throttled((progress) => post({ type: 'progress', progress }));
  function checkpoint(): void {
    if (Atomics.load(task.cancelled, 0) === CANCELLED) throw new Error('Cancelled');
  }
  function report(progress: Progress): void {
    checkpoint();
    requireHeap();
    send(progress);
  }
  function model(): ReturnType<TaskContext['model']> {
    const key = `${verb} ${task.model.id}`;
    const version = `${task.model.version} ${settings.tagger.order} ${JSON.stringify(settings.lm)}`;
    let entry = cache.get(key);
    cache.delete(key);
    if (entry?.version !== version) {
      const { monitor, warnings } = collecting({ report });
      entry = {
        version,
        warnings,
        model: openModel(readModelFiles(task, monitor.warn), verb, { defaults: settings }, monitor),
      };
    }
    cache.set(key, entry);
    for (const oldest of [...cache.keys()].slice(0, -MAX_CACHED_MODELS)) cache.delete(oldest);
    return entry;
  }
  const run = { maxWords: settings.parser.maxWords, checkpoint };
  const isStopped = (): boolean => Atomics.load(task.cancelled, 0) === STOPPED;
  return {
    verb,
    settings,
    run,
    model,
    isStopped,
    sources: () => readModelFiles(task),
    monitor: { report, warn: () => {} },
  };
}

parentPort!.on('message', (task: TaskMessage) => {
  try {
    const perform = (TASKS as Record<string, unknown>)[task.name] as (context: TaskContext, input: unknown) => unknown;
    post({ type: 'result', result: perform(contextFor(task), task.input) });
  } catch (failure) {
    if (failure instanceof NeedsContent) return post({ type: 'needsContent' });
    const error = asLimit(failure);
    post({
      type: 'failure',
      message: error instanceof UserError ? error.message : `Treellis failed: ${String(error)}`,
    });
  }
});
