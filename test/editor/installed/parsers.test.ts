import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectFolder } from '../../workbench/scratch';
import { eventually } from '../../workbench/waiting';
import type { Workbench } from '../../workbench/workbench';
import { openWindow } from './window';

const USUAL = '(S (NP (N owls)) (VP (V hunt) (NP (N mice))))\n';

/** Sixteen grammars of six cycles take many minutes, so only the test ends it. */
async function startLongTraining(): Promise<Workbench> {
  const english = readFileSync(join(projectFolder, 'examples', 'english.mrg'), 'utf8');
  const window = await openWindow({ 'big.mrg': USUAL + english.repeat(8), 'notes.txt': 'The dog found a ball.\n' });
  await window.clickLens('Train parser', window.quickItem('Grammars: 1'));
  await window.quickItem('Grammars: 1').click();
  await window.quickItem('16').click();
  await window.quickItem('Cycles: by the treebank’s size').click();
  await window.answer('Cycles', '6');
  await window.quickItem('Cycles: 6').waitFor();
  await window.page.keyboard.press('Enter');
  await window.saveAsSuggested(/big-parser\.treellis$/);
  await window.panel.locator('.live-curve').waitFor();
  return window;
}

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

  it('is trained behind another view, stopped, saved, and then parses', async () => {
    const window = await startLongTraining();
    const { panel } = window;
    await window.goTo(1);
    await window.runCommand('Treellis: Show Tree');
    await window.node('VP').waitFor();
    await window.statusItem('Training parser').click();
    await panel.getByRole('button', { name: 'Stop' }).click();
    await panel.getByText(/Stopped after/).waitFor();
    await panel.getByRole('slider', { name: /F1/ }).waitFor();
    await window.statusItem('Parser: big-parser.treellis').waitFor();
    await window.statusItem('Training parser').waitFor({ state: 'detached' });

    await window.goTo(1);
    await window.runCommand('Treellis: Compare with Parser');
    await panel.locator('.comparison-summary').waitFor();
    assert.equal(await panel.locator('.model-name').textContent(), 'big-parser.treellis');

    await window.openFile('notes.txt');
    await window.runCommand('Treellis: Parse Selection');
    await panel.getByText('product of its rules’ posteriors').waitFor();
    await window.node('VP').waitFor();
  });

  it('is not chosen once its training is cancelled', async () => {
    const window = await startLongTraining();
    await window.panel.getByRole('button', { name: 'Cancel' }).click();
    await window.statusItem('Training parser').waitFor({ state: 'detached' });
    await window.statusItem('No parser').waitFor();
    await window.clickLens('Train parser', window.quickItem('Grammars: 1'));
    assert.equal(await window.page.locator('.notification-toast').count(), 0);
  });
});
