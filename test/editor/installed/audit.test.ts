import assert from 'node:assert/strict';
import { MISTAGGED, TAGGED, textOf } from '../../core/audit/corpora';
import { eventually } from '../../workbench/waiting';
import { openFolder, openWindow } from './window';

const ALSO_MISTAGGED = ['the/D owl/N hears/V a/N owl/N ./P', 'the/D mole/N follows/D a/D mole/N ./P'];

describe('Find Likely Errors', () => {
  it('leads to an accepted fix, a quick fix, and a dismissal that outlasts a reload', async () => {
    const window = await openWindow({ 'woods.pos': textOf([MISTAGGED, ...ALSO_MISTAGGED, ...TAGGED]) });
    const { panel, page } = window;
    const [rows, hints] = [panel.getByRole('option'), window.editor.locator('.squiggly-hint')];
    const row = (word: string) => rows.filter({ has: panel.locator('b', { hasText: new RegExp(`^${word}$`) }) });
    const expectState = (word: string, state: string) => row(word).getByText(state).waitFor();
    await window.lens('Find likely errors').waitFor();
    assert.equal(await hints.count(), 0);
    await window.clickLens('Find likely errors', window.panelTab);
    await eventually(async () => assert.deepEqual([await rows.count(), await hints.count()], [3, 3]));

    await row('fox').click();
    await page.keyboard.press('a');
    await window.waitForEditorText(/^the\/D fox\/N sees/);
    await expectState('fox', 'accepted');
    await page.keyboard.press('ControlOrMeta+z');
    await window.waitForEditorText(/^the\/D fox\/V sees/);
    await row('fox').getByText('accepted').waitFor({ state: 'detached' });

    await row('follows').click();
    await page.keyboard.press('d');
    await expectState('follows', 'dismissed');
    await eventually(async () => assert.equal(await hints.count(), 2));

    await window.editor.click();
    await window.goTo(2, 23);
    await window.quickFix(/Change to D/);
    await expectState('a', 'accepted');
    await window.save();

    await window.reload();
    await panel.getByText('1 suspect in 738 tokens; 1 dismissed.').waitFor();
    await row('fox').waitFor();
  });

  it('in a folder, with no file open, mends a plain text file beside the panel', async () => {
    const window = await openFolder({ 'été 2024/Zoë #2.txt': textOf([MISTAGGED, ...TAGGED]) });
    await window.waitForCommand('Treellis: Get Started');
    await window.runFromExplorer('été 2024', 'Find Likely Errors');
    await window.panel.getByRole('button', { name: 'Change to N' }).click();
    const beside = window.page.locator('.editor-group-container').nth(1);
    await beside.locator('.view-line', { hasText: /^the\/D\sfox\/N\ssees\/V\sa\/D\sfox/ }).waitFor();
    await window.panel.getByText('1 accepted').waitFor();
  });

  it('opens a closed file of the corpus to mend it', async () => {
    const window = await openWindow({
      'a.pos': textOf(TAGGED),
      'b.pos': textOf([MISTAGGED]),
      '.vscode/settings.json': JSON.stringify({ 'treellis.corpora': { Woods: ['*.pos'] } }),
    });
    await window.clickLens('Find likely errors', window.panelTab);
    await window.panel.getByRole('button', { name: 'Change to N' }).click();
    await window.waitForEditorText(/^the\/D fox\/N sees\/V a\/D fox/);
    await window.panel.getByText('1 accepted').waitFor();
  });
});
