import assert from 'node:assert/strict';
import { taggedText } from '../../core/models/crf/corpus';
import { eventually } from '../../workbench/waiting';
import { DUCKS } from '../corpora';
import { expectBestPath, openWindow } from './window';

describe('While annotating,', () => {
  it('pasted text gets hints, then tags, and one key leads through the doubtful ones', async () => {
    const window = await openWindow({ 'ducks.pos': DUCKS });
    const { keyboard } = window.page;
    const doubts = window.editor.locator('.squiggly-info');
    const expectLastLine = (expected: string): Promise<void> =>
      eventually(async () => assert.equal((await window.editorText()).split('\n')[9], expected));
    await window.lens('Train tagger').waitFor();
    await window.goTo(10);
    await keyboard.insertText('they saw her duck');
    await window.hints.nth(3).waitFor();

    await window.chord('U');
    await expectLastLine('they/P saw/V her/D duck/N');
    await window.statusItem('2 doubtful words · Alt+N').waitFor();
    await keyboard.press('Alt+n');
    assert.deepEqual((await window.suggestions('D')).slice(0, 2), ['D', 'P']);
    // With the list open.
    await keyboard.press('Alt+n');
    await window.suggestions('N');
    await keyboard.press('Shift+Alt+n');
    await window.suggestions('D');
    await keyboard.type('p');
    await window.suggestions('P');
    await keyboard.press('Enter');
    await expectLastLine('they/P saw/V her/P duck/V');
    await doubts.nth(1).waitFor({ state: 'detached' });
    await keyboard.press('Alt+n');
    await window.suggestions('V');
    await keyboard.press('Enter');
    await doubts.first().waitFor({ state: 'detached' });
    await expectLastLine('they/P saw/V her/P duck/V');

    // The confirmation, the correction with what it re-decided, and the typed letter.
    for (let step = 0; step < 3; step++) await keyboard.press('ControlOrMeta+z');
    await expectLastLine('they/P saw/V her/D duck/N');
    await keyboard.press('ControlOrMeta+z');
    await expectLastLine('they saw her duck');
  });

  it('a tab in columns lists the tags, and Enter after a whole tag starts a line', async () => {
    const window = await openWindow({ 'columns.pos': 'the\tDT\nowl\tNN\nhoots\tVBZ\n\nthe\tDT\ncat\tNN\n\n' });
    const { keyboard } = window.page;
    await window.statusItem('Vertical Corpus').waitFor();
    await window.lens('Train tagger').waitFor();
    await window.goTo(8);
    await keyboard.type('the');
    await keyboard.press('Tab');
    await window.suggestions('DT');
    await keyboard.type('NN');
    await window.suggestions('NN');
    await keyboard.press('Enter');
    await window.statusItem('Ln 9, Col 1').waitFor();
  });

  it('a pin in the trellis re-decides the sentence, and Apply writes it', async () => {
    const window = await openWindow({ 'ducks.pos': `they saw her duck\n${DUCKS}` });
    const { panel } = window;
    await window.clickLens('Show trellis', window.panelTab);
    await expectBestPath(window, ['P', 'V', 'D', 'N']);
    await panel.locator('[data-word="2"][data-tag="P"]').dblclick();
    await expectBestPath(window, ['P', 'V', 'P', 'V']);
    await panel.getByRole('button', { name: /^Apply/ }).click();
    await window.waitForEditorText(/^they\/P saw\/V her\/P duck\/V\nthey\/P saw\/V her\/D/);
  });

  it('the CRF takes over from the HMM once the corpus is large enough, and the status bar says so', async () => {
    const window = await openWindow({ 'owls.pos': `the sadness climbed .\n${taggedText(20)}`, 'ducks.pos': DUCKS });
    const { panel, page } = window;
    await window.statusItem('Tagger: HMM').waitFor();
    await window.clickLens('Show trellis', window.panelTab);
    await panel.getByText('All paths').waitFor();

    await window.goTo(2);
    await page.evaluate((text) => navigator.clipboard.writeText(text), taggedText(600, 2));
    await page.keyboard.press('ControlOrMeta+v');
    await window.statusItem('Tagger: CRF').waitFor();
    await window.goTo(1);
    await panel.getByText('Best path of the CRF').waitFor();
    await panel.locator('[data-word="0"][data-tag="D"]').click();
    await panel.getByRole('table', { name: /For and against D/ }).waitFor();

    await window.save();
    await window.reload();
    await window.statusItem('Tagger: CRF').waitFor();
    await window.openFile('ducks.pos');
    await window.statusItem('Tagger: HMM').waitFor();
    await window.openFile('owls.pos');
    await window.statusItem('Tagger: CRF').waitFor();
  });

  it('a tag is renamed in every file of its corpus, after a preview', async () => {
    const window = await openWindow({
      'a.pos': 'the/D owl/N hoots/V\n',
      'b.pos': 'a/D cat/N sleeps/V\n',
      '.vscode/settings.json': JSON.stringify({ 'treellis.corpora': { Animals: ['*.pos'] } }),
    });
    const { page } = window;
    await window.lens('Train tagger').waitFor();
    await window.goTo(1, 11);
    await page.keyboard.press('F2');
    await window.editor.locator('.rename-input').fill('NOUN');
    await page.keyboard.press('Enter');
    const preview = page.locator('.bulk-edit-panel');
    await preview.getByText('b.pos').waitFor();
    assert.match(await window.editorText(), /owl\/N /);
    await preview.getByRole('button', { name: 'Apply' }).click();
    await window.waitForEditorText(/owl\/NOUN /);
    await window.openFile('b.pos');
    await window.waitForEditorText(/cat\/NOUN /);
  });
});
