import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { CLI, folder, ROOT } from '../support/scratch';

const PAGES = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)].filter((name) =>
  name.endsWith('.md'),
);

/** These install things or need other machines. */
const NOT_RUN = /^(npm|code|parallel) /;

interface Example {
  command: string;
  /** Only a `console` block gives it. */
  output?: string;
}

function blocksOf(page: string): { language: string; text: string }[] {
  const blocks = readFileSync(join(ROOT, page), 'utf8').matchAll(/^```(\w*)\n(.*?)^```/gms);
  return [...blocks].map(([, language, text]) => ({ language, text }));
}

/** A command goes on after a line that ends in a backslash or a bar. */
const COMMAND = String.raw`((?:.*[\\|]\n)*.+)\n`;

function examplesOf(page: string): Example[] {
  return blocksOf(page)
    .filter(({ language }) => language === 'sh' || language === 'console')
    .flatMap(({ language, text }) => {
      const pattern = language === 'sh' ? COMMAND : String.raw`^\$ ${COMMAND}((?:[^$].*\n)*)`;
      return [...text.matchAll(new RegExp(pattern, 'gm'))].map(([, command, output]) => ({ command, output }));
    })
    .filter(({ command }) => !NOT_RUN.test(command));
}

describe('the commands in the manual', () => {
  const bin = folder({ treellis: `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n` });
  chmodSync(join(bin, 'treellis'), 0o755);
  const env = { ...process.env, PATH: bin + delimiter + process.env.PATH, LC_ALL: 'C' };

  for (const page of PAGES.filter((each) => examplesOf(each).length > 0)) {
    it(`run in order on the examples, in ${page}`, () => {
      const cwd = folder();
      cpSync(join(ROOT, 'examples'), join(cwd, 'examples'), { recursive: true });
      for (const { command, output } of examplesOf(page)) {
        const done = spawnSync('bash', ['-e', '-o', 'pipefail', '-c', command], { cwd, env, encoding: 'utf8' });
        const status = Number(/#.*exits with (\d)/.exec(command)?.[1] ?? 0);
        assert.equal(done.status, status, `${command}\n${done.stderr}`);
        if (output !== undefined) assert.equal(done.stdout, output, command);
      }
    });
  }

  it('are all in blocks that are run', () => {
    const unmarked = PAGES.flatMap(blocksOf).filter(({ language }) => language !== 'sh' && language !== 'console');
    assert.deepEqual(
      unmarked.filter(({ text }) => /^(\$ )?treellis /m.test(text)),
      [],
    );
  });
});
