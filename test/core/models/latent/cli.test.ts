import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { taggedWords } from '../../../../server/src/core/corpus/tree';
import { nodeThreads } from '../../../../server/src/hosts/node/worker-pool';
import { CLI, file, ROOT, treellis } from '../../../support/scratch';
import { treebankText, treesIn } from './treebank';

describe('treellis train parser', () => {
  const trees = file('t.mrg', treebankText(1500));
  const model = file('p.treellis');
  let trained;
  before(() => (trained = treellis(['train', 'parser', trees, '-o', model, '--cycles', '3', '--jobs', '3'])));

  it('tells the held-out score of each cycle', () => {
    assert.equal(trained.status, 0, trained.stderr);
    assert.match(trained.stderr, /^(Cycle \d of 3: F1 [\d.]+ on 150 held-out trees\n){3}$/);
    assert.match(trained.stdout, /^Latent grammar: 3 cycles/);
  });

  it('saves the same bytes on one thread as on three', () => {
    const alone = file('p.treellis');
    treellis(['train', 'parser', trees, '-o', alone, '--cycles', '3', '--jobs', '1']);
    assert.ok(readFileSync(alone).equals(readFileSync(model)));
  });

  it('parses a batch on three threads as on one, in order', () => {
    const sentences = treesIn(treebankText(3000, 11)).map((tree) => taggedWords(tree).words.join(' '));
    const text = sentences.with(700, 'the the').with(900, 'fish '.repeat(300).trim());
    const parse = (jobs) =>
      treellis(['parse', '-m', model, '--tokenized', '--json', '--best', '2', '--jobs', jobs], text.join('\n'));
    const [shared, alone] = [parse('3'), parse('1')];
    assert.deepEqual(
      shared.rows().map(({ words }) => words.join(' ')),
      text,
    );
    assert.ok(shared.stdout === alone.stdout);
    assert.match(shared.stderr, /^standard input:901: .*limit of 250\.\n$/);
  });

  it('keeps the last cycle on Ctrl-C', async () => {
    const stopped = file('p.treellis');
    const child = spawn(process.execPath, [CLI, 'train', 'parser', trees, '-o', stopped, '--cycles', '7']);
    child.stderr.once('data', () => child.kill('SIGINT'));
    assert.deepEqual(await once(child, 'exit'), [0, null]);
    assert.ok(treellis(['eval', trees, '-m', stopped, '--json']).rows()[0].f1 > 90);
  });

  it('says before it trains that it could not save', () => {
    const { status, stderr } = treellis(['train', 'parser', trees, '-o', join(file('nowhere'), 'p.treellis')]);
    assert.equal(status, 2);
    assert.match(stderr, /^treellis: .*p\.treellis: no such file or folder\n$/);
  });

  it('leaves its options to itself', () => {
    const { status, stderr } = treellis(['train', 'grammar', trees, '-o', file('g.treellis'), '--cycles', '2']);
    assert.equal(status, 2);
    assert.match(stderr, /a grammar has no option “cycles”/);
  });
});

describe('a pool', () => {
  it('does the work alone where its threads fail to start', () => {
    const pool = nodeThreads(2, file('broken.js', 'throw new Error("broken")')).startPool(2);
    assert.deepEqual(
      pool.map([1, 2, 3], (piece) => 2 * piece),
      [2, 4, 6],
    );
    pool.terminate();
  });

  it('tells of a failure in another thread', () => {
    const pool = nodeThreads(2, join(ROOT, 'dist/pool.js')).startPool(2);
    pool.prepare('em', { scratches: [0, 0], layout: { largestRow: 4 } });
    const pause = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
    assert.throws(() => pool.map(Array(1000).fill({ phase: 'count', chunk: 0 }), pause), /TypeError/);
  });
});
