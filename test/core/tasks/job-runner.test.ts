import assert from 'node:assert/strict';
import { JobRunner } from '../../../server/src/core/tasks/job-runner';

describe('a job that is cancelled before it is queued', () => {
  it('fails at once, and does not wait for the job before it', async () => {
    const runner = new JobRunner({ startWorker: () => ({ postMessage() {}, terminate() {} }) });
    const job = { name: 'prepare', model: { name: 'a.pos' } };
    const endless = runner.run(job);
    await assert.rejects(runner.run({ ...job, signal: AbortSignal.abort() }), { name: 'AbortError' });
    runner.close();
    await assert.rejects(endless, /its worker ended/);
  });
});
