import assert from 'node:assert/strict';
import { expectPanelSentence, expectPhrases, openWindow } from './window';

describe('In a grammar,', () => {
  it('a squiggle comes from opening the file, and goes with a quick fix and a lens', async () => {
    const window = await openWindow({ 'sums.pcfg': "S -> A [0.2] | A A [0.2]\nA -> 'a' [0.1] | 'b' [0.3]\n" });
    const squiggles = window.editor.locator('.squiggly-error');
    await squiggles.nth(1).waitFor();

    await window.goTo(1);
    await window.quickFix(/^Rescale/);
    await window.waitForEditorText(/S -> A \[0\.5\] \| A A \[0\.5\]/);
    await window.lens('Σ 1').waitFor();

    await window.clickLens(/^Normalise$/, window.line('[0.75]'));
    await window.waitForEditorText(/A -> 'a' \[0\.25\] \| 'b' \[0\.75\]/);
    await squiggles.first().waitFor({ state: 'detached' });
  });

  it('a lens lists as many uses as it counts, without the definition', async () => {
    const window = await openWindow({ 'uses.pcfg': "S -> A [0.5] | A A [0.5]\nA -> 'a' [0.5]\nA -> 'b' [0.5]\n" });
    const listed = window.page.locator('.ref-tree .monaco-list-row');
    await window.clickLens(/^3 uses$/, listed);
    assert.equal(await listed.count(), 3);
  });

  it('a lens parses a sentence, and the chart follows edits and returns after a reload', async () => {
    const window = await openWindow({ 'owls.pcfg': "S -> N V [1.0]\nN -> 'owls' [1.0]\nV -> 'hoot' [1.0]\n" });
    const { panel, page } = window;
    await window.clickLens('Parse a sentence', window.question('Parse a sentence'));
    await window.answer('Parse a sentence', 'owls hoots');
    await panel.getByText('No parse.').waitFor();
    await window.statusItem('Parser: owls.pcfg').waitFor();

    await window.goTo(3, 11);
    await page.keyboard.type('s');
    await expectPhrases(window, ['S', 'N', 'V']);

    await panel.locator('.chart-cell[data-start="0"][data-end="1"]').click();
    await panel.getByRole('button', { name: 'Line 2' }).click();
    await window.statusItem('Ln 2,').waitFor();
    assert.equal(await page.locator('.tab', { hasText: 'owls.pcfg' }).count(), 1);

    await window.save();
    await window.reload();
    await expectPanelSentence(window, 'owls hoots');
    await expectPhrases(window, ['S', 'N', 'V']);
    await window.statusItem('Parser: owls.pcfg').waitFor();
  });

  it('the lens of a failing test opens No parse, which adds the word and follows the cursor', async () => {
    const rules = "S -> N V [1.0]\nN -> 'owls' [1.0]\nV -> 'hoot' [1.0]\n";
    const window = await openWindow({ 'owls.pcfg': `# accept: owls fly\n# accept: owls hoot\n${rules}` });
    const { panel } = window;
    await window.clickLens('Show why', window.panelTab);
    await panel.getByText('No parse.').waitFor();
    await panel.getByRole('button', { name: /^Add.*fly/ }).click();
    await window.quickItem('V').click();
    await window.waitForEditorText(/'fly'/);
    await expectPhrases(window, ['S', 'N', 'V']);
    await window.goTo(2, 12);
    await expectPanelSentence(window, 'owls hoot');
    await window.statusItem('No parser').waitFor();
  });
});
