import assert from 'node:assert/strict';
import { commands, Uri, workspace } from 'vscode';
import manifest from '../../../package.json';

describe('VS Code', () => {
  it('knows exactly the commands of the manifest', async () => {
    const registered = (await commands.getCommands()).filter((command) => /^treellis\.\w+$/.test(command));
    assert.deepEqual(registered.sort(), manifest.contributes.commands.map(({ command }) => command).sort());
  });

  it('has nothing of its own on our keys', async () => {
    const defaults = await workspace.openTextDocument(Uri.parse('vscode://defaultsettings/keybindings.json'));
    const bindings = [...defaults.getText().matchAll(/"key": "(.+?)",\s*"command": "(.+?)"/g)];
    for (const { key, mac, command } of manifest.contributes.keybindings) {
      const onKey = bindings.filter((binding) => binding[1] === key || binding[1] === mac);
      assert.deepEqual(
        onKey.map((binding) => binding[2]),
        [command],
      );
    }
  });
});
