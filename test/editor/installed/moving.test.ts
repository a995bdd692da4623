import { renameSync, writeFileSync } from 'node:fs';
import type { Workbench } from '../../workbench/workbench';
import { expectOnDisk, expectPhrases, inFolder, installedFile, isWeb, itOnDisk, openWindow } from './window';

const OWLS = "S -> N V [1.0]\nN -> 'owls' [1.0]\nV -> 'hoot' [1.0]\n";

async function showChart(window: Workbench): Promise<void> {
  await window.clickLens('Parse a sentence', window.question('Parse a sentence'));
  await window.answer('Parse a sentence', 'owls hoot');
  await expectPhrases(window, ['S', 'N', 'V']);
}

/** The chart is alive if it follows an edit to the grammar. */
async function expectLiveChart(window: Workbench, name: string): Promise<void> {
  await window.statusItem(`Parser: ${name}`).waitFor();
  await window.panel.getByRole('button', { name }).waitFor();
  await window.goTo(1, 2);
  await window.page.keyboard.insertText('X');
  await expectPhrases(window, ['SX', 'N', 'V']);
}

describe('A grammar keeps its chart and its place in the status bar', () => {
  it('when it is renamed', async () => {
    const window = await openWindow({ 'owls.pcfg': OWLS });
    await showChart(window);
    await window.renameFile('owls.pcfg', 'birds.pcfg');
    await expectLiveChart(window, 'birds.pcfg');
  });

  it('when it was untitled, and is saved from the panel', async () => {
    const window = await openWindow({ 'owls.mrg': '(S (N owls) (V hoot))\n' });
    await window.lens('Show tree').waitFor();
    await window.runCommand('File: New Untitled Text File');
    await window.page.locator('.monaco-editor.focused[data-uri^="untitled"]').waitFor();
    await window.page.keyboard.insertText(OWLS);
    await window.runCommand('Treellis: Open as Corpus or Grammar');
    await showChart(window);
    await window.panel.locator('.chart-cell').first().click();
    await window.page.keyboard.press('ControlOrMeta+s');
    await window.answerSaveDialog(inFolder('saved.pcfg'));
    await expectOnDisk('saved.pcfg', /^S -> N V/);
    await expectLiveChart(window, 'saved.pcfg');
  });
});

describe('Re-estimated numbers', () => {
  it('can still be applied after their grammar is renamed', async () => {
    const window = await openWindow({ 'g.pcfg': "S -> 'a' [0.5] | 'b' [0.5]\n", 'heard.txt': 'a\na\na\nb\n' });
    const { panel } = window;
    await window.clickLens('Re-estimate…', window.quickItem('heard.txt'));
    await window.quickItem('heard.txt').click();
    await window.page.locator('.tab', { hasText: 're-estimated' }).waitFor();
    await panel.getByRole('textbox', { name: 'Sentence' }).fill('a');
    await panel.getByRole('textbox', { name: 'Sentence' }).press('Enter');
    await panel.getByText('numbers are not in g.pcfg').waitFor();
    await window.renameFile('g.pcfg', 'h.pcfg');
    await panel.getByText('numbers are not in h.pcfg').waitFor();
    await panel.getByRole('button', { name: 'Apply the Numbers' }).click();
    await window.waitForEditorText(/'a' \[0\.75\]/);
  });
});

describe('The status bar', () => {
  itOnDisk('says when another program has moved the chosen model', async () => {
    const window = await openWindow({ 'a.pos': 'the/D owl/N\n', 'models/b.pos': 'a/D cat/N\n' });
    await window.statusItem(/No tagger|Tagger: HMM/).click();
    await window.quickItem('b.pos').click();
    await window.statusItem('Tagger: b.pos').waitFor();
    renameSync(inFolder('models'), inFolder('moved'));
    await window.statusItem('Tagger: b.pos is missing').waitFor();
    renameSync(inFolder('moved'), inFolder('models'));
    await window.statusItem('is missing').waitFor({ state: 'detached' });
  });
});

describe('A language server whose first start failed', () => {
  for (const [cause, replacement] of [
    ['it was missing', undefined],
    ['it crashed', 'process.exit(1)'],
  ]) {
    it(`because ${cause} is tried again by the next command`, async () => {
      const script = installedFile(isWeb ? 'dist/web/worker.js' : 'dist/server.js');
      renameSync(script, `${script}.away`);
      let window: Workbench;
      try {
        if (replacement) writeFileSync(script, replacement);
        window = await openWindow({ 'g.pcfg': "S -> 'a' [0.2] | 'b' [0.2]\n" });
        await window.notification(/couldn't create connection/).waitFor();
      } finally {
        renameSync(`${script}.away`, script);
      }
      await window.runCommand('Treellis: Normalise Grammar');
      await window.waitForEditorText(/'a' \[0\.5\] \| 'b' \[0\.5\]/);
      await window.lens('Σ 1').waitFor();
    });
  }
});
