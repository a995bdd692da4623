import assert from 'node:assert/strict';
import { eventually } from '../../workbench/waiting';
import { expectBestPath, expectPanelSentence, openWindow } from './window';

describe('In plain text,', () => {
  it('Tag Selection works in an empty window, with Copy, Apply and undo', async () => {
    const window = await openWindow();
    const { panel, page } = window;
    await window.runCommand('File: New Untitled Text File');
    await window.editor.click();
    await page.keyboard.insertText('She found\nthe dog. He left.');
    await window.runCommand('Treellis: Tag Selection');
    await window.quickItem('english.mrg').click();
    await expectBestPath(window, ['PRP', 'VBD', 'DT', 'NN', '.']);
    await expectPanelSentence(window, 'She found the dog.');
    await window.statusItem('Tagger: english.mrg').waitFor();

    await panel.locator('.result').nth(1).click();
    await expectPanelSentence(window, 'He left.');
    await panel.getByRole('button', { name: 'Copy' }).click();
    const tagged = 'She/PRP found/VBD the/DT dog/NN ./.\nHe/PRP left/VBD ./.';
    await eventually(async () => assert.equal(await page.evaluate('navigator.clipboard.readText()'), tagged));

    await panel.getByRole('button', { name: 'Apply' }).click();
    await eventually(async () => assert.equal(await window.editorText(), tagged));
    await window.editor.click();
    await page.keyboard.press('ControlOrMeta+z');
    await window.waitForEditorText(/^She found\nthe dog\. He left\.$/);
  });

  it('the key for Parse Selection parses one line of a list, and the result follows its edits', async () => {
    const window = await openWindow({
      'notes.txt': 'cats hoot\nowls\n',
      'owls.pcfg': "S -> N V [1.0]\nN -> 'owls' [1.0]\nV -> 'hoot' [1.0]\n",
    });
    const { panel, page } = window;
    await window.waitForCommand('Treellis: Parse Selection');
    await window.goTo(2, 5);
    await window.chord('P');
    await window.quickItem('owls.pcfg').click();
    await panel.getByText('1 sentence · 1 failed').waitFor();
    assert.equal(await panel.getByRole('button', { name: 'Apply' }).count(), 0);

    await page.keyboard.insertText(' hoot');
    await panel.getByRole('button', { name: 'Apply' }).click();
    await window.waitForEditorText(/^cats hoot\n\(S\s+\(N owls\)\s+\(V hoot\)\)/);
  });
});
