import assert from 'node:assert/strict';
import { eventually } from '../../workbench/waiting';
import { expectBestPath, openWindow } from './window';

const COINS = `start -> fair [0.5] | bent [0.5]
fair -> fair [0.6] | bent [0.3] | stop [0.1]
bent -> bent [0.6] | fair [0.3] | stop [0.1]
fair emits 'h' [0.5] | 't' [0.5]
bent emits 'h' [0.9] | 't' [0.1]
`;

describe('A sequence model', () => {
  it('in an .hmm decodes, is drawn as it is edited, and takes re-estimated numbers', async () => {
    const window = await openWindow({ 'coins.hmm': COINS, 'tosses.txt': 'h h h h t\nt h t t\nh h h\n' });
    const { panel, page } = window;
    await window.clickLens('Decode a sequence', window.question('Decode a sequence'));
    await window.answer('Decode a sequence', 'h h t');
    await expectBestPath(window, ['bent', 'bent', 'fair']);

    await panel.getByRole('button', { name: /automaton/i }).click();
    const states = panel.locator('[data-state]');
    await eventually(async () => assert.equal(await states.count(), 2));
    await window.goTo(6);
    await page.keyboard.insertText("edge -> fair [1]\nedge emits 't' [1]\n");
    await eventually(async () => assert.equal(await states.count(), 3));

    await window.runCommand('Treellis: Re-estimate…');
    await window.quickItem('tosses.txt').click();
    const diff = page.locator('.tab', { hasText: 're-estimated' });
    await diff.waitFor();
    await panel.getByRole('button', { name: 'Apply' }).click();
    await diff.waitFor({ state: 'detached' });
    await window.waitForEditorText(/^start -> fair \[(?!0\.5\])/);
  });

  it('of plain text scores two lines side by side, and samples', async () => {
    const window = await openWindow({
      'guesses.txt': 'owls hoot at night\nnight at hoot owls\n',
      'owls.txt': 'owls hoot at night\nowls sleep at noon\ncats hunt at night\n',
    });
    const { panel, page } = window;
    await window.goTo(1);
    await page.keyboard.press('ControlOrMeta+a');
    await window.runCommand('Treellis: Score Selection');
    await window.quickItem('owls.txt').click();
    await panel.getByRole('heading', { name: /first/i }).waitFor();
    const other = panel.getByRole('textbox', { name: 'Compare with' });
    await eventually(async () => assert.equal(await other.inputValue(), 'night at hoot owls'));
    await window.statusItem('Language model: owls.txt').waitFor();

    await window.runCommand('Treellis: Sample Sentences');
    await window.quickItem('Language model').click();
    const table = panel.locator('[data-view="report"] table');
    const samples = await table.innerText();
    await panel.getByRole('button', { name: 'Sample again' }).click();
    await eventually(async () => assert.notEqual(await table.innerText(), samples));
  });
});
