import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { JobRunner } from '../../server/src/core/tasks/job-runner';
import { nodeHost } from '../../server/src/hosts/node/host';
import { DEFAULT_SETTINGS } from '../../server/src/protocol/settings';
import { at, startServer } from '../support/lsp-client';
import { file } from '../support/scratch';
import { CRANES, FERME, TWO_TREES } from '../support/texts';

const worker = `const { parentPort } = require('node:worker_threads');
parentPort.on('message', ({ input, flag: cancelled }) => {
  if (input === 'ask') return parentPort.postMessage({ type: 'needsContent' });
  if (input?.target) {
    parentPort.postMessage({ type: 'progress', progress: { message: 'Saving' } });
    while (!Atomics.load(cancelled, 0));
    Atomics.wait(cancelled, 0, Atomics.load(cancelled, 0), 100);
    require('node:fs').writeFileSync(input.target, 'saved');
  }
  parentPort.postMessage({ type: 'result', result: 'done' });
});`;

describe('a job', () => {
  let runner;
  beforeEach(() => (runner = new JobRunner(nodeHost(file('worker.js', worker)))));
  afterEach(() => runner.close());
  const model = { id: 'c', name: 'c.pos', version: '1', content: () => assert.fail('it is gone') };
  const run = (more) => runner.run({ name: 'prepare', verb: 'tag', settings: DEFAULT_SETTINGS, model, ...more });

  it('fails alone when its text cannot be had', async () => {
    await assert.rejects(run({ input: 'ask' }), /it is gone/);
    assert.equal(await run({}), 'done');
  });

  it('finishes a save that it had begun when it was cancelled', async () => {
    const [target, controller] = [file('m.treellis'), new AbortController()];
    const job = { name: 'train', input: { target }, signal: controller.signal, onProgress: () => controller.abort() };
    await assert.rejects(run(job), { name: 'AbortError' });
    for (let tries = 0; tries < 200 && readdirSync(dirname(target)).length === 0; tries++) await pause(50);
    assert.deepEqual(readdirSync(dirname(target)), ['m.treellis']);
  });
});

describe('a server with a small heap', () => {
  it('fails only the job whose worker runs out of memory', async () => {
    const server = await startServer({}, {}, ['--max-old-space-size=64']);
    const explain = (name, text, sentence) =>
      server.request('treellis/explain', {
        model: { uri: pathToFileURL(file(name, text)).href },
        verb: 'parse',
        sentence: { text: sentence },
      });
    try {
      const rules = Array.from({ length: 200_000 }, (_, at) => `X${at} -> 'w${at}' X${at + 1} [1]\n`);
      await assert.rejects(explain('large.pcfg', rules.join(''), 'w0'), /large\.pcfg.* memory/);
      assert.match(JSON.stringify(await explain('small.pcfg', CRANES, 'cranes chase frogs')), /"kind":"chart"/);
    } finally {
      server.stop();
    }
  });
});

describe('a server that is parsing', () => {
  const [uri, text] = ['untitled:t.mrg', `${TWO_TREES}cranes wade\n`];
  let server;
  beforeEach(async () => {
    server = await startServer();
    await server.open(uri, text);
  });
  afterEach(() => server.stop());

  /** The server is held until all the messages wait, so it takes them before a worker can answer. */
  async function assertLeftAlone(interfere, reason) {
    let isEdited = false;
    void server.next('workspace/applyEdit').then(() => (isEdited = true));
    const parse = () =>
      server.request('workspace/executeCommand', { command: 'treellis.parseInPlace', arguments: [uri, at(2, 0)] });
    process.kill(server.pid, 'SIGSTOP');
    // Messages are written in order, so once this one is written, all of them are.
    const release = () => server.notify('$/setTrace', { value: 'off' }).then(() => process.kill(server.pid, 'SIGCONT'));
    await Promise.all([assert.rejects(parse(), reason), interfere(), release()]);
    assert.ok(!isEdited);
  }

  it('leaves a document that has changed', () =>
    assertLeftAlone(() => server.edit(uri, at(0, 0), TWO_TREES), /changed meanwhile/));

  it('leaves a document that has closed', () => assertLeftAlone(() => server.close(uri), /not open/));

  it('leaves another text that has opened under the same name and version', () =>
    assertLeftAlone(
      () => Promise.all([server.close(uri), server.open(uri, text + text)]),
      /closed meanwhile|not open/,
    ));
});

describe('a server that is killed while training', () => {
  it('leaves the old model, and nothing beside it', async () => {
    const [server, target] = [await startServer(), file('m.treellis', 'an older model')];
    const progress = server.next('treellis/progress');
    const model = { uri: 'untitled:c.pos', text: FERME.repeat(100_000) };
    const params = { model, verb: 'tag', targetUri: pathToFileURL(target).href, progressId: 1 };
    server.request('treellis/saveModel', params).catch(() => {});
    await progress;
    process.kill(server.pid, 'SIGKILL');
    server.stop();
    assert.deepEqual([readdirSync(dirname(target)), readFileSync(target, 'utf8')], [['m.treellis'], 'an older model']);
  });
});
