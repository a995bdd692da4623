import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Worker } from 'playwright-core';
import { treellis } from '../../support/scratch';
import { projectFolder } from '../../workbench/scratch';
import { eventually } from '../../workbench/waiting';
import { DUCKS } from '../corpora';
import {
  editorGroupId,
  expectBestPath,
  expectOnDisk,
  expectPhrases,
  expectText,
  inFolder,
  openWindow,
} from '../installed/window';
import { treebankThatParsesSlowly } from '../slowTreebank';

const LOW = '(S (NP (NNS owls)) (VP (VBP see) (NP (NNS mice) (PP (IN at) (NN night)))))';
const HIGH = '(S (NP (NNS owls)) (VP (VBP see) (NP (NNS mice)) (PP (IN at) (NN night))))';

/** The role of a web worker, if it is one of ours. */
const roleOf = async (worker: Worker): Promise<string | undefined> =>
  /Treellis (\w+)$/.exec(await worker.evaluate<string>('self.name'))?.[1];

function editorProcesses(): string[] {
  const lines = execFileSync('ps', ['-A', '-ww', '-o', 'pgid=,args='], { encoding: 'utf8' }).split('\n');
  return lines.filter((line) => parseInt(line) === editorGroupId());
}

describe('On the web,', () => {
  it('a grammar is repaired and its chart is shown, by web workers alone', async () => {
    const window = await openWindow({ 'owls.pcfg': "S -> N V [0.4]\nN -> 'owls' [1.0]\nV -> 'hoot' [1.0]\n" });
    const squiggle = window.editor.locator('.squiggly-error').first();
    await squiggle.waitFor();
    await window.goTo(1);
    await window.quickFix(/^Rescale/);
    await window.waitForEditorText(/S -> N V \[1(\.0)?\]/);
    await squiggle.waitFor({ state: 'detached' });

    await window.clickLens('Parse a sentence', window.question('Parse a sentence'));
    await window.answer('Parse a sentence', 'owls hoot');
    await window.panel.locator('.chart-cell.best').first().waitFor();
    await expectPhrases(window, ['S', 'N', 'V']);

    const workers = window.page.workers();
    assert.deepEqual(new Set((await Promise.all(workers.map(roleOf))).filter(Boolean)), new Set(['server', 'tasks']));
    for (const worker of workers)
      assert.deepEqual(await worker.evaluate('[typeof process, typeof SharedArrayBuffer]'), ['undefined', 'undefined']);
    const processes = editorProcesses();
    assert.ok(processes.length > 0);
    assert.deepEqual(
      processes.filter((line) => /treellis\.treellis|dist\/server\.js/.test(line)),
      [],
    );
  });

  it('a tagger is trained and saved, and its tags stay unreviewed through a save and a reload', async () => {
    const window = await openWindow({ 'ducks.pos': DUCKS, 'new.pos': 'the/D owl/N hoots/V\nthey saw her duck\n' });
    const { page } = window;
    await window.clickLens('Train tagger', window.statusItem('Tagger: ducks.pos'));
    await window.notification('Save Model').getByRole('button', { name: 'Save Model' }).click();
    await window.saveAsSuggested(/ducks-tagger\.treellis$/);
    await window.statusItem('Tagger: ducks-tagger.treellis').waitFor();
    const tagged = treellis(['tag', '--model', inFolder('ducks-tagger.treellis')], 'they saw her duck\n');
    assert.equal(tagged.stdout, 'they/P saw/V her/D duck/N\n');

    await window.openFile('new.pos');
    await window.lens('Train tagger').waitFor();
    await window.goTo(2);
    await page.keyboard.press('Shift+End');
    await window.runCommand('Treellis: Tag Selection');
    // Only the saved model knows these words and tags.
    await window.waitForEditorText(/^they\/P saw\/V her\/D duck\/N$/m);
    await window.lens('1 unreviewed').waitFor();
    await window.save();
    await expectOnDisk('.treellis-unreviewed', /new\.pos/);
    await window.reload();
    await window.lens('1 unreviewed').waitFor();
  });

  it('a tree is edited and exported as a picture, and its folder is searched', async () => {
    const window = await openWindow({
      'owls.mrg': `${LOW}\n`,
      'more/bats.mrg': Buffer.from('(S (NP (NNS bats)) (VP (VBP avoid) (NP (NNS cafés))))\n', 'latin1'),
    });
    const { panel } = window;
    await window.clickLens('Show tree', window.panelTab);
    await window.node('PP').waitFor();
    await window.goTo(1, LOW.indexOf('(PP') + 2);
    await window.chord('ArrowUp');
    await expectText(window, HIGH);

    await window.runCommand('Treellis: Export as PNG…');
    const path = await window.saveAsSuggested(/owls-see-mice.*\.png$/);
    await eventually(() => assert.equal(readFileSync(path, 'latin1').slice(0, 4), '\x89PNG'));

    await window.runCommand('Treellis: Search…');
    await window.answer('Search ', 'NP > VP');
    await panel.getByRole('radio', { name: 'Folder' }).click();
    await eventually(async () =>
      assert.deepEqual(await panel.locator('.hit-match').allTextContents(), ['cafés', 'mice']),
    );
  });

  it('a server that fails starts again', async () => {
    const window = await openWindow({ 'ducks.pos': DUCKS });
    await window.lens('Train tagger').waitFor();
    const restarted = window.page.waitForEvent('worker', async (worker) => (await roleOf(worker)) === 'server');
    for (const worker of window.page.workers())
      if ((await roleOf(worker)) === 'server') await worker.evaluate('setTimeout(() => { throw new Error(); })');
    await restarted;
    await window.clickLens('Train tagger', window.statusItem('Tagger: ducks.pos'));
    assert.equal(await window.page.locator('.notification-toast .codicon-error').count(), 0);
  });

  it('a long job shows its progress, Cancel ends its worker, and the next job runs', async () => {
    const window = await openWindow({ 'long.mrg': treebankThatParsesSlowly() });
    await window.clickLens('Evaluate', window.quickItem('Parser'));
    await window.quickItem('Parser').click();
    await window.panel.getByRole('progressbar', { name: 'Scoring' }).waitFor({ state: 'attached' });
    const ended = Promise.race(window.page.workers().map((worker) => new Promise((end) => worker.on('close', end))));
    await window.panel.getByRole('button', { name: 'Cancel' }).click();
    await window.panel.getByText('Cancelled.').waitFor();
    await ended;
    await window.clickLens('Train tagger', window.statusItem('Tagger: long.mrg'));
  });

  it('a parser trained on one thread has the bytes of the command line’s', async () => {
    const window = await openWindow({ 'english.mrg': readFileSync(join(projectFolder, 'examples', 'english.mrg')) });
    await window.clickLens('Train parser', window.quickItem('Grammars: 1'));
    await window.quickItem('Cycles: by the treebank’s size').click();
    await window.answer('Cycles', '1');
    await window.quickItem('Cycles: 1').waitFor();
    await window.page.keyboard.press('Enter');
    const path = await window.saveAsSuggested(/english-parser\.treellis$/);
    await window.statusItem('Parser: english-parser.treellis').waitFor();
    const expected = inFolder('expected.treellis');
    assert.equal(treellis(['train', 'parser', inFolder('english.mrg'), '--cycles', '1', '-o', expected]).status, 0);
    assert.ok(readFileSync(path).equals(readFileSync(expected)));
  });

  it('the models of a read-only folder are listed, and a bundled example tags its text', async () => {
    const window = await openWindow({ 'notes.txt': 'She found the dog.\n', 'ducks.pos': DUCKS }, undefined, 'locked');
    await window.runCommand('Treellis: Tag Selection');
    await window.quickItem('ducks.pos').waitFor();
    await window.quickItem('english.mrg').click();
    await expectBestPath(window, ['PRP', 'VBD', 'DT', 'NN', '.']);
  });
});
