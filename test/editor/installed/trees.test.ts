import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { eventually } from '../../workbench/waiting';
import type { Workbench } from '../../workbench/workbench';
import { expectPanelSentence, expectPhrases, expectText, openWindow } from './window';

const LOW = '(S (NP (NNS owls)) (VP (VBP see) (NP (NNS mice) (PP (IN at) (NN night)))))';
const HIGH = '(S (NP (NNS owls)) (VP (VBP see) (NP (NNS mice)) (PP (IN at) (NN night))))';

async function showTree(text: string): Promise<Workbench> {
  const window = await openWindow({ 'owls.mrg': `${text}\n` });
  await window.clickLens('Show tree', window.panelTab);
  await window.node('S').waitFor();
  return window;
}

describe('In the text of a tree,', () => {
  it('keys edit the node at the cursor, the selection follows it, and each edit is one undo step', async () => {
    const window = await openWindow({ 'owls.mrg': `${LOW}\n` });
    const { keyboard } = window.page;
    await window.lens('Show tree').waitFor();
    await window.goTo(1, LOW.indexOf('(PP') + 2);
    await window.chord('ArrowUp');
    await expectText(window, HIGH);
    await window.chord('W');
    await window.answer('Wrap “at night”', 'ADVP-NEW');
    await expectText(window, HIGH.replace(/\(PP.*?\)\)/, '(ADVP-NEW $&)'));
    await window.chord('R');
    await window.answer('Relabel ADVP-NEW', 'vp');
    await expectText(window, HIGH.replace(/\(PP.*?\)\)/, '(VP $&)'));
    await window.chord('U');
    await window.chord('ArrowLeft');
    await expectText(window, LOW);

    await keyboard.press('ControlOrMeta+z');
    await expectText(window, HIGH);
    for (let step = 0; step < 4; step++) await keyboard.press('ControlOrMeta+z');
    await expectText(window, LOW);
    await window.page.locator('.tab.dirty').waitFor({ state: 'detached' });
  });
});

describe('In the text of a tree, the label picker', () => {
  it('writes what is typed at any speed, keeps the index, and takes a label that the arrows reach', async () => {
    const text = (label: string): string => `(S (${label} (NNS owls)) (VP (VBP hoot) (NP-TMP (-NONE- *T*-1))))`;
    const window = await openWindow({ 'owls.mrg': `${text('WHNP-1')}\n` });
    const { keyboard } = window.page;
    await window.lens('Show tree').waitFor();
    await window.goTo(1, 6);
    await window.chord('R');
    await window.question('Relabel WHNP-1').waitFor();
    await keyboard.type('NP-T\n');
    await expectText(window, text('NP-T-1'));
    await window.chord('R');
    await window.question('Relabel NP-T-1').waitFor();
    await keyboard.type('NP-TM');
    await window.quickInput.locator('.monaco-list-row.focused', { hasText: 'NP-TM-1' }).waitFor();
    await keyboard.press('ArrowDown');
    await keyboard.press('Enter');
    await expectText(window, text('NP-TMP-1'));
  });
});

describe('In the text of a tree, completion', () => {
  it('lights the tag that is typed, though a longer one is likelier', async () => {
    const trees = '(S (NNS owls) (VBP hoot))\n'.repeat(3) + '(S (NN night) (VBP falls))\n';
    const window = await openWindow({ 'owls.mrg': `${trees}(S ( owls) (VBP hoot))\n` });
    await window.lens('Show tree').waitFor();
    await window.goTo(5, 5);
    await window.page.keyboard.press('Control+Space');
    await window.suggestions('NNS');
    await window.page.keyboard.type('NN');
    assert.deepEqual(await window.suggestions('NN'), ['NN', 'NNS']);
  });
});

describe('In the Tree view,', () => {
  it('the selection is shared with the text, a drag moves a node, and undo and redo keep the focus', async () => {
    const window = await showTree(LOW);
    const { mouse, keyboard } = window.page;
    await expectPhrases(window, ['S', 'NP', 'NNS', 'VP', 'VBP', 'NP', 'NNS', 'PP', 'IN', 'NN']);
    await window.goTo(1, LOW.indexOf('(VP') + 2);
    await window.node('VP').and(window.panel.locator('[aria-selected="true"]')).waitFor();
    await window.node('NP').click();
    await window.editor.locator('.selected-text').first().waitFor();

    await window.node('PP').hover();
    await mouse.down();
    const target = await window.node('VP').boundingBox();
    assert.ok(target);
    await mouse.move(target.x + target.width / 2, target.y + target.height / 2, { steps: 8 });
    await mouse.up();
    await expectText(window, HIGH);

    const focusedNode = window.panel.locator('[data-node]:focus');
    // The text changes first, and a key on the old drawing would be refused.
    await focusedNode.and(window.panel.locator('[data-label="PP"][aria-level="3"]')).waitFor();
    await keyboard.press('u');
    await expectText(window, HIGH.replace('(PP (IN at) (NN night))', '(IN at) (NN night)'));
    await window.node('PP').waitFor({ state: 'detached' });
    await focusedNode.waitFor();
    for (const [key, text] of [
      ['z', HIGH],
      ['z', LOW],
      ['Shift+z', HIGH],
    ]) {
      await keyboard.press(`ControlOrMeta+${key}`);
      await expectText(window, text);
      await focusedNode.waitFor();
    }
    assert.equal(await window.page.locator('.tab', { hasText: 'owls.mrg' }).count(), 1);
  });

  it("a comparison follows the cursor and takes the parser's tree, which exports as SVG", async () => {
    const other = '(S (NP (NNS mice)) (VP (VBP see) (NP (NNS owls)) (PP (IN at) (NN night))))';
    const window = await showTree([other, other, other, LOW].join('\n'));
    const { panel } = window;
    await window.chord('C');
    await panel.locator('.comparison-summary').waitFor();
    await window.goTo(4);
    await expectPanelSentence(window, 'owls see mice at night');
    await panel.getByRole('button', { name: /^Take/ }).click();
    await expectText(window, [other, other, other, HIGH].join(' '));

    await window.runCommand('Treellis: Export as SVG…');
    const path = await window.saveAsSuggested(/owls-see-mice.*\.svg$/);
    await eventually(() => assert.match(readFileSync(path, 'utf8'), /<svg[^]*>night</));
  });
});
