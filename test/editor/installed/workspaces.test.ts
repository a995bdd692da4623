import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { folder } from '../../support/scratch';
import { launchBrowser } from '../../workbench/browser';
import { startCodeServer } from '../../workbench/codeServer';
import { projectFolder, vsixFile } from '../../workbench/scratch';
import { eventually } from '../../workbench/waiting';
import { Workbench } from '../../workbench/workbench';

const HALF = "S -> 'a' [0.5]\n";

describe('In a remote window in Restricted Mode,', () => {
  let editor, browser, window: Workbench;
  before(async () => {
    const settings = { 'security.workspace.trust.startupPrompt': 'never', 'security.workspace.trust.banner': 'never' };
    editor = await startCodeServer({ vsix: vsixFile, isRestricted: true, settings });
    browser = await launchBrowser();
  });
  afterEach(() => window?.close());
  after(async () => {
    await browser?.close();
    editor?.stop();
  });

  /** Those of this editor alone. */
  function languageServers(): number[] {
    const rows = execFileSync('ps', ['-Aww', '-o', 'pid=,pgid=,args='], { encoding: 'utf8' }).split('\n');
    return rows
      .map((row) => row.trim().split(/\s+/))
      .filter(([, group, ...args]) => Number(group) === editor.groupId && /treellis.*server\.js/.test(args.join(' ')))
      .map(([pid]) => Number(pid));
  }

  it('prose starts no server, and each workspace folder has its own settings', async () => {
    const root = folder({
      'both.code-workspace': JSON.stringify({ folders: [{ path: 'a' }, { path: 'mes données' }] }),
      'a/letter.txt': 'Dear Ann,\nThe owls are back.\n',
      'a/strict.pcfg': HALF,
      'mes données/mild.pcfg': HALF,
      'mes données/.vscode/settings.json': '{ "treellis.check.severity": { "sum-not-one": "warning" } }',
    });
    window = await Workbench.open(browser, editor, {
      folder: join(root, 'both.code-workspace'),
      file: '../a/letter.txt',
    });
    await window.statusItem('Restricted Mode').waitFor();
    await window.runCommand('Developer: Show Running Extensions');
    await window.page.locator('.runtime-extensions-editor .name', { hasText: 'Treellis' }).waitFor();
    assert.deepEqual(languageServers(), []);

    await window.openFile('strict.pcfg');
    await window.editor.locator('.squiggly-error').waitFor();
    await window.openFile('mild.pcfg');
    await window.editor.locator('.squiggly-warning').waitFor();
    writeFileSync(join(root, 'mes données/.vscode/settings.json'), '{}');
    await window.openFile('mild.pcfg');
    await window.editor.locator('.squiggly-error').waitFor();
  });

  it('a killed server leaves no training stuck, and comes back even after five deaths', async () => {
    const others = languageServers();
    const trees = readFileSync(join(projectFolder, 'examples/english.mrg'), 'utf8').repeat(8);
    window = await Workbench.open(browser, editor, { folder: folder({ 'trees.mrg': trees }), file: 'trees.mrg' });
    await window.clickLens('Train parser', window.quickItem('Grammars: 1'));
    await window.quickItem('Grammars: 1').click();
    await window.quickItem('16').click();
    await window.quickItem('Grammars: 16').waitFor();
    await window.page.keyboard.press('Enter');
    await window.saveAsSuggested(/trees-parser\.treellis$/);
    await window.panel.locator('.live-curve').waitFor();

    const treeCount = trees.match(/^\(ROOT/gm).length;
    const killed = new Set(others);
    async function kill(): Promise<void> {
      const pid = await eventually(() => languageServers().find((own) => !killed.has(own)) ?? assert.fail('No server'));
      killed.add(pid);
      process.kill(pid, 'SIGKILL');
    }
    await kill();
    await window.panel.getByText('The language server ended').waitFor();
    await window.statusItem('Training parser').waitFor({ state: 'detached' });
    await window.goTo(1);
    for (let death = 2; death <= 5; death++) {
      // Only a server that has finished starting can count a new tree. The lenses of a dead one may linger.
      await window.page.keyboard.insertText('(ROOT (NN owl))\n');
      await window.lens(`${(treeCount + death - 1).toLocaleString('en')} trees`).waitFor();
      await kill();
    }
    await window.notification('crashed 5 times').waitFor();
    await window.goTo(1);
    await window.runCommand('Treellis: Show Corpus Overview');
    await window.panel
      .getByText(/Overview of trees\.mrg/)
      .first()
      .waitFor();
    await window.lens('Train parser').waitFor();
  });
});
