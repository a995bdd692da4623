import assert from 'node:assert/strict';
import { Position, window, workspace } from 'vscode';
import { eventually } from '../../workbench/waiting';
import { edit, inWorkspace, proposalOnShow, undo, untitledOnShow, waitForProblems, writeFile } from './files';
import { run, user } from './user';

const COINS = `# Two coins.
start -> fair [0.5] | bent [0.5]
fair -> fair [0.6] | bent [0.3] | stop [0.1]
bent -> bent [0.6] | fair [0.3] | stop [0.1]
fair emits 'h' [0.5] | 't' [0.5]
bent emits 'h' [0.9] | 't' [0.1] # mostly heads
`;
const TOSSES = 'h h h h t\nt h t t\nh h h\n';

const read = async (name: string): Promise<string> => String(await workspace.fs.readFile(inWorkspace(name)));

describe('A sequence model', () => {
  it('in an .hmm is linted and normalised, and a protein profile is left alone', async () => {
    const profile = await edit({ name: 'globin.hmm' }, 'HMMER3/f [3.1b2 | February 2015]\nNAME  globin\nLENG  2\n//\n');
    await eventually(() => assert.equal(profile.document.languageId, 'plaintext'));
    const { document } = await edit(
      { name: 'sums.hmm' },
      "start -> a [1]\na -> a [1]\na emits 'x' [0.1] | 'y' [0.3]\n",
    );
    await waitForProblems(document, ['sum-not-one']);
    await run('normalise');
    assert.match(document.getText(), /'x' \[0\.25\] \| 'y' \[0\.75\]/);
    await waitForProblems(profile.document, []);
    assert.deepEqual(user.notes, []);
  });

  it('is re-estimated as a diff, applied as one undo step, and never over a change', async () => {
    await writeFile('tosses.txt', TOSSES);
    const { document } = await edit({ name: 'coins.hmm' }, COINS);
    user.picks = ['tosses.txt'];
    await run('reestimate');
    const modified = await proposalOnShow();
    const proposed = (await workspace.openTextDocument(modified)).getText();
    assert.equal(document.getText(), COINS);
    assert.notEqual(proposed, COINS);
    assert.match(proposed, /^# Two coins\.\n[^]*# mostly heads\n/);
    await run('applyReestimation', modified);
    assert.equal(document.getText(), proposed);
    await undo(document);
    assert.equal(document.getText(), COINS);

    user.picks = ['tosses.txt'];
    await run('reestimate', document.uri);
    const stale = await eventually(async () => {
      const shown = await proposalOnShow();
      assert.notEqual(String(shown), String(modified));
      return shown;
    });
    await (await window.showTextDocument(document)).edit((builder) => builder.insert(new Position(0, 0), '#'));
    await run('applyReestimation', stale);
    assert.match(user.warnings.join(), /coins\.hmm has changed/);
    assert.equal(document.getText(), `#${COINS}`);
  });

  it('is learned from a random start, as an untitled .hmm', async () => {
    Object.assign(user, { picks: ['A random model'], inputs: ['2', '7'] });
    await run('reestimate', await writeFile('random.txt', TOSSES));
    assert.match((await untitledOnShow('treellis-hmm')).getText(), / emits /);
  });

  it('says so if its re-estimation gives way to another view, and starts it again on request', async () => {
    const tosses = await writeFile('interrupted.txt', TOSSES);
    Object.assign(user, { picks: ['A random model'], inputs: ['2', '7'], button: 'Start Again' });
    // The job starts in the turn of the last answer, and cannot end before the server has been heard from.
    const overview = new Promise((resolve) => {
      user.onQuestion = () => user.inputs.length === 0 && setImmediate(() => resolve(run('showOverview', tosses)));
    });
    await Promise.all([run('reestimate', tosses), overview]);
    assert.match(user.warnings.join(), /^The re-estimation was cancelled/);
    assert.match((await untitledOnShow('treellis-hmm')).getText(), / emits /);
  });

  it('is trained on plain text with a changed option, chosen, and exported', async () => {
    const text = await writeFile('bigrams.txt', TOSSES);
    Object.assign(user, { picks: ['N-gram model', 'Order: 3', '2', 'Train'], file: inWorkspace('bigrams.treellis') });
    await run('trainModel', text);
    await run('chooseModel', 'score');
    assert.deepEqual(user.offers.pop().slice(0, 2), ['chosen', 'bigrams.treellis']);
    Object.assign(user, { picks: ['ARPA'], file: inWorkspace('bigrams.arpa') });
    await run('exportModel');
    assert.deepEqual((await read('bigrams.arpa')).match(/^ngram \d/gm), ['ngram 1', 'ngram 2']);
  });
});
