import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { MISTAGGED, TAGGED, textOf } from '../../core/audit/corpora';
import { eventually } from '../../workbench/waiting';
import type { Workbench } from '../../workbench/workbench';
import { DUCKS } from '../corpora';
import { expectBestPath, expectOnDisk, expectText, inFolder, openWindow } from './window';

const [UNDO, REDO, SAVE] = ['z', 'Shift+z', 's'].map((key) => `ControlOrMeta+${key}`);
const LOW = '(S (NP (NNS owls)) (VP (VBP see) (NP (NNS mice) (PP (IN at) (NN night)))))';
const HIGH = '(S (NP (NNS owls)) (VP (VBP see) (NP (NNS mice)) (PP (IN at) (NN night))))';
const OWLS = "S -> N V [1.0]\nN -> 'owls' [0.5] | 'bats' [0.5]\nV -> 'hoot' [1.0]\n";

/** The pauses are the user's pace, and no wait for an effect. */
async function press({ page }: Workbench, keys: string[], pauseMs = 0): Promise<void> {
  for (const key of keys) {
    await page.keyboard.press(key);
    await page.waitForTimeout(pauseMs);
  }
}

async function expectNoComplaint({ page }: Workbench): Promise<void> {
  const complaints = page.locator('.notification-toast:has(.codicon-error, .codicon-warning)');
  assert.deepEqual(await complaints.allTextContents(), []);
}

/** With the focus in the panel, just after an edit from it. */
async function expectUndoRedoAndSave(window: Workbench, name: string, before: RegExp, after: RegExp): Promise<void> {
  await window.waitForEditorText(after);
  await press(window, [UNDO]);
  await window.waitForEditorText(before);
  await press(window, [REDO, SAVE]);
  await expectOnDisk(name, after);
  await window.page.locator('.tab.dirty').first().waitFor({ state: 'detached' });
  await expectNoComplaint(window);
}

const applyButton = ({ panel }: Workbench, name: string | RegExp = /^Apply/) => panel.getByRole('button', { name });

