import assert from 'node:assert/strict';
import { eventually } from '../../workbench/waiting';
import type { Workbench } from '../../workbench/workbench';
import { DUCKS } from '../corpora';
import { expectBestPath, expectOnDisk, openWindow } from './window';

const RAW = 'they saw her duck\nher duck saw\nthey duck\nthey saw her\n';

/** The numbers of the lines that have our icon in the gutter, and the count in the status bar and the lens. */
async function expectUnreviewed(window: Workbench, lines: number[]): Promise<void> {
  const markedLines = (): Promise<number[]> =>
    window.editor.evaluate((editor) => {
      const icons = [...editor.querySelectorAll('.glyph-margin-widgets > *')]
        .filter((icon) => getComputedStyle(icon).backgroundImage.includes('unreviewed'))
        .map((icon) => icon.getBoundingClientRect().top);
      return [...editor.querySelectorAll('.line-numbers')]
        .filter((number) => icons.some((top) => Math.abs(top - number.getBoundingClientRect().top) < 4))
        .map((number) => Number(number.textContent))
        .sort((a, b) => a - b);
    });
  await eventually(async () => assert.deepEqual(await markedLines(), lines));
  await window.page.locator('[id$=".unreviewed"]', { hasText: `${lines.length} unreviewed` }).waitFor();
  await window.lens(`${lines.length} unreviewed`).waitFor();
}

async function tagAll(): Promise<Workbench> {
  const window = await openWindow({ 'ducks.pos': DUCKS + RAW });
  await window.lens('Tag all 4 untagged').waitFor();
  await window.goTo(2);
  await window.chord('U');
  await expectUnreviewed(window, [10, 11, 12, 13]);
  return window;
}

async function acceptNext(window: Workbench, line: number): Promise<void> {
  await window.page.keyboard.press('Alt+u');
  await window.statusItem(`Ln ${line}, Col 1`).waitFor();
  await window.chord('A');
}

describe('Unreviewed sentences', () => {
  it('keep their marks and their count through a save, a reload and a rename', async () => {
    const window = await tagAll();
    await acceptNext(window, 10);
    await expectUnreviewed(window, [11, 12, 13]);
    await window.save();
    await window.goTo(11);
    await acceptNext(window, 12);
    await expectUnreviewed(window, [11, 13]);
    await window.reload();
    await expectUnreviewed(window, [11, 13]);

    await window.renameFile('ducks.pos', 'geese.pos');
    await expectUnreviewed(window, [11, 13]);
  });

  it('keep them through a reload with unsaved text, and through Save As', async () => {
    const window = await tagAll();
    await acceptNext(window, 10);
    await expectUnreviewed(window, [11, 12, 13]);
    await window.reload();
    await expectUnreviewed(window, [11, 12, 13]);

    await window.runCommand('File: Save As...');
    const box = window.page.locator('.quick-input-widget input[type="text"]');
    await eventually(async () => assert.match(await box.inputValue(), /ducks\.pos$/));
    await window.answer('Save As', (await box.inputValue()).replace('ducks', 'geese'));
    await window.page.locator('.tab.active:not(.dirty)', { hasText: 'geese.pos' }).waitFor();
    await expectUnreviewed(window, [11, 12, 13]);
    await window.reload();
    await expectUnreviewed(window, [11, 12, 13]);
  });

  it('stop being guesses in the trellis as soon as they are accepted', async () => {
    const window = await tagAll();
    await window.goTo(10);
    await window.runCommand('Treellis: Show Trellis');
    const note = window.panel.getByText('holds the tagger’s own guesses');
    await note.waitFor();
    await window.chord('A');
    await note.waitFor({ state: 'detached' });
    await expectBestPath(window, ['P', 'V', 'D', 'N']);
  });

  it('are still found in their column after the file is renamed', async () => {
    const rows = (xpos: string): string => `1\towl\t_\tNOUN\t${xpos}\t_\t_\t_\t_\t_\n\n`;
    const window = await openWindow({
      'owls.conllu': rows('NN').repeat(2) + rows('_'),
      '.vscode/settings.json': JSON.stringify({ 'treellis.files': { './owls.conllu': { column: 'xpos' } } }),
    });
    await window.lens('Tag sentence').waitFor();
    await window.goTo(1);
    await window.chord('U');
    await expectUnreviewed(window, [5]);
    await window.save();
    await window.renameFile('owls.conllu', 'birds.conllu');
    await expectOnDisk('.vscode/settings.json', /^(?!.*owls).*"\.\/birds\.conllu"/s);
    await expectUnreviewed(window, [5]);
  });
});
