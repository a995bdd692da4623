import assert from 'node:assert/strict';
import { treebankThatParsesSlowly } from '../slowTreebank';
import { expectBestPath, expectPanelSentence, openWindow } from './window';

describe('In a corpus,', () => {
  it('a lens tags a sentence, and the trellis follows the cursor until it is pinned', async () => {
    const window = await openWindow({ 'owls.pos': 'the/D owl/N hoots/V\ncats/N sleep/V\nthe cats sleep\n' });
    const { panel, page } = window;
    await window.lens('Train tagger').waitFor();
    await window.goTo(3);
    await window.clickLens('Tag sentence', window.lens('Accept tags'));
    await window.waitForEditorText(/^the\/D cats\/N sleep\/V$/m);

    await window.lens('Tag sentence').waitFor({ state: 'hidden' });
    await window.clickLens('Show trellis', window.panelTab);
    await expectBestPath(window, ['D', 'N', 'V']);
    // The keys still reach the editor.
    await page.keyboard.press('ArrowUp');
    await expectPanelSentence(window, 'cats sleep');

    await panel.getByRole('button', { name: /^Pin/ }).click();
    await panel.getByRole('button', { name: /^Pin/, pressed: true }).waitFor();
    // The cursor ends up in another sentence, while the pinned one moves down and changes.
    await window.goTo(1);
    await page.keyboard.insertText('owls/N\n');
    await window.goTo(3, 1);
    await page.keyboard.press('End');
    await page.keyboard.insertText(' well/R');
    await window.goTo(1);
    await expectBestPath(window, ['N', 'V', 'R']);

    await panel.getByRole('button', { name: /^Pin/ }).click();
    await expectPanelSentence(window, 'owls');
  });
});

describe('In a treebank,', () => {
  it('a long job shows its progress and can be cancelled', async () => {
    const window = await openWindow({ 'long.mrg': treebankThatParsesSlowly() });
    await window.clickLens('Evaluate', window.quickItem('Parser'));
    await window.quickItem('Parser').click();
    await window.panel.getByRole('progressbar', { name: 'Scoring' }).waitFor({ state: 'attached' });
    await window.panel.getByRole('button', { name: 'Cancel' }).click();
    await window.panel.getByText('Cancelled.').waitFor();

    await window.clickLens('Train tagger', window.statusItem('Tagger: long.mrg'));
    await window.notification('Save Model').waitFor();
    assert.equal(await window.panel.getByText('F1').count(), 0);
    assert.equal(await window.page.locator('.notification-toast .codicon-error').count(), 0);
  });
});
