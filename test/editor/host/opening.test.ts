import assert from 'node:assert/strict';
import { commands, languages, Position, type TextDocument, window, workspace } from 'vscode';
import { eventually } from '../../workbench/waiting';
import { edit, waitForProblems, writeFile } from './files';
import { failureOf, run, user } from './user';

const GRAMMAR = "S -> N V [1.0]\nN -> 'owls' [1.0]\nV -> 'hoot' [1.0]\n";
const VERTICAL = 'Owls\tNNS\nhoot\tVBP\n\nCats\tNNS\nsleep\tVBP\n';
const FRENCH = "Où/ADV dort/VERB l'/DET été/NOUN ?/PUNCT\nLe/DET hibou/NOUN a/AUX chassé/VERB ./PUNCT\n";

async function waitForLanguage(document: TextDocument, expected: string): Promise<void> {
  await eventually(() => assert.equal(document.languageId, expected));
}

/** Files are looked at in order, so once this one has its language, those opened before it have had their turn. */
async function waitForEarlierFiles(name: string): Promise<void> {
  await waitForLanguage((await edit({ name }, VERTICAL)).document, 'treellis-vertical');
}

describe("A file's language", () => {
  it('follows its content once, and then the user', async () => {
    const { document } = await edit({ name: 'columns.pos' }, VERTICAL);
    await waitForLanguage(document, 'treellis-vertical');
    await languages.setTextDocumentLanguage(document, 'treellis-tagged');
    await waitForEarlierFiles('after-columns.pos');
    assert.equal(document.languageId, 'treellis-tagged');
  });

  it('is offered for a grammar in a .cfg, and not for configuration or prose', async () => {
    await edit({ name: 'setup.cfg' }, '[metadata]\nname = owls\n');
    await edit({ name: 'letter.txt' }, 'Dear Ann,\nThe owls are back.\n');
    const { document } = await edit({ name: 'declined.cfg' }, GRAMMAR);
    await eventually(() => assert.deepEqual(user.notes, ['declined.cfg looks like a grammar. Open it with Treellis?']));
    assert.equal(document.languageId, 'properties');

    await run('openAs');
    assert.equal(document.languageId, 'treellis-pcfg');
  });

  it('needs no offer after a yes to a like file of its folder', async () => {
    await edit({ name: 'course/first.txt' }, GRAMMAR);
    await eventually(() => assert.equal(user.notes.length, 1));
    await run('openAs');
    await waitForLanguage((await edit({ name: 'course/second.txt' }, GRAMMAR)).document, 'treellis-pcfg');
    await edit({ name: 'course/columns.txt' }, VERTICAL);
    await eventually(() =>
      assert.deepEqual(
        user.notes.map((note) => note.split(' ')[0]),
        ['first.txt', 'columns.txt'],
      ),
    );
  });

  it('needs no offer where the settings give the format', async () => {
    const settings = workspace.getConfiguration('treellis');
    await settings.update('files', { '*.data': { format: 'vertical' } });
    try {
      await waitForLanguage((await edit({ name: 'named.data' }, VERTICAL)).document, 'treellis-vertical');
      assert.deepEqual(user.notes, []);
    } finally {
      await settings.update('files', undefined);
    }
  });
});

describe('A file in another encoding', () => {
  it('is reopened on request, but never over unsaved edits', async () => {
    const bytes = Buffer.from(FRENCH, 'latin1');
    const uri = await writeFile('latin.pos', bytes);
    const editor = await window.showTextDocument(uri);
    const { document } = editor;
    await eventually(() => assert.match(user.warnings.join(), /^latin\.pos seems to be in Windows.1252/i));

    await editor.edit((builder) => builder.insert(new Position(0, 0), 'Et/CCONJ '));
    await eventually(() => assert.ok(document.isDirty));
    assert.match(await failureOf('reopenWithEncoding', uri.toString(), 'windows1252'), /has unsaved edits/);
    assert.match(document.getText(), /^Et\/CCONJ O\uFFFD/);

    await commands.executeCommand('workbench.action.files.revert');
    await eventually(() => assert.ok(!document.isDirty));
    await run('reopenWithEncoding', uri.toString(), 'windows1252');
    await eventually(() => assert.equal(document.getText(), FRENCH));
    await waitForProblems(document, []);
    assert.deepEqual(Buffer.from(await workspace.fs.readFile(uri)), bytes);
  });
});
