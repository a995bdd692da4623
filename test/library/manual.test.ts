import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, cpSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { CLI, folder, ROOT } from '../support/scratch';
import { consumer } from './consumer';

const PAGE = readFileSync(join(ROOT, 'docs/library.md'), 'utf8');
/** Each program is followed by a block with its output. */
const EXAMPLES = [...PAGE.matchAll(/^```(js|python)\n(.*?)^```\s+^```text\n(.*?)^```/gms)];

describe('the library’s page of the manual', () => {
  const bin = folder({ treellis: `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n` });
  chmodSync(join(bin, 'treellis'), 0o755);
  const env = { ...process.env, PATH: bin + delimiter + process.env.PATH, FORCE_COLOR: '0' };

  it('has no block that is not run', () => assert.equal(PAGE.match(/^```/gm).length, 4 * EXAMPLES.length));

  EXAMPLES.forEach(([, language, program, output], index) =>
    it(`gives the output of example ${index + 1}, in ${language}`, function () {
      const [runner, name] = language === 'js' ? [process.execPath, 'main.mjs'] : ['python3', 'main.py'];
      if (spawnSync(runner, ['--version']).error && !process.env.CI) this.skip();
      const cwd = consumer({ [name]: program });
      cpSync(join(ROOT, 'examples'), join(cwd, 'examples'), { recursive: true });
      assert.equal(execFileSync(runner, [name], { cwd, env, encoding: 'utf8' }), output);
    }),
  );
});
