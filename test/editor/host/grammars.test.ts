import assert from 'node:assert/strict';
import { commands, ConfigurationTarget, Position, Range, window, workspace } from 'vscode';
import { eventually } from '../../workbench/waiting';
import { clickLens, edit, proposalOnShow, undo, untitledOnShow, waitForProblems, writeFile } from './files';
import { run, user } from './user';

const TWO_WRONG_SUMS = "S -> A [0.2] | A A [0.2]\nA -> 'a' [0.1] | 'b' [0.3]\n";

describe('A grammar', () => {
  it('is checked while it is typed, even untitled', async () => {
    const editor = await edit({ language: 'treellis-pcfg' }, "S -> 'a' [0.5]\n");
    await waitForProblems(editor.document, ['sum-not-one']);
    await editor.edit((text) => text.replace(new Range(0, 10, 0, 13), '1.0'));
    await waitForProblems(editor.document, []);
  });

  it('is checked again when the tolerance changes', async () => {
    const { document } = await edit({ name: 'tolerance.pcfg' }, "S -> 'a' [0.9]\n");
    await waitForProblems(document, ['sum-not-one']);
    const settings = workspace.getConfiguration('treellis');
    await settings.update('check.tolerance', 0.2, ConfigurationTarget.Global);
    try {
      await waitForProblems(document, []);
    } finally {
      await settings.update('check.tolerance', undefined, ConfigurationTarget.Global);
    }
    await waitForProblems(document, ['sum-not-one']);
  });

  it('has one symbol rescaled by its lens', async () => {
    const { document } = await edit({ name: 'lens.pcfg' }, TWO_WRONG_SUMS);
    await clickLens(document, /^Normalise$/);
    assert.equal(document.getText(), "S -> A [0.5] | A A [0.5]\nA -> 'a' [0.1] | 'b' [0.3]\n");
  });

  it('is normalised from the Explorer, in view and as one undo step', async () => {
    const uri = await writeFile('explorer.pcfg', TWO_WRONG_SUMS);
    await run('normalise', uri, [uri]);
    const document = await workspace.openTextDocument(uri);
    assert.equal(document.getText(), "S -> A [0.5] | A A [0.5]\nA -> 'a' [0.25] | 'b' [0.75]\n");
    await eventually(() => assert.equal(window.activeTextEditor?.document, document));
    await undo(document);
    assert.equal(document.getText(), TWO_WRONG_SUMS);
  });

  it('is left alone, with a note, if its sums are right', async () => {
    const { document } = await edit({ name: 'right.pcfg' }, "S -> 'a' [1.0]\n");
    await run('normalise');
    assert.equal(document.isDirty, false);
    assert.equal(user.notes.length, 1);
  });

  it('is not normalised while a symbol is undefined, and the long reason has a button, which unfolds it', async () => {
    await edit({ name: 'undefined.pcfg' }, "S -> 'a' [0.5] | Missing [0.2]\n");
    await run('normalise');
    assert.match(user.notes.join(), /^Nothing was rescaled.*Missing/);
    assert.deepEqual(user.buttons, ['OK']);
  });

  it('is re-estimated by its lens, as a diff that keeps its comments', async () => {
    await writeFile('letters.txt', 'a\na\na\nb\n');
    const { document } = await edit({ language: 'treellis-pcfg' }, "S -> 'a' [0.5] | 'b' [0.5] # mine\n");
    user.picks = ['letters.txt'];
    await clickLens(document, /^Re-estimate…$/);
    const proposal = await proposalOnShow();
    assert.equal((await workspace.openTextDocument(proposal)).languageId, 'treellis-pcfg');
    await run('applyReestimation', proposal);
    assert.equal(document.getText(), "S -> 'a' [0.75] | 'b' [0.25] # mine\n");
    await run('sample', document.uri);
  });

  it('is converted to Chomsky normal form in an untitled document', async () => {
    await edit({ name: 'long.pcfg' }, "S -> A A A [1.0]\nA -> 'a' [1.0]\n");
    await run('toNormalForm');
    const document = await untitledOnShow('treellis-pcfg');
    assert.match(document.getText(), /^S +-> \S+ \S+ +\[1/m);
  });

  it('is re-estimated within the brackets of a text', async () => {
    await writeFile('bracketed.txt', '(A a)\n(A a)\n(A a)\n(B a)\n');
    const { document } = await edit({ name: 'either.pcfg' }, "S -> A [0.5] | B [0.5]\nA -> 'a' [1]\nB -> 'a' [1]\n");
    user.picks = ['bracketed.txt', 'Keep to its brackets'];
    await clickLens(document, /^Re-estimate…$/);
    await run('applyReestimation', await proposalOnShow());
    assert.equal(document.lineAt(0).text, 'S -> A [0.75] | B [0.25]');
  });

  it('loses its useless rules', async () => {
    const { document } = await edit({ name: 'useless.pcfg' }, "S -> 'a' [1.0] # mine\nU -> 'u' [1.0]\n");
    await run('removeUselessRules');
    assert.equal(document.getText(), "S -> 'a' [1.0] # mine\n");
  });

  it('leads from a rule to the trees that it was read off', async () => {
    await edit(
      { name: 'origin.mrg' },
      '(S (NP (N owls)) (VP (V hoot)))\n(S (NP (N owls)) (VP (V hunt) (NP (N mice))))\n',
    );
    await run('trainGrammar');
    const document = await untitledOnShow('treellis-pcfg');
    const { line, character } = document.positionAt(document.getText().indexOf('V NP'));
    await run('findRuleUses', document.uri.toString(), new Position(line, character));
    assert.deepEqual(user.notes.at(-1), 'VP -> V NP: 1 use in origin.mrg, of 2 for VP.');
    await eventually(async () => {
      await commands.executeCommand('goToNextReference');
      const editor = window.activeTextEditor;
      assert.match(editor.document.uri.path, /origin\.mrg$/);
      assert.deepEqual([editor.selection.start.line, editor.selection.start.character], [1, 17]);
    });
  });

  it('is trained from a treebank into an untitled document', async () => {
    await edit({ name: 'small.mrg' }, '(S (NP (NNS owls)) (VP (VBP hoot)))\n');
    await run('trainGrammar');
    assert.match((await untitledOnShow('treellis-pcfg')).getText(), /S +-> NP VP/);
  });
});
