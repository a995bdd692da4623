import assert from 'node:assert/strict';
import { commands } from 'vscode';
import manifest from '../../../package.json';

describe('VS Code', () => {
  it('knows exactly the commands of the manifest', async () => {
    const all = await commands.getCommands();
    // The server registers this one, for its completion items.
    const registered = all.filter((command) => /^treellis\.\w+$/.test(command) && command !== 'treellis.confirmTag');
    assert.deepEqual(registered.sort(), manifest.contributes.commands.map(({ command }) => command).sort());
  });
});
