import assert from 'node:assert/strict';
import { eventually } from '../../workbench/waiting';
import { openWindow } from './window';

const USUAL = '(S (NP (N owls)) (VP (V hunt) (NP (N mice))))\n';

describe('A treebank as a parser', () => {
  it('is evaluated, and its worst sentence opens as a difference, even after it has moved', async () => {
    const odd = '(S (X (N owls) (V hunt)) (NP (N mice)))\n';
    const window = await openWindow({ 'owls.mrg': USUAL + odd + USUAL.repeat(3) });
    const { panel, page } = window;
    await window.clickLens('Evaluate', window.quickItem('Parser'));
    await window.quickItem('Parser').click();
    await panel.getByText('every tenth sentence was held out').waitFor();

    await window.goTo(1);
    await page.keyboard.insertText(USUAL);
    await panel.getByRole('button', { name: 'owls.mrg:2' }).click();
    const marked = () =>
      panel.locator('[data-node][data-differs]').evaluateAll((nodes) => nodes.map(({ dataset }) => dataset.label));
    await eventually(async () => assert.deepEqual(await marked(), ['X', 'NP', 'VP']));
    await window.editor.locator('.active-line-number', { hasText: '3' }).waitFor();

    await panel.getByRole('button', { name: /^Back/ }).click();
    await panel.getByText('By label').waitFor();
  });
});
