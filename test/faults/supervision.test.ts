import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { CLI, file } from '../support/scratch';
import { FERME, SHORT_SUM } from '../support/texts';

/** Under this heap, a file with the padding is large. */
const COMMAND = ['--max-old-space-size=64', CLI];
const PADDING = `# ${'remark '.repeat(10)}\n`.repeat(5000);

const inShell = (script, ...args) =>
  spawnSync('bash', ['-c', `treellis() { "$NODE" "$HEAP" "$CLI" "$@"; }; ${script}`, 'bash', ...args], {
    encoding: 'utf8',
    env: { ...process.env, NODE: process.execPath, HEAP: COMMAND[0], CLI },
  });

(process.platform === 'win32' ? describe.skip : describe)('a command on inputs that might fill the heap', () => {
  const [grammar, corpus] = [file('g.pcfg', SHORT_SUM + PADDING), file('c.pos', FERME + PADDING)];

  it('runs in a second process, as no other does', () => {
    const teller = file('teller.js', `console.log('started')`);
    const starts = (path) =>
      spawnSync(process.execPath, ['-r', teller, ...COMMAND, 'check', path], { encoding: 'utf8' }).stdout.match(
        /started/g,
      ).length;
    assert.deepEqual([corpus, file('c.pos', FERME)].map(starts), [2, 1]);
  });

  it('keeps its status, and its messages in order with its output', () => {
    const log = file('log');
    const { status, stdout } = inShell('treellis check "$1" > "$2" 2>&1; treellis check "$1" 2>&1', grammar, log);
    assert.match(stdout, /^.*error sum-not-one.*\nChecked 1 file: 1 error\.\n$/);
    assert.deepEqual([status, readFileSync(log, 'utf8')], [1, stdout]);
  });

  it('reads standard input, and what the shell opens for it', () => {
    const { stdout } = inShell(
      'echo il ferme | treellis tag -m "$1" --jobs 2; treellis tag -m "$1" <(echo il ferme)',
      corpus,
    );
    assert.equal(stdout, 'il/CL ferme/V\n'.repeat(2));
  });

  for (const signal of ['SIGINT', 'SIGTERM'] as const) {
    it(`ends with its second process at ${signal}`, async () => {
      const child = spawn(process.execPath, [...COMMAND, 'tag', '-m', corpus]);
      child.stdin.write('il ferme\n');
      await once(child.stdout, 'data');
      child.kill(signal);
      assert.deepEqual(await once(child, 'close'), [null, signal]);
    });
  }

  it('saves nothing after kill -9', async () => {
    const model = file('m.treellis', 'an older model');
    const killer = file(
      'killer.js',
      `const supervisor = Number(process.env.TREELLIS_SUPERVISOR);
      if (process.ppid === supervisor) for (process.kill(supervisor, 'SIGKILL'); process.ppid === supervisor; );`,
    );
    const child = spawn(process.execPath, ['-r', killer, ...COMMAND, 'train', 'tagger', corpus, '-o', model]);
    assert.deepEqual([await text(child.stdout), readFileSync(model, 'utf8')], ['', 'an older model']);
  });
});
