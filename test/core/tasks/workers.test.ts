import assert from 'node:assert/strict';
import { join } from 'node:path';
import { throttled } from '../../../server/src/core/tasks/progress-throttle';
import { WorkerLane } from '../../../server/src/core/tasks/worker-lane';
import { nodeHost } from '../../../server/src/hosts/node/host';
import { DEFAULT_SETTINGS } from '../../../server/src/protocol/settings';
import { file, ROOT } from '../../support/scratch';
import { FERME } from '../../support/texts';

const CONTENT = { files: [{ name: 'c.pos', text: FERME, options: {} }], isGroup: false };

function job(more = {}) {
  const model = { id: 'c', name: 'c.pos', version: '1', content: () => CONTENT };
  return { name: 'prepare', input: undefined, verb: 'tag', settings: DEFAULT_SETTINGS, model, ...more };
}

/** A worker that dies or hangs on request. */
const unreliable = `require('node:worker_threads').parentPort.on('message', function ({ input }) {
  if (input === 'die') process.exit(1);
  while (input === 'hang');
  this.postMessage({ type: 'result', result: 'done' });
});`;

describe('a worker lane', () => {
  let lane;
  afterEach(() => lane.close());

  it('sends a model’s text once for each version', async () => {
    lane = new WorkerLane(nodeHost(join(ROOT, 'dist/worker.js')));
    let sent = 0;
    const content = () => (sent++, CONTENT);
    for (const version of ['1', '1', '2', '2'])
      await lane.run(job({ model: { id: 'c', name: 'c.pos', version, content } }));
    assert.equal(sent, 2);
  });

  it('fails only the job whose worker died', async () => {
    lane = new WorkerLane(nodeHost(file('worker.js', unreliable)));
    const [dead, next] = [lane.run(job({ input: 'die' })), lane.run(job())];
    await assert.rejects(dead, /c\.pos stopped/);
    assert.equal(await next, 'done');
  });

  it('replaces a worker that ignores a cancellation', async () => {
    lane = new WorkerLane(nodeHost(file('worker.js', unreliable)));
    await assert.rejects(lane.run(job({ input: 'hang', signal: AbortSignal.timeout(200) })), { name: 'TimeoutError' });
    assert.equal(await lane.run(job()), 'done');
  });
});

describe('a worker’s progress', () => {
  it('is thinned out, except for each new point of a short curve', () => {
    const sent = [];
    let now = 0;
    const report = throttled(
      ({ message }) => sent.push(message),
      () => now,
    );
    const curve = (length) => ({ points: Array.from({ length }) });
    report({ message: 'first' });
    report({ message: 'too soon', curve: curve(0) });
    report({ message: 'new point', curve: curve(1) });
    report({ message: 'same point', curve: curve(1) });
    report({ message: 'long curve', curve: curve(5000) });
    now = 1000;
    report({ message: 'later' });
    assert.deepEqual(sent, ['first', 'new point', 'later']);
  });
});
