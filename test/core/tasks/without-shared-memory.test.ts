import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { serveTasks } from '../../../server/src/core/tasks/serve-tasks';
import { WorkerLane } from '../../../server/src/core/tasks/worker-lane';
import { disk, uriOfPath } from '../../../server/src/hosts/node/disk';
import { DEFAULT_SETTINGS } from '../../../server/src/protocol/settings';
import { file, treellis } from '../../support/scratch';
import { slowFiles } from '../../support/slow-files';
import { treebankText } from '../models/latent/treebank';

/** A host like a browser's: its worker has no threads, and hears nothing but messages. */
const host = {
  files: slowFiles,
  startWorker(listener) {
    const later = (receive) => (message) => void setImmediate(receive, structuredClone(message));
    return { postMessage: later(serveTasks({ files: slowFiles, post: later(listener.onMessage) })), terminate() {} };
  },
};

describe('training a parser without shared memory', () => {
  const { SharedArrayBuffer } = globalThis;
  const trees = file('t.mrg', treebankText(120));
  before(() => delete globalThis.SharedArrayBuffer);
  after(() => (globalThis.SharedArrayBuffer = SharedArrayBuffer));

  function train(target, cycles, control = {}) {
    const files = [{ name: 't.mrg', storedAt: uriOfPath(trees), options: {} }];
    const model = { id: 't', name: 't.mrg', version: '1', content: () => ({ files, isGroup: false }) };
    const input = { kind: 'parser', choices: { cycles }, target: uriOfPath(target), inputs: [] };
    const lane = new WorkerLane(host);
    return {
      lane,
      done: lane.run({ name: 'train', input, verb: 'parse', settings: DEFAULT_SETTINGS, model, ...control }),
    };
  }

  it('gives the bytes that several threads give', async () => {
    const [alone, threaded] = [file('a.treellis'), file('b.treellis')];
    await train(alone, 2).done;
    treellis(['train', 'parser', trees, '-o', threaded, '--cycles', '2', '--jobs', '3']);
    assert.equal(readFileSync(alone, 'utf8'), readFileSync(threaded, 'utf8'));
  });

  it('can be stopped, and keeps the cycles so far', async () => {
    const stop = new AbortController();
    const onProgress = ({ curve }) => curve?.points.length === 1 && stop.abort();
    const { summary } = await train(file('m.treellis'), 5, { stop: stop.signal, onProgress }).done;
    assert.match(summary, /Stopped after 1 of 5 cycles/);
  });

  it('writes nothing once it is cancelled', async () => {
    const [target, cancel] = [file('m.treellis'), new AbortController()];
    const { lane, done } = train(target, 1, { signal: cancel.signal, onProgress: () => cancel.abort() });
    await assert.rejects(done, { name: 'AbortError' });
    // The lane runs this only after the cancelled job has ended.
    await assert.rejects(lane.run({ signal: cancel.signal }), { name: 'AbortError' });
    assert.equal(await disk.stat(uriOfPath(target)), undefined);
  });
});
