import type { TaskName, TaskResult } from '../tasks';
import { WorkerLane, type Job } from './worker-lane';

/** These come often. They share one worker, which keeps its models, so that each is trained once. */
const USES_HELD_MODEL: ReadonlySet<TaskName> = new Set<TaskName>([
  'prepare',
  'decode',
  'explain',
  'draw',
  'expectations',
]);

/** Every other job gets a worker of its own, so that the panel never waits for it and its memory is returned. */
export class JobRunner {
  private readonly shared: WorkerLane;
  /** It keeps the files that it has read, and a runaway regular expression there costs no model. */
  private readonly searching: WorkerLane;

  constructor(private readonly workerFile: string) {
    this.shared = new WorkerLane(workerFile);
    this.searching = new WorkerLane(workerFile);
  }

  async run<Name extends TaskName>(job: Job<Name>): Promise<TaskResult<Name>> {
    if (USES_HELD_MODEL.has(job.name)) return this.shared.run(job);
    if (job.name === 'search') return this.searching.run(job);
    const lane = new WorkerLane(this.workerFile);
    try {
      return await lane.run(job);
    } finally {
      lane.closeWhenIdle();
    }
  }

  close(): void {
    this.shared.close();
    this.searching.close();
  }
}
