import assert from 'node:assert/strict';
import { eventually } from '../../workbench/waiting';
import { expectBestPath, expectPanelSentence, openWindow } from './window';

describe('The walkthrough', () => {
  it('does each step at the press of its button, with no folder open, and ticks it off', async function () {
    this.timeout(2 * this.timeout());
    const window = await openWindow();
    const { page, panel } = window;
    const step = (id: string) => page.locator(`.getting-started-step[data-step-id$="#${id}"]`);
    const ticks = page.locator('.getting-started-step .codicon.complete');
    const copy = page.locator('.editor-group-container').nth(1);
    const line = (text: RegExp) => copy.locator('.view-line', { hasText: text }).first();
    async function press(id: string, button: string, ticked: number): Promise<void> {
      await step(id).locator('.step-title').click();
      await step(id).getByRole('button', { name: button }).click();
      await eventually(async () => assert.equal(await ticks.count(), ticked));
    }
    await window.runCommand('Treellis: Get Started');

    await press('grammar', 'Open a faulty grammar', 0);
    await copy.locator('.squiggly-error').first().waitFor();
    await press('grammar', 'Repair the sums', 1);
    await line(/\[0\.625\]/).waitFor();
    await copy.locator('.codelens-decoration', { hasText: '0.8' }).waitFor({ state: 'hidden' });

    await press('chart', 'Parse the sentence', 2);
    await expectPanelSentence(window, 'the astronomer saw the comet with the telescope');
    await panel.locator('.chart-cell.best').first().waitFor();

    await press('tags', 'Tag a new sentence', 3);
    await line(/They\/PRP\swatch\/VBP/).waitFor();
    await expectBestPath(window, ['PRP', 'VBP', 'DT', 'NN', 'IN', 'DT', 'NN', '.']);

    await press('tree', 'Open the tree', 3);
    await line(/soup\)$/).waitFor();
    await press('tree', 'Attach the phrase higher', 4);
    await line(/soup\)\)$/).waitFor();
    await window.node('PP').waitFor();

    await press('errors', 'Find likely errors', 5);
    await panel.getByText('3 suspects').waitFor();
    await panel.getByRole('button', { name: 'Change to NN' }).click();
    await panel.getByText('1 accepted').waitFor();
  });
});
