import assert from 'node:assert/strict';
import { workspace } from 'vscode';
import { eventually } from '../../workbench/waiting';
import { edit, inWorkspace, panelTabs, writeFile } from './files';
import { failureOf, run, user } from './user';

const CORPUS = 'the/D owl/N hoots/V\n';

/** The picker lists the chosen model first, under a heading of its own. */
async function chosen(verb: 'tag' | 'parse'): Promise<string | undefined> {
  await run('chooseModel', verb);
  const [heading, name] = user.offers.pop() ?? [];
  return heading === 'chosen' ? name : undefined;
}

describe('A model', () => {
  it('is offered only for what it can do, from untitled documents, the workspace and the examples', async () => {
    const { document } = await edit({ language: 'plaintext' }, "S -> 'a' [0.5] | S 'a' [0.5]\n");
    await run('chooseModel', 'parse');
    await run('chooseModel', 'tag');
    const [parsers, taggers] = user.offers;
    const among = (labels: string[]): string[] =>
      labels.filter((label) => [document.uri.path, 'ambiguous.pcfg', 'french.pos', 'story.txt'].includes(label));
    assert.deepEqual(among(parsers), [document.uri.path, 'ambiguous.pcfg', 'ambiguous.pcfg']);
    assert.deepEqual(among(taggers), ['french.pos', 'french.pos']);
  });

  it('is chosen by training, each in its own slot', async () => {
    await run('trainTagger', inWorkspace('french.pos'), [inWorkspace('french.pos')]);
    await run('trainGrammar', inWorkspace('english.mrg'));
    assert.deepEqual([await chosen('tag'), await chosen('parse')], ['french.pos', 'english.mrg']);
    assert.equal(user.notes.length, 2);
  });

  it('stays chosen if the user browses to a file that cannot serve', async () => {
    await run('useAsModel', inWorkspace('french.pos'));
    Object.assign(user, { picks: ['Browse…'], file: inWorkspace('story.txt') });
    assert.equal(await failureOf('chooseModel', 'tag'), 'story.txt cannot serve as a tagger.');
    assert.equal(await chosen('tag'), 'french.pos');
  });

  it('is saved, chosen, and works without its corpus', async () => {
    const corpus = await writeFile('source.pos', CORPUS);
    user.file = inWorkspace('saved.treellis');
    await run('saveModel', corpus);
    await workspace.fs.delete(corpus);
    assert.equal(await chosen('tag'), 'saved.treellis');
    const { document } = await edit({ name: 'target.pos' }, 'a/D b/N\n$0the owl hoots\n');
    await run('tagSentence');
    assert.equal(document.getText(), `a/D b/N\n${CORPUS}`);
  });

  it('that has vanished is reported and asked for again', async () => {
    const gone = await writeFile('gone.pos', CORPUS);
    await writeFile('instead.pos', CORPUS);
    await run('useAsModel', gone);
    await workspace.fs.delete(gone);
    const { document } = await edit({ name: 'orphan.pos' }, 'a/D b/N\n$0the owl hoots\n');
    user.picks = ['instead.pos'];
    await run('tagSentence');
    assert.match(user.warnings.join(), /gone\.pos no longer exists/);
    assert.equal(document.getText(), `a/D b/N\n${CORPUS}`);
  });

  it('is evaluated, after a question only for a treebank', async () => {
    await run('evaluate', inWorkspace('french.pos'));
    user.picks = ['Parser'];
    await run('evaluate', inWorkspace('english.mrg'));
    assert.deepEqual(user.offers, [['Tagger', 'Parser']]);
    await eventually(() => assert.equal(panelTabs().length, 1));
  });

  it('can be a folder', async () => {
    await writeFile('parts/one.pos', CORPUS);
    await writeFile('parts/two.pos', 'cats/N sleep/V\n');
    await run('trainTagger', inWorkspace('parts'));
    assert.match(user.notes[0], /\b5 tokens/);
    assert.equal(await chosen('tag'), 'parts');
  });

  it('of a whole workspace folder is saved inside it', async () => {
    const [{ uri }] = workspace.workspaceFolders;
    user.picks = ['N-gram model', 'Train'];
    await run('trainModel', uri);
    assert.equal(user.suggested?.path, inWorkspace('examples-lm.treellis').path);
  });

  it('can be a named corpus, whose files are all trained on', async () => {
    await writeFile('birds/a01', CORPUS);
    const member = await writeFile('birds/a02', 'cats/N sleep/V\n');
    const settings = workspace.getConfiguration('treellis');
    await settings.update('corpora', { Birds: ['birds/a*'] });
    try {
      user.picks = ['Birds'];
      await run('chooseModel', 'tag');
      assert.equal(await chosen('tag'), 'Birds');
      await run('trainTagger', member);
      assert.match(user.notes[0], /\b5 tokens/);
    } finally {
      await settings.update('corpora', undefined);
    }
  });

  it('is not chosen if its corpus is empty', async () => {
    const message = await failureOf('trainTagger', await writeFile('empty.pos', ''));
    assert.match(message, /^[^\n]*empty\.pos[^\n]*$/);
    assert.equal(await chosen('tag'), undefined);
  });

  it('needs a file', async () => {
    assert.equal(await failureOf('trainTagger'), 'Open a file first.');
  });
});
