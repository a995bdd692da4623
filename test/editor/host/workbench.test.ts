import assert from 'node:assert/strict';
import { commands } from 'vscode';
import manifest from '../../../package.json';

describe('VS Code', () => {
  it('knows exactly the commands of the manifest', async () => {
    const all = await commands.getCommands();
    // Only completion items and code actions can give these their arguments.
    const internal = ['treellis.confirmTag', 'treellis.applyAction'];
    const registered = all.filter((command) => /^treellis\.\w+$/.test(command) && !internal.includes(command));
    assert.deepEqual(registered.sort(), manifest.contributes.commands.map(({ command }) => command).sort());
  });
});
