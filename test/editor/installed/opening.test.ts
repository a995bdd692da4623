import assert from 'node:assert/strict';
import { eventually } from '../../workbench/waiting';
import { openWindow } from './window';

describe('In a .txt file,', () => {
  it('a grammar gets an offer that is remembered, and a code leads to its section of the docs', async () => {
    const window = await openWindow({
      'rules.txt': "S -> S S [0.6] | A [0.4]\nA -> 'ha' [1.0]\n",
    });
    const { page } = window;
    await window.notification('rules.txt looks like a grammar').getByRole('button', { name: 'Open with' }).click();
    await window.lens('Parse a sentence').waitFor();
    await window.runCommand('View: Close All Editors');
    await window.reload();
    await window.openFile('rules.txt');
    await window.lens('Parse a sentence').waitFor();

    await page.locator('[id="status.problems"]').click();
    await page.locator('.markers-panel').getByText('not-tight', { exact: true }).click();
    const preview = page.frameLocator('iframe.webview.ready').frameLocator('#active-frame');
    const heading = preview.locator('#not-tight');
    await heading.waitFor();
    await eventually(async () => {
      const isInView = await heading.evaluate((element) => Math.abs(element.getBoundingClientRect().top) < 100);
      assert.ok(isInView, 'The preview has not scrolled to the section.');
    });
  });

  it('garbled prose is not edited, and a garbled corpus is reopened from its warning', async () => {
    const window = await openWindow({
      'prose.txt': Buffer.from('Le hibou a chassé.\n', 'latin1'),
      'latin.pos': Buffer.from('Le/DET hibou/NOUN a/AUX chassé/VERB ./PUNCT\nOù/ADV dort/VERB été/NOUN\n', 'latin1'),
    });
    await window.runCommand('Treellis: Tag Selection');
    await window.quickItem('french.pos').click();
    await window.panel.getByRole('button', { name: 'Apply' }).click();
    await window.notification('could not be decoded').waitFor();
    assert.equal(await window.editorText(), 'Le hibou a chass\uFFFD.\n');

    await window.goTo(1);
    await window.openFile('latin.pos');
    await window.notification('latin.pos seems to be in').getByRole('button', { name: 'Reopen in' }).click();
    await window.waitForEditorText(/chassé\/VERB/);
  });
});
