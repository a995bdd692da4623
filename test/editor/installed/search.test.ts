import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { eventually } from '../../workbench/waiting';
import type { Workbench } from '../../workbench/workbench';
import { expectPhrases, expectText, inFolder, openWindow } from './window';

const OWLS = '(S (NP (NNS owls)) (VP (VBP hunt) (NP (NNS mice))))';
const BATS = '(S (NP (NNS bats)) (VP (VBP eat) (NP (JJ small) (NNS moths))))';

async function search(window: Workbench, pattern: string): Promise<void> {
  await window.runCommand('Treellis: Search…');
  await window.answer('Search ', pattern);
}

async function expectMatches({ panel }: Workbench, expected: string[]): Promise<void> {
  await eventually(async () => assert.deepEqual(await panel.locator('.hit-match').allTextContents(), expected));
}

async function searchAgain({ panel }: Workbench, pattern: string): Promise<void> {
  await panel.getByRole('textbox', { name: 'Pattern' }).fill(pattern);
  await panel.getByRole('button', { name: 'Search (Enter)' }).click();
}

const apply = ({ page }: Workbench) => page.locator('.bulk-edit-panel').getByRole('button', { name: 'Apply' });

describe('Search', () => {
  it('finds unsaved trees and a folder’s, and a click opens the place and its tree', async () => {
    const window = await openWindow({ 'owls.mrg': `${OWLS}\n`, 'bats.psd': `\n( ${BATS}\n  (ID bats,1))\n` });
    await window.lens('Show tree').waitFor();
    await window.goTo(1, OWLS.indexOf('mice') + 1);
    await window.page.keyboard.type('door');
    await search(window, 'NP > VP');
    await expectMatches(window, ['doormice']);
    await window.panel.getByRole('radio', { name: 'Folder' }).click();
    await expectMatches(window, ['small moths', 'doormice']);

    await window.panel.getByRole('option', { name: /small moths/ }).click();
    await window.panel.locator('[data-label="NP"][aria-selected="true"]').waitFor();
    await window.node('moths').waitFor();
    await window.page.locator('.tab', { hasText: 'bats.psd' }).click();
    await window.statusItem('Ln 2, Col 63 (27 selected)').waitFor();

    await window.reload();
    await expectMatches(window, ['small moths', 'doormice']);
  });

  it('points at a mistake, and goes on after a runaway regular expression is cancelled', async () => {
    const window = await openWindow({ 'long.pos': `the/DT ${'a'.repeat(60)}/NN\nthe/DT owl/NN\n` });
    await window.lens('Train tagger').waitFor();
    await search(window, '[word="(a+)+b"]');
    await window.panel.getByRole('button', { name: 'Cancel' }).click();
    await window.panel.getByText('before you cancelled').waitFor();
    await searchAgain(window, '[word="owl" tag="NN"]');
    await window.panel.locator('.pattern-mistake mark[aria-label="character 13"]').waitFor();
    await searchAgain(window, 'owl/NN');
    await expectMatches(window, ['owl']);
  });

  it('lists a tally’s row and exports every match past the cap, and explains an empty result', async () => {
    const window = await openWindow({ 'many.pos': `${'the/DT owl/NN\n'.repeat(10_000)}a/DT bat/NN\n` });
    const { panel, page } = window;
    await window.lens('Train tagger').waitFor();
    await search(window, '[]');
    await panel.getByText('The first 20,000 are listed').waitFor();
    await panel.getByRole('button', { name: 'Export the concordance' }).click();
    await panel.getByRole('menuitem', { name: 'Save as CSV…' }).click();
    await page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    await eventually(() =>
      assert.equal(readFileSync(inFolder('concordance.csv'), 'utf8').split('\r\n').length, 20_004),
    );

    await panel.getByRole('radio', { name: 'By word' }).click();
    await panel.getByRole('option', { name: /^bat/ }).click();
    await expectMatches(window, ['bat']);
    await panel.getByRole('radio', { name: 'Folder' }).click();
    await panel.getByText(/Left out as exported results.*concordance\.csv/).waitFor();
    await searchAgain(window, 'NN');
    await panel.getByText('write [tag="NN"]').waitFor();
  });

  it('lies over the panel’s view, which Back shows again', async () => {
    const window = await openWindow({ 'owls.mrg': `${OWLS}\n` });
    await window.clickLens('Show tree', window.panelTab);
    await window.node('S').waitFor();
    await search(window, '[tag="NNS"]');
    await expectMatches(window, ['owls', 'mice']);
    await window.panel.getByRole('button', { name: 'Back' }).click();
    await expectMatches(window, []);
    await expectPhrases(window, ['S', 'NP', 'NNS', 'VP', 'VBP', 'NP', 'NNS']);
  });
});

describe('Rename', () => {
  it('starts with every change ticked, and reaches a subfolder', async () => {
    const window = await openWindow({ 'a.pos': 'owls/NNS hunt/VBP\n', 'part/b.pos': 'bats/NNS fly/VBP\n' });
    await window.lens(/Train tagger/).waitFor();
    await window.goTo(1, 7);
    await window.page.keyboard.press('F2');
    await window.page.locator('.rename-box input').fill('NOUN');
    await window.page.keyboard.press('Enter');
    await apply(window).click();
    await window.openFile('b.pos');
    await expectText(window, 'bats/NOUN fly/VBP');
    await window.openFile('a.pos');
    await expectText(window, 'owls/NOUN hunt/VBP');
  });
});

describe('Rewrite', () => {
  async function rewrite(window: Workbench, pattern: string, edit: string, scope: string): Promise<void> {
    await window.lens(/Train tagger/).waitFor();
    await window.runCommand('Treellis: Rewrite…');
    await window.answer('Rewrite what matches', pattern);
    await window.answer('Edit for', edit);
    await window.quickItem(scope).click();
  }

  it('changes nothing until the preview is applied, and is one undo step', async () => {
    const window = await openWindow({ 'birds.mrg': `${OWLS}\n${BATS}\n` });
    await rewrite(window, 'NP=object > VP', 'relabel object NP-OB1', 'This file');
    await window.notification(/the function tag “OB1” does not occur there yet/).waitFor();
    await window.runCommand('Notifications: Clear All Notifications');
    await apply(window).waitFor();
    assert.equal(await window.page.locator('.tab.dirty').count(), 0);
    await apply(window).click();
    await window.openFile('birds.mrg');
    await expectText(window, `${OWLS} ${BATS}`.replace(/(?<=VBP \w+\) \()NP/g, 'NP-OB1'));
    await window.page.keyboard.press('ControlOrMeta+z');
    await expectText(window, `${OWLS} ${BATS}`);
  });

  it('retags a folder, but no file that the editor would garble', async () => {
    const window = await openWindow({
      'a.pos': 'owls/NNS that/IN hunt/VBP\n',
      'b.pos': 'bats/NNS that/IN fly/VBP\n',
      'c.pos': Buffer.from('cafés/NNS that/IN close/VBP\n', 'latin1'),
    });
    await rewrite(window, '[tag="NNS"] it:"that"', 'retag it WDT', 'Its folder');
    await window.notification(/c\.pos: left as it is: saving it would destroy characters/).waitFor();
    await window.runCommand('Notifications: Clear All Notifications');
    await apply(window).click();
    await window.openFile('b.pos');
    await expectText(window, 'bats/NNS that/WDT fly/VBP');
    assert.deepEqual((await window.page.locator('.tab.dirty .label-name').allTextContents()).sort(), [
      'a.pos',
      'b.pos',
    ]);
  });
});
