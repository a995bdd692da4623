import assert from 'node:assert/strict';
import { ConfigurationTarget, workspace } from 'vscode';
import { edit, untitledOnShow, writeFile } from './files';
import { run, user } from './user';

const PENN = 'the/DT owl/NN hoots/VBZ\nthe/DT cat/NN sleeps/VBZ\n';
const UNIVERSAL = 'the/DET owl/NOUN hoots/VERB\nthe/DET cat/NOUN sleeps/VERB\n';

const row = (id: number, word: string, upos: string, xpos: string): string =>
  `${[id, word, '_', upos, xpos, '_', '_', '_', '_', '_'].join('\t')}\n`;

describe('A model of another tag set', () => {
  beforeEach(async () => run('useAsModel', await writeFile('penn.pos', PENN), 'tag'));

  it('is pointed out, and writes nothing if the question is dismissed', async () => {
    const { document } = await edit({ name: 'dismissed.pos' }, `${UNIVERSAL}$0the cat hoots\n`);
    await run('tagSentence');
    assert.match(user.warnings.join(), /another tag set.*penn\.pos and dismissed\.pos.*DET.*DT/);
    assert.equal(document.isDirty, false);
  });

  it('gives way to the file’s own tags', async () => {
    const { document } = await edit({ name: 'own-tags.pos' }, `${UNIVERSAL}$0the cat hoots\n`);
    user.button = 'Use This File as Tagger';
    await run('tagUntagged');
    assert.equal(document.getText(), `${UNIVERSAL}the/DET cat/NOUN hoots/VERB\n`);
  });

  it('is asked about only once if the user insists', async () => {
    const { document } = await edit({ name: 'anyway.pos' }, `${UNIVERSAL.repeat(3)}$0the cat\nthe owl\n`);
    user.button = 'Use It Anyway';
    await run('tagSentence');
    await run('tagUntagged');
    assert.deepEqual(
      [document.getText(), user.warnings.length],
      [`${UNIVERSAL.repeat(3)}the/DT cat/NN\nthe/DT owl/NN\n`, 1],
    );
  });

  it('fills the column that fits, and leaves the other as it is', async () => {
    const rows = (first: string, second: string): string =>
      `${row(1, 'the', 'DET', first)}${row(2, 'owl', 'NOUN', second)}\n`.repeat(3);
    const { document } = await edit({ name: 'gold [1].conllu' }, rows('_', '_'));
    user.button = 'Use Column XPOS';
    try {
      await run('tagUntagged');
      assert.deepEqual([document.getText(), user.warnings.length], [rows('DT', 'NN'), 1]);
    } finally {
      await workspace
        .getConfiguration('treellis', document.uri)
        .update('files', undefined, ConfigurationTarget.WorkspaceFolder);
    }
  });

  it('is pointed out before re-parsing', async () => {
    await run('useAsModel', await writeFile('other.mrg', '(IP (DP (N owls)) (XP (V hoot)))\n'), 'parse');
    const { document } = await edit({ name: 'penn.mrg' }, '(S (N$0P (NNS owls)) (VP (VBP hoot)))\n');
    await run('reparseAround');
    assert.deepEqual([user.warnings.length, document.isDirty], [1, false]);
  });

  it('plays no part in the walkthrough', async () => {
    await run('useAsModel', await writeFile('universal.pos', UNIVERSAL), 'tag');
    await run('tryStep', 'tags');
    assert.match((await untitledOnShow('treellis-tagged')).getText(), /^They\/PRP watch\/VBP the\/DT duck\/NN/m);
    assert.deepEqual(user.warnings, []);
  });
});
