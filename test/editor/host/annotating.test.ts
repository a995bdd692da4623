import assert from 'node:assert/strict';
import { Position, window } from 'vscode';
import { eventually } from '../../workbench/waiting';
import { clickLens, edit, inWorkspace, panelTabs, undo, writeFile } from './files';
import { failureOf, run, user } from './user';

const CORPUS = 'the/D owl/N hoots/V\nthe/D cat/N sleeps/V\n';
const TREEBANK = '(S (NP (NNS owls)) (VP (VBP hoot)))\n';
const GRAMMAR = "S -> N V [1.0]\nN -> 'owls' [1.0]\nV -> 'hoot' [1.0]\n";

const oneLine = (text: string): string => text.replace(/\s+/g, ' ');

describe('Tagging', () => {
  it('by the lens at the cursor uses the corpus itself, and is one undo step', async () => {
    const { document } = await edit({ name: 'own.pos' }, `${CORPUS}the cat$0 hoots\n`);
    await clickLens(document, /^Tag sentence$/);
    assert.equal(document.getText(), `${CORPUS}the/D cat/N hoots/V\n`);
    assert.deepEqual(user.offers, []);
    await undo(document);
    assert.equal(document.getText(), `${CORPUS}the cat hoots\n`);
  });

  it('prefers the chosen tagger, and follows its unsaved edits', async () => {
    const model = await edit({ name: 'chosen.pos' }, 'the/X owl/Y\n');
    await run('trainTagger');
    await model.edit((text) => text.insert(new Position(0, 11), ' flies/Z'));
    const { document } = await edit({ name: 'other.pos' }, `${CORPUS}$0the owl flies$0\n`);
    user.button = 'Use It Anyway';
    await run('tagSelection');
    assert.equal(document.getText(), `${CORPUS}the/X owl/Y flies/Z\n`);
  });

  it('offers the picker in a corpus that has no tags yet', async () => {
    await writeFile('picked.pos', CORPUS);
    const { document } = await edit({ name: 'bare.pos' }, '$0the owl sleeps\n');
    user.picks = ['picked.pos'];
    await run('tagSentence');
    assert.equal(document.getText(), 'the/D owl/N sleeps/V\n');
  });

  it('applies nothing if the document changes meanwhile', async () => {
    const editor = await edit({ name: 'racing.pos' }, '$0the cat hoots\n');
    await writeFile('awaited.pos', CORPUS);
    // The command waits for the picker, and the picker for the keystroke.
    user.picks = ['awaited.pos'];
    user.onQuestion = () => editor.edit((text) => text.insert(new Position(0, 0), 'now '));
    assert.match(await failureOf('tagSentence'), /racing\.pos has changed/);
    assert.equal(editor.document.getText(), 'now the cat hoots\n');
  });

  it('plain text leaves it alone, and opens one panel beside it without taking the focus', async () => {
    const { document } = await edit({ language: 'plaintext' }, 'The dog$0 sleeps.\n');
    user.picks = ['english.mrg'];
    await run('tagSelection');
    await eventually(() => assert.equal(panelTabs().length, 1));
    await run('tagSelection');
    assert.equal(document.getText(), 'The dog sleeps.\n');
    assert.deepEqual(
      panelTabs().map(({ group }) => group.viewColumn),
      [2],
    );
    assert.equal(window.activeTextEditor?.document, document);
  });

  it('asks for a selection on a blank line', async () => {
    await edit({ language: 'plaintext' }, 'Text.\n$0\nMore text.');
    assert.match(await failureOf('tagSelection'), /Select the text/);
  });

  it('does nothing if the picker is dismissed', async () => {
    await edit({ language: 'plaintext' }, 'Text.');
    await run('tagSelection');
    assert.equal(user.offers.length, 1);
    assert.deepEqual(panelTabs(), []);
  });
});

describe('Parsing', () => {
  it('in a treebank replaces text by its tree, and keeps and reports a sentence that has none', async () => {
    await run('useAsModel', await writeFile('owls.pcfg', GRAMMAR));
    const { document } = await edit({ name: 'raw.mrg' }, `${TREEBANK}\n$0owls hoot\n\nhoot hoot$0\n`);
    user.button = 'Use It Anyway';
    await run('parseSelection');
    assert.equal(oneLine(document.getText()), oneLine(`${TREEBANK}(S (N owls) (V hoot)) hoot hoot\n`));
    assert.match(user.warnings.join(), /1 of 2 sentences was not parsed/);
  });

  it('and the other views share one panel', async () => {
    await window.showTextDocument(inWorkspace('english.mrg'));
    for (const view of ['showTree', 'showChart', 'showTrellis']) {
      await run(view, inWorkspace('english.mrg').toString(), { line: 4, character: 3 });
    }
    await eventually(() => assert.equal(panelTabs().length, 1));
  });
});