describe('A hurried user', () => {
  it('double-clicks Normalise', async () => {
    const window = await openWindow({ 'g.pcfg': "S -> 'a' [0.5] | 'b' [0.2] | 'c' [0.1]\n" });
    await eventually(async () => {
      await window.lens(/^Normalise$/).dblclick({ delay: 20, timeout: 3000 });
      await window.page.locator('.tab.dirty').waitFor({ timeout: 15_000 });
    });
    await window.lens('Σ 1').waitFor();
    await expectText(window, "S -> 'a' [0.625] | 'b' [0.25] | 'c' [0.125]");
    await expectNoComplaint(window);
  });

  it('applies a trellis with a double click, then undoes, redoes and saves from it', async () => {
    const window = await openWindow({ 'ducks.pos': `they saw her duck\n${DUCKS}` });
    await window.clickLens('Show trellis', window.panelTab);
    await applyButton(window, 'Apply 4 changes').dblclick();
    await expectUndoRedoAndSave(window, 'ducks.pos', /^they saw her duck\n/, /^they\/P saw\/V her\/D duck\/N\n/);
  });

  it('pins one word of a sentence that she has corrected, and keeps her correction', async () => {
    const window = await openWindow({ 'ducks.pos': `they/P saw/N her/D duck/N\n${DUCKS}` });
    await window.clickLens('Show trellis', window.panelTab);
    await expectBestPath(window, ['P', 'V', 'D', 'N']);
    assert.equal(await applyButton(window).count(), 0);
    await window.panel.locator('[data-word="2"][data-tag="P"]').dblclick();
    await expectBestPath(window, ['P', 'N', 'P', 'N']);
    await window.panel.getByText('1 pin · 3 written tags kept').waitFor();
    await applyButton(window, 'Apply 1 change').click();
    await window.waitForEditorText(/^they\/P saw\/N her\/P duck\/N\n/);
  });

  it('is told that the tagger has another tag set, and cannot apply its trellis', async () => {
    const window = await openWindow({ 'ducks.pos': `they saw her duck\n${DUCKS}` });
    await window.lens('Show trellis').waitFor();
    await window.statusItem(/No tagger|Tagger: HMM/).click();
    await window.quickItem('english.pos').click();
    await window.clickLens('Show trellis', window.panelTab);
    await window.panel.getByText(/english\.pos and ducks\.pos.*tag set/).waitFor();
    await window.panel.locator('.trellis-cell.best').first().waitFor();
    assert.equal(await applyButton(window).count(), 0);
    await window.panel.getByRole('button', { name: 'Choose What to Do' }).click();
    await window.page.getByRole('button', { name: 'Use This File as Tagger' }).click();
    await expectBestPath(window, ['P', 'V', 'D', 'N']);
    await applyButton(window).waitFor();
  });

  it('applies a selection with a double click, then undoes, redoes and saves from the panel', async () => {
    const window = await openWindow({ 'notes.txt': 'She found the dog.\n' });
    await window.runCommand('Treellis: Tag Selection');
    await window.quickItem('english.mrg').click();
    await applyButton(window).dblclick();
    await expectUndoRedoAndSave(window, 'notes.txt', /^She found/, /^She\/PRP found\/VBD the\/DT dog\/NN \.\/\.\n$/);
  });

  it("takes the parser's tree with a double click, then undoes, redoes and saves", async () => {
    const window = await openWindow({ 'owls.mrg': textOf([LOW, HIGH, HIGH, HIGH]) });
    await window.lens('Show tree').waitFor();
    await window.chord('C');
    await applyButton(window, /^Take/).dblclick();
    await expectUndoRedoAndSave(window, 'owls.mrg', /^.*\(NNS mice\) \(PP/, /^.*\(NNS mice\)\) \(PP/);
  });

  it('adds a word from No parse, then undoes, redoes and saves', async () => {
    const window = await openWindow({ 'owls.pcfg': `# accept: owls fly\n${OWLS}` });
    await window.clickLens('Show why', window.panelTab);
    await window.panel.getByRole('button', { name: /^Add.*fly/ }).click();
    await window.quickItem('V').click();
    await window.panel.locator('.chart-cell.best').first().click();
    await expectUndoRedoAndSave(window, 'owls.pcfg', /'hoot' \[1\.0\]\n?$/, /'fly'/);
  });

  it('types a sentence above a re-estimation, and can still apply it, undo, redo and save', async () => {
    const window = await openWindow({ 'owls.pcfg': OWLS, 'heard.txt': 'owls hoot\n'.repeat(3) + 'bats hoot\n' });
    const { panel } = window;
    await window.clickLens('Re-estimate…', window.quickItem('heard.txt'));
    await window.quickItem('heard.txt').click();
    await window.page.locator('.tab', { hasText: 're-estimated' }).waitFor();
    async function typeSentence(): Promise<void> {
      await panel.getByRole('textbox', { name: 'Sentence' }).fill('owls hoot');
      await panel.getByRole('textbox', { name: 'Sentence' }).press('Enter');
      await panel.locator('.chart-cell.best').first().waitFor();
    }
    await typeSentence();
    await panel.getByRole('button', { name: 'Show the Report' }).click();
    await panel.locator('[data-view="report"]').waitFor();
    await typeSentence();
    await applyButton(window, 'Apply the Numbers').dblclick();
    await window.page.locator('.tab', { hasText: 're-estimated' }).waitFor({ state: 'detached' });
    await expectUndoRedoAndSave(window, 'owls.pcfg', /'owls' \[0\.5\]/, /'owls' \[0\.75\]/);
  });

  for (const pauseMs of [0, 30, 150]) {
    it(`edits a tree, and undoes, redoes and saves with ${pauseMs} ms between the keys`, async () => {
      const window = await openWindow({ 'owls.mrg': `${LOW}\n` });
      await window.clickLens('Show tree', window.panelTab);
      await window.node('PP').click();
      await window.editor.locator('.selected-text').first().waitFor();
      await press(window, ['h', 'h', 'u', SAVE], pauseMs);
      await expectOnDisk('owls.mrg', /\(NNS mice\)\)\) \(IN at\) \(NN night\)\)\n$/);
      await press(window, [UNDO, UNDO, UNDO], pauseMs);
      await expectText(window, LOW);
      await press(window, [REDO, REDO, UNDO, SAVE], pauseMs);
      await expectOnDisk('owls.mrg', /\(NNS mice\)\) \(PP \(IN at\) \(NN night\)\)\)\)\n$/);
      await expectText(window, HIGH);
      await expectNoComplaint(window);
    });
  }

  it("keeps VS Code's chords in the Tree view, and joins once with a double click", async () => {
    const trees = ['(S (N a) (V b))', '(S (N c))', '(S (N d))'];
    const window = await openWindow({ 'short.mrg': textOf(trees) });
    await window.clickLens('Show tree', window.panelTab);
    await window.node('V').click();
    await press(window, ['ControlOrMeta+k', 's']);
    await window.panel.getByRole('button', { name: /^Join/ }).dblclick();
    await press(window, [SAVE]);
    await expectOnDisk('short.mrg', /^\(S \(S \(N a\) \(V b\)\) \(S \(N c\)\)\)\n\(S \(N d\)\)\n$/);
    await press(window, ['ControlOrMeta+k', 'ControlOrMeta+s']);
    await window.page.locator('.tab', { hasText: 'Keyboard Shortcuts' }).waitFor();
  });

  it('undoes the decisions of an audit in their order, redoes them and saves', async () => {
    const wrong = [MISTAGGED, 'the/D owl/N hears/V a/N owl/N ./P', 'the/D mole/N follows/D a/D mole/N ./P'];
    const window = await openWindow({ 'woods.pos': textOf([...wrong, ...TAGGED]) });
    const { panel } = window;
    const states = panel.getByRole('option');
    const expectStates = (expected: string[]) =>
      eventually(async () =>
        assert.deepEqual(await states.evaluateAll((rows) => rows.map((row) => row.dataset.state)), expected),
      );
    await window.clickLens('Find likely errors', window.panelTab);
    await panel.getByRole('button', { name: /^Change to/ }).dblclick();
    await expectStates(['accepted', 'open', 'open']);
    await press(window, ['d']);
    await expectStates(['accepted', 'dismissed', 'open']);
    await press(window, [UNDO]);
    await expectStates(['accepted', 'open', 'open']);
    await press(window, [REDO]);
    await expectStates(['accepted', 'dismissed', 'open']);
    await states.nth(2).click();
    await press(window, ['a', UNDO, UNDO, UNDO], 150);
    await window.page.locator('.tab.dirty').waitFor({ state: 'detached' });
    await expectStates(['open', 'open', 'open']);
    await press(window, [REDO, REDO, REDO, SAVE]);
    await expectStates(['accepted', 'dismissed', 'accepted']);
    await window.page.locator('.tab.dirty').waitFor({ state: 'detached' });
    assert.ok(existsSync(inFolder('.treellis-dismissed')));
    await expectNoComplaint(window);
  });

  it('leaves Parse a sentence… with Escape, and keeps her parser', async () => {
    const window = await openWindow({ 'owls.pcfg': OWLS });
    await window.clickLens('Parse a sentence', window.question('Parse a sentence'));
    await press(window, ['Escape']);
    await window.question('Parse a sentence').waitFor({ state: 'hidden' });
    await window.statusItem('No parser').waitFor();
  });
});
