import type { Host } from '../interfaces/host';
import type { TaskName, TaskResult } from './tasks';
import { WorkerLane, type Job } from './worker-lane';

/** The lane of each task whose worker stays alive, because it caches data between jobs. */
const LANE_OF_TASK: Partial<Record<TaskName, string>> = {
  // These tasks are frequent, and they share each trained model.
  prepare: 'models',
  labelSets: 'models',
  textFormats: 'models',
  decode: 'models',
  explain: 'models',
  draw: 'models',
  expectations: 'models',
  // This worker caches the files that it has read. Ending it for a runaway regular expression loses no model.
  search: 'search',
  groupTagCounts: 'counts',
};

/**
 * Runs jobs in workers. A task that is not in `LANE_OF_TASK` gets a new worker for each job, so that the panel
 * never waits for it and its memory is freed afterwards.
 */
export class JobRunner {
  private readonly lanes = new Map<string, WorkerLane>();

  constructor(private readonly host: Host) {}

  async run<Name extends TaskName>(job: Job<Name>): Promise<TaskResult<Name>> {
    // A job that was cancelled while its files were listed must not wait for its turn.
    job.signal?.throwIfAborted();
    const name = LANE_OF_TASK[job.name];
    if (name !== undefined) {
      if (!this.lanes.has(name)) this.lanes.set(name, new WorkerLane(this.host));
      return this.lanes.get(name)!.run(job);
    }
    const lane = new WorkerLane(this.host);
    try {
      return await lane.run(job);
    } finally {
      lane.closeWhenIdle();
    }
  }

  close(): void {
    for (const lane of this.lanes.values()) lane.close();
  }
}
