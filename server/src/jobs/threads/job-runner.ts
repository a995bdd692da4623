import type { TaskName, TaskResult } from '../tasks';
import { WorkerLane, type Job } from './worker-lane';

/** The tasks whose worker stays, for what it keeps between them. */
const LANE_OF_TASK: Partial<Record<TaskName, string>> = {
  // These come often, and each model is trained once for all of them.
  prepare: 'models',
  decode: 'models',
  explain: 'models',
  draw: 'models',
  expectations: 'models',
  // It keeps the files that it has read, and a runaway regular expression there costs no model.
  search: 'search',
  groupTagCounts: 'counts',
};

/** Every other job gets a worker of its own, so that the panel never waits for it and its memory is returned. */
export class JobRunner {
  private readonly lanes = new Map<string, WorkerLane>();

  constructor(private readonly workerFile: string) {}

  async run<Name extends TaskName>(job: Job<Name>): Promise<TaskResult<Name>> {
    const name = LANE_OF_TASK[job.name];
    if (name !== undefined) {
      if (!this.lanes.has(name)) this.lanes.set(name, new WorkerLane(this.workerFile));
      return this.lanes.get(name)!.run(job);
    }
    const lane = new WorkerLane(this.workerFile);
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
