import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, folder } from '../support/scratch';

describe('the saved code of the command', () => {
  /**
   * Saves the code of one program, and then swaps in another of the same length, which V8 takes for the same.
   * So the output tells whether the launcher used the cache. `preamble` runs in the Node that writes it.
   */
  function outputAfterSaving(preamble: string): string {
    const cwd = folder({ 'cli.js': readFileSync(CLI), 'commands.js': 'console.log("cached")' });
    execFileSync(process.execPath, ['-e', `${preamble}; require('./cli.js').saveCache()`], { cwd });
    writeFileSync(join(cwd, 'commands.js'), 'console.log("source")');
    return execFileSync(process.execPath, ['cli.js'], { cwd, encoding: 'utf8' }).trim();
  }
  const pretending = (object: string, name: string, value: string): string =>
    `Object.defineProperty(${object}, '${name}', { value: ${value} })`;

  it('is used by the Node that wrote it', () => assert.equal(outputAfterSaving(''), 'cached'));

  for (const [other, preamble] of Object.entries({
    'version of Node': pretending('process.versions', 'node', "'20.0.0'"),
    'patch of V8': pretending('process.versions', 'v8', "process.versions.v8 + '0'"),
    'build of the same version': pretending('process', 'execPath', "'cli.js'"),
    processor: pretending('process', 'arch', "'other'"),
  }))
    it(`is ignored when it comes from another ${other}`, () => assert.equal(outputAfterSaving(preamble), 'source'));
});
