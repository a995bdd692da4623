import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import {
  chmodSync,
  chownSync,
  copyFileSync,
  linkSync,
  lstatSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { rewriteSource } from '../../server/src/cli/rewrite-source';
import { asText } from '../../server/src/core/sources/source';
import { CLI, file, folder, treellis } from '../support/scratch';
import { readSource } from '../support/sources';
import { FERME, SHORT_SUM, TWO_TREES } from '../support/texts';

const FILES = {
  't.mrg': TWO_TREES.repeat(100),
  'g.pcfg': `${SHORT_SUM}${'# a remark\n'.repeat(500)}`,
  'c.pos': FERME + Array.from({ length: 500 }, (_, at) => `w${at}/N\n`).join(''),
  'm.treellis': 'an older model',
  'page.html': 'an older page',
};
const FORMAT = ['format', '--write', 't.mrg'];
const SAVES = [
  FORMAT,
  ['check', '--fix', 'g.pcfg'],
  ['rewrite', 'N=a', 'relabel a V', '--write', 't.mrg'],
  ['train', 'tagger', 'c.pos', '-o', 'm.treellis'],
  ['explain', '-m', 'c.pos', 'il ferme', '-o', 'page.html'],
];

const contentsOf = (path) =>
  Object.fromEntries(readdirSync(path).map((name) => [name, readFileSync(join(path, name), 'utf8')]));

/** Runs the command line with `fault`, some JavaScript, in place of the system's rename. */
function withRename(fault, args, cwd) {
  const mock = file(
    'mock.js',
    `const fs = require('fs'), { renameSync } = fs; fs.renameSync = (...args) => { ${fault} };`,
  );
  return spawnSync(process.execPath, ['-r', mock, CLI, ...args], { cwd, encoding: 'utf8' });
}

(process.platform === 'win32' ? describe.skip : describe)('saving a file', () => {
  for (const args of SAVES) {
    it(`by ${args[0]} changes nothing when there is room for only a part`, () => {
      const cwd = folder(FILES);
      const limited = ['-c', 'ulimit -f 2 && exec "$@"', 'sh', process.execPath, CLI, ...args];
      const { status, stderr } = spawnSync('sh', limited, { cwd, encoding: 'utf8' });
      assert.deepEqual(contentsOf(cwd), FILES);
      assert.equal(stderr, `treellis: ${args.at(-1)}: the system allows no file this large\n`);
      assert.equal(status, 2);
    });
  }

  describe('without the right to', () => {
    // Root may write anywhere, and another user may not reach the checkout. So that user runs a copy of the command.
    const asNobody = file('nobody.js', 'if (process.getuid() === 0) process.setgid(65534), process.setuid(65534);');
    let copy;
    before(() => {
      copy = mkdtempSync(join(tmpdir(), 'treellis-'));
      for (const name of ['cli.js', 'commands.js', 'webview.js', 'webview.css']) {
        copyFileSync(join(dirname(CLI), name), join(copy, name));
        chmodSync(join(copy, name), 0o644);
      }
      chmodSync(copy, 0o755);
    });
    after(() => rmSync(copy, { recursive: true }));

    for (const [what, folderMode, fileMode] of [
      ['folder', 0o555, 0o666],
      ['file', 0o777, 0o444],
    ] as const) {
      for (const args of SAVES) {
        it(`change the ${what}, ${args[0]} says so and changes nothing`, () => {
          const cwd = mkdtempSync(join(tmpdir(), 'treellis-'));
          try {
            for (const [name, content] of Object.entries(FILES)) {
              writeFileSync(join(cwd, name), content);
              chmodSync(join(cwd, name), fileMode);
            }
            chmodSync(cwd, folderMode);
            const { status, stderr } = spawnSync(process.execPath, ['-r', asNobody, join(copy, 'cli.js'), ...args], {
              cwd,
              encoding: 'utf8',
            });
            assert.deepEqual(
              [status, stderr, contentsOf(cwd)],
              [2, `treellis: ${args.at(-1)}: permission denied\n`, FILES],
            );
          } finally {
            chmodSync(cwd, 0o700);
            rmSync(cwd, { recursive: true });
          }
        });
      }
    }
  });

  it('through standard output fails when there is room for only a part', () => {
    const limited = ['-c', 'ulimit -f 2 && exec "$@" > out', 'sh', process.execPath, CLI, 'format', 't.mrg'];
    const { status, stderr } = spawnSync('sh', limited, { cwd: folder(FILES), encoding: 'utf8' });
    assert.deepEqual([status, stderr], [2, 'treellis: standard output: the system allows no file this large\n']);
  });

  it('names a read-only disk, and changes nothing', () => {
    const cwd = folder(FILES);
    const { status, stderr } = withRename(
      `throw Object.assign(Error(), { code: 'EROFS', syscall: 'rename' })`,
      FORMAT,
      cwd,
    );
    assert.deepEqual([status, stderr, contentsOf(cwd)], [2, 'treellis: t.mrg: the disk is read-only\n', FILES]);
  });

  for (const signal of ['SIGINT', 'SIGTERM']) {
    it(`is finished before ${signal} ends the command, and the next file is not begun`, () => {
      const cwd = folder({ 'a.mrg': TWO_TREES, 'b.mrg': TWO_TREES });
      const formatted = treellis(['format', join(cwd, 'a.mrg')]).stdout;
      const done = withRename(
        `process.kill(process.pid, '${signal}'); renameSync(...args)`,
        ['format', '--write', '.'],
        cwd,
      );
      assert.deepEqual([done.signal, contentsOf(cwd)], [signal, { 'a.mrg': formatted, 'b.mrg': TWO_TREES }]);
    });
  }

  it('leaves the old text when it is killed, and a draft that no corpus takes in and the next save removes', () => {
    const cwd = folder({ 't.mrg': TWO_TREES });
    withRename(`process.kill(process.pid, 'SIGKILL')`, FORMAT, cwd);
    assert.equal(readdirSync(cwd).length, 2);
    assert.equal(contentsOf(cwd)['t.mrg'], TWO_TREES);
    assert.equal(treellis(['stats', cwd, '--json']).rows()[0].files, 1);
    treellis(['format', '--write', cwd]);
    assert.deepEqual(readdirSync(cwd), ['t.mrg']);
  });

  it('keeps the owner and permissions, and tells of other hard links', () => {
    const path = file(`${'long '.repeat(48)}.mrg`, TWO_TREES);
    chmodSync(path, 0o666);
    if (process.getuid() === 0) chownSync(path, 1234, 5678);
    linkSync(path, `${path}.old`);
    const [before, { stderr }, after] = [statSync(path), treellis(['format', '--write', path]), statSync(path)];
    assert.deepEqual([after.mode, after.uid, after.gid], [before.mode, before.uid, before.gid]);
    assert.notEqual(readFileSync(path, 'utf8'), TWO_TREES);
    assert.equal(readFileSync(`${path}.old`, 'utf8'), TWO_TREES);
    assert.match(stderr, /the old text stays in 1 other hard link/);
  });

  it('follows a link to a file that is still to be made, and refuses a loop of links', () => {
    const path = folder({ 'c.pos': FERME });
    const train = (name) => treellis(['train', 'tagger', join(path, 'c.pos'), '-o', join(path, name)]);
    symlinkSync('v2.treellis', join(path, 'latest.treellis'));
    symlinkSync('loop.treellis', join(path, 'loop.treellis'));
    train('latest.treellis');
    assert.ok(lstatSync(join(path, 'latest.treellis')).isSymbolicLink());
    assert.match(readFileSync(join(path, 'v2.treellis'), 'utf8'), /^TREELLIS/);
    assert.match(train('loop.treellis').stderr, /loop\.treellis: its links form a loop/);
    assert.equal(treellis(['stats', path]).status, 0);
  });

  it('never overwrites a newer edit, or writes “?” for a character that the encoding lacks', () => {
    const path = file('c.pos', Buffer.from('été/N\n', 'latin1'));
    const source = asText(readSource(path, { encoding: 'latin1' }));
    assert.throws(() => rewriteSource(source, 'été/Ω\n'), /latin1 has no “Ω”/);
    writeFileSync(path, 'hiver/N\n');
    assert.throws(() => rewriteSource(source, 'été/V\n'), /changed since it was read/);
    assert.equal(readFileSync(path, 'utf8'), 'hiver/N\n');
  });
});
