import assert from 'node:assert/strict';
import { eventually } from '../../workbench/waiting';
import { openWindow } from './window';

const USUAL = 'the/DT barn/NN owl/NN hunts/VBZ\n';

describe('The reports on a corpus', () => {
  it('count unsaved edits, and lead from a collocation to its concordance', async () => {
    const window = await openWindow({ 'owls.pos': USUAL.repeat(2) });
    const { page, panel } = window;
    await window.lens('Train tagger').waitFor();
    await window.goTo(1);
    await page.keyboard.insertText(USUAL);
    await window.runCommand('Treellis: Find Collocations…');
    await window.quickItem('Tag pattern: any').click();
    await window.quickItem('AN, NN').click();
    await window.quickItem('Tag pattern: AN, NN').waitFor();
    await page.keyboard.press('Enter');
    await panel.getByText('1 pair tagged AN, NN').waitFor();
    await panel.getByRole('button', { name: 'barn owl' }).click();
    await eventually(async () =>
      assert.deepEqual(await panel.locator('.hit-match').allTextContents(), Array(3).fill('barn owl')),
    );
  });

  it('lead from a translation to its lines in the other text', async () => {
    const window = await openWindow({ 'en.txt': 'owl\ncow\n'.repeat(3), 'fr.txt': 'hibou\nvache\n'.repeat(3) });
    await window.runCommand('Treellis: Find Translation Pairs…');
    await window.quickItem('fr.txt').click();
    await window.quickItem('Measure: χ²').waitFor();
    await window.page.keyboard.press('Enter');
    await window.panel.getByRole('button', { name: 'owl, Translation: hibou' }).click();
    await window.panel.locator('.hit-place', { hasText: '5' }).waitFor();
  });

  it('lead from a cell of the confusion matrix to the word in its file', async () => {
    const window = await openWindow({ 'owls.pos': `${USUAL}${USUAL.replace('VBZ', 'NNS')}${USUAL.repeat(3)}` });
    const { panel } = window;
    await window.clickLens('Evaluate', window.panelTab);
    await panel.getByRole('cell', { name: 'Unknown' }).waitFor();
    await panel.getByRole('button', { name: 'NNS, VBZ: 1' }).click();
    await panel.getByRole('button', { name: 'owls.pos:2' }).click();
    await window.editor.locator('.active-line-number', { hasText: '2' }).waitFor();
  });

  it('walk through the differences of two annotations', async () => {
    const other = [USUAL, USUAL.replace('VBZ', 'NNS'), USUAL, USUAL.replace('barn/NN', 'barn/JJ')].join('');
    const window = await openWindow({ 'mine.pos': USUAL.repeat(4), 'yours.pos': other });
    await window.lens('Train tagger').waitFor();
    await window.runCommand('Treellis: Compare Annotations…');
    await window.quickItem('yours.pos').click();
    await window.panel.getByText('Tags agree on 14 of 16 tokens').waitFor();
    for (const line of ['2', '4']) {
      await window.panel.getByRole('button', { name: 'Next row' }).click();
      await window.editor.locator('.active-line-number', { hasText: line }).waitFor();
    }
  });
});
