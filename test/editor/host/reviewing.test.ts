import assert from 'node:assert/strict';
import { commands, type InlayHint, Range } from 'vscode';
import { eventually } from '../../workbench/waiting';
import { DUCKS } from '../corpora';
import { edit, undo, waitForProblems, writeFile } from './files';
import { run } from './user';

describe('Reviewing tags', () => {
  it('starts with all untagged sentences in one undo step, and ends when they are accepted', async () => {
    const raw = `${DUCKS}$0they saw her duck\nthe/D owl/N\nthe owl hoots\n`;
    const editor = await edit({ name: 'all.pos' }, raw);
    const { document } = editor;
    await run('tagUntagged');
    assert.equal(document.getText(), `${DUCKS}they/P saw/V her/D duck/N\nthe/D owl/N\nthe/D owl/N hoots/V\n`);
    await waitForProblems(document, ['doubtful-tag', 'doubtful-tag']);

    const visited: string[] = [];
    for (const command of ['nextDoubt', 'nextDoubt', 'previousDoubt']) {
      await run(command);
      visited.push(document.getText(editor.selection));
    }
    assert.deepEqual(visited, ['D', 'N', 'D']);
    await run('acceptTags');
    await waitForProblems(document, []);
    await undo(document);
    assert.equal(document.getText(), raw.replace('$0', ''));
  });

  it('finds the sentence that the tagger is least sure of', async () => {
    const editor = await edit({ name: 'unsure.pos' }, `$0${DUCKS}the owl hoots\nthey saw her duck\nthe owl hoots\n`);
    await run('findLeastSure');
    assert.equal(editor.document.lineAt(editor.selection.active).text, 'they saw her duck');
  });

  it('gets its hints from the chosen tagger', async () => {
    const { document } = await edit({ name: 'hints.pos' }, `${DUCKS}the owl\n`);
    await run('useAsModel', await writeFile('letters.pos', 'the/P owl/V\n'.repeat(20)), 'tag');
    const all = new Range(0, 0, document.lineCount, 0);
    await eventually(async () => {
      const hints = await commands.executeCommand<InlayHint[]>('vscode.executeInlayHintProvider', document.uri, all);
      assert.match(JSON.stringify(hints.map(({ label }) => label)), /P.*V/);
    });
  });
});
