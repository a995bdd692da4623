import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { wholeLines } from '../../../server/src/core/formats/lines';
import { treellis } from '../../support/scratch';
import { annotating, GOLD, LIST, tagged, unreviewedIn } from './support';

const LEFT_OUT = /c\.pos:7: left out 4 unreviewed sentences, the first here/;

describe('unreviewed sentences on the command line', () => {
  let editor;
  before(async () => (editor = await tagged()));

  it('are counted by stats, and the list is not read as a corpus', () => {
    const { files, sentences, unreviewed } = treellis(['stats', '--json', editor.root]).rows()[0];
    assert.deepEqual([files, sentences, unreviewed], [1, 10, 4]);
    assert.match(treellis(['stats', editor.path]).stdout, /^unreviewed 4$/m);
    assert.match(treellis(['stats', join(editor.root, LIST)]).stderr, /it lists unreviewed sentences/);
  });

  it('are left out of training, unless they are asked for', async () => {
    const { path, beside } = await tagged();
    const train = (kind, ...flags) => treellis(['train', kind, path, '-o', beside('m.treellis'), '--json', ...flags]);
    const [without, all] = [train('tagger'), train('tagger', '--with-unreviewed')];
    assert.match(without.stderr, LEFT_OUT);
    assert.match(without.rows()[0].summary, /\b33 tokens/);
    assert.match(all.rows()[0].summary, /\b54 tokens/);
    assert.deepEqual([without.rows()[0].unreviewed, all.rows()[0].unreviewed, all.stderr], [4, 0, '']);
    // The words are not a model's guess.
    assert.deepEqual([train('lm').rows()[0].unreviewed], [0]);
    assert.match(treellis(['tag', '-m', path], 'a owl\n').stderr, LEFT_OUT);
  });

  it('are no gold for a model, for predictions or for folds', async () => {
    const { path, beside, text } = await tagged('c.pos', { files: { 'gold.pos': GOLD } });
    writeFileSync(beside('predicted.pos'), text());
    for (const flags of [
      ['-m', beside('gold.pos')],
      ['--predicted', beside('predicted.pos')],
      ['--folds', '2'],
    ]) {
      const { rows, stderr } = treellis(['eval', path, '--json', ...flags]);
      assert.deepEqual([rows()[0].tokens, rows()[0].unreviewed], [33, 4]);
      assert.match(stderr, LEFT_OUT);
    }
    assert.match(treellis(['compare', 'annotations', path, beside('predicted.pos')]).stderr, /guesses in 4 unreviewed/);
  });

  it('are made by a span finder, and left out of its training', async () => {
    const names = 'Ann\tB-PER\nsleeps\tO\n\nBob\tB-PER\nLee\tI-PER\nsings\tO\n\n'.repeat(3);
    const spans = annotating('new.iob', 'Ann sings\n', { files: { 'old.iob': names } });
    const train = (...files) => treellis(['train', 'entities', ...files, '-o', spans.beside('m.treellis'), '--json']);
    train(spans.beside('old.iob'));
    await spans.setText(`${names}Ann sings\n`);
    await spans.annotate({ model: { uri: spans.uriOf('m.treellis') } });
    await spans.save();
    assert.deepEqual([spans.marked(), train(spans.path).rows()[0].unreviewed], [[21], 1]);
  });

  it('are left out of the audit, and named by a conversion', () => {
    const { stderr } = treellis(['audit', editor.path]);
    assert.match(stderr, LEFT_OUT);
    assert.match(stderr, /in 33 tokens/);
    assert.match(treellis(['audit', editor.path, '--with-unreviewed']).stderr, /in 54 tokens/);
    assert.match(treellis(['convert', editor.path, '--to', 'conllu']).stderr, /does not mark 4 unreviewed sentences/);
  });

  it('can all be accepted', async () => {
    const { path, root } = await tagged();
    assert.deepEqual(treellis(['accept', root, '--json']).rows(), [{ file: path, accepted: 4 }]);
    assert.deepEqual([unreviewedIn(path), readdirSync(root)], [0, ['c.pos']]);
  });

  it('stop training with a clear message if there is nothing else', async () => {
    const only = annotating('c.pos', 'a owl sleeps .\n', { files: { 'gold.pos': GOLD } });
    await only.annotate({ model: { uri: only.uriOf('gold.pos') } });
    await only.save();
    const { status, stderr } = treellis(['eval', only.path]);
    assert.equal(status, 2);
    assert.match(stderr, /c\.pos: it has 1 unreviewed sentence and no reviewed one/);
  });

  it('stop training and accepting if the list is damaged', async () => {
    const { path, root } = await tagged();
    const damaged = readFileSync(join(root, LIST), 'utf8').replace('guessed', 'gessed');
    writeFileSync(join(root, LIST), damaged);
    for (const command of ['eval', 'accept']) {
      const { status, stderr } = treellis([command, path]);
      assert.equal(status, 2);
      assert.match(stderr, /^treellis: \S+\.treellis-unreviewed:5: this line is damaged/);
    }
    assert.deepEqual([unreviewedIn(path), readFileSync(join(root, LIST), 'utf8')], [null, damaged]);
    assert.equal(treellis(['eval', path, '--with-unreviewed']).status, 0);
  });
});

describe('unreviewed sentences in the editor’s jobs', () => {
  it('are left out while the text is unsaved, and count once accepted', async () => {
    const editor = annotating();
    await editor.annotate();
    for (const method of ['prepare', 'evaluate', 'audit'])
      assert.match((await editor.request(method, { verb: 'tag' })).summary, LEFT_OUT);
    const folds = await editor.request('report', { verb: 'tag', report: { kind: 'cross-validation', folds: 2 } });
    assert.match(folds.paragraphs.join(), LEFT_OUT);
    await editor.request('accept');
    assert.match((await editor.request('prepare', { verb: 'tag' })).summary, /\b54 tokens[^.]*\.?$/);
  });

  it('teach the tagger of another file nothing, whether their file is open or closed', async () => {
    const settings = { corpora: { mine: ['*.pos'] } };
    const editor = annotating('c.pos', `${GOLD}the zorp hoots .\n`, { files: { 'd.pos': 'a zorp\n' }, settings });
    await editor.annotate({ range: wholeLines(6, 6) });
    const other = await editor.workspace.open(editor.uriOf('d.pos'), 1, 'a zorp\n');
    async function isKnown() {
      const tagger = await editor.services.taggers.require(other, { uri: other.uri });
      return tagger.lexicon.words.find('zorp') !== undefined;
    }
    assert.equal(await isKnown(), false);
    await editor.save();
    await editor.workspace.close(editor.uri);
    assert.equal(await isKnown(), false);
    treellis(['accept', editor.path]);
    assert.equal(await isKnown(), true);
  });
});
