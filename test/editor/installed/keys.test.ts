import assert from 'node:assert/strict';
import { parse } from 'jsonc-parser';
import manifest from '../../../package.json';
import { eventually } from '../../workbench/waiting';
import type { Workbench } from '../../workbench/workbench';
import { openWindow } from './window';

const PLATFORMS = {
  Linux: 'X11; Linux x86_64',
  Windows: 'Windows NT 10.0; Win64; x64',
  macOS: 'Macintosh; Intel Mac OS X 10_15_7',
};

interface Binding {
  key: string;
  command: string;
  when: string;
}

const isOurs = ({ command }: Binding): boolean => command.startsWith('treellis.');

async function defaultBindings(window: Workbench): Promise<Binding[]> {
  await window.waitForCommand('Treellis: Choose Model…');
  await window.runCommand('Preferences: Open Default Keyboard Shortcuts (JSON)');
  await window.line('"key"').first().waitFor();
  await window.runCommand('Select All');
  await window.runCommand('Copy');
  return eventually(async () => {
    const bindings = parse(await window.page.evaluate<string>('navigator.clipboard.readText()')) as Binding[];
    assert.ok(bindings.length > 500);
    return bindings;
  });
}

describe('Our default keys', () => {
  for (const [platform, system] of Object.entries(PLATFORMS)) {
    it(`take none of VS Code's own on ${platform}`, async () => {
      const window = await openWindow({}, `Mozilla/5.0 (${system}) AppleWebKit/537.36 Chrome/130.0.0.0 Safari/537.36`);
      const bindings = await defaultBindings(window);
      assert.deepEqual(
        bindings
          .filter(isOurs)
          .map(({ key }) => key)
          .sort(),
        manifest.contributes.keybindings.map(({ key, mac }) => (platform === 'macOS' ? mac : key)).sort(),
      );
      // In the panel, the usual keys of undo, redo and save do just that.
      const ourKeys = bindings
        .filter((binding) => isOurs(binding) && !binding.when.includes('treellis.panel'))
        .map(({ key }) => key);
      // A single key of ours would also hide every chord that starts with it.
      const isHidden = ({ key }: Binding): boolean => ourKeys.includes(key) || ourKeys.includes(key.split(' ')[0]);
      assert.deepEqual(
        bindings.filter((binding) => !isOurs(binding) && isHidden(binding)),
        [],
      );
    });
  }
});
