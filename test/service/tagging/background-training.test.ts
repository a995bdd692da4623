import assert from 'node:assert/strict';
import { wholeLines } from '../../../server/src/core/formats/lines';
import { DEFAULT_SETTINGS } from '../../../server/src/protocol/settings';
import { BackgroundTraining } from '../../../server/src/service/tagging/background-training';
import { hints } from '../../../server/src/service/tagging/hints';
import { taggedText } from '../../core/models/crf/corpus';
import { edit } from '../../support/editor';
import { at, startServer } from '../../support/lsp-client';

const SENTENCES = 400;
const GOLD = taggedText(SENTENCES);
const RAW = 'the owl zorped .\na cat zorped .\n';

function annotating(text = GOLD + RAW, options = {}) {
  const editor = edit('c.pos', text, options);
  const { document, services } = editor;
  const training = new BackgroundTraining(services, () => {});
  const tagger = () => services.taggers.find(document);
  return {
    ...editor,
    tagger,
    train: async () => training.update(document, await tagger()),
    stop: () => training.stop(document),
    status: async () => (await tagger()) && training.statusOf(document),
    hints: async (line) => (await hints(document, line, line, services)).map(({ label }) => label).join(''),
  };
}

describe('the tagger of a corpus that is its own model', () => {
  it('is an HMM at once, and a CRF when that has trained', async () => {
    const editor = annotating();
    const trained = editor.train();
    assert.equal(await editor.hints(SENTENCES), '/D/N/V/.');
    assert.deepEqual(await editor.status(), { method: 'hmm', isTraining: true, note: undefined });
    await trained;
    assert.deepEqual(await editor.status(), { method: 'crf', isTraining: false, note: undefined });
    assert.equal(await editor.hints(SENTENCES), '/D/N/V/.');
    const place = { uri: editor.uri, position: at(SENTENCES, 0) };
    assert.ok((await editor.request('explain', { verb: 'tag', place, sentence: { text: '' } })).isConditional);
    assert.equal((await editor.request('leastSure')).range.start.line >= SENTENCES, true);
  });

  it('follows a correction and its undo without training again', async () => {
    const editor = annotating();
    await editor.train();
    editor.replace('the owl zorped .', 'the/D owl/N zorped/A ./.');
    assert.equal(await editor.hints(SENTENCES + 1), '/D/N/A/.');
    editor.replace('the/D owl/N zorped/A ./.', 'the owl zorped .');
    assert.equal(await editor.hints(SENTENCES + 1), '/D/N/V/.');
  });

  it('learns nothing from guesses, neither at once nor in training, but does learn a tag chosen among them', async () => {
    const editor = annotating();
    const all = { verb: 'tag', range: wholeLines(0, 999), text: '', onlyLacking: true };
    editor.apply([(await editor.request('annotate', all)).edit]);
    await editor.train();
    const model = (await editor.tagger()).model();
    assert.deepEqual([model.kind, model.unknownAmong(['zorped'])], ['crf-tagger', [true]]);
    const sentence = { words: ['every', 'barn', 'zorped', '.'] };
    assert.ok(!model.explain(sentence).columns[2].cells[0].features.shown.some(({ text }) => /corrected/.test(text)));
    editor.replace('cat/N zorped/V', 'cat/N zorped/A');
    assert.equal((await editor.tagger()).model().decode(sentence).tags[2], 'A');
  });

  it('is an HMM again while the CRF lacks a new tag', async () => {
    const editor = annotating();
    await editor.train();
    editor.replace('the owl zorped .', 'the/D owl/N zorped/NEW ./.');
    assert.deepEqual([(await editor.status()).method, await editor.hints(SENTENCES + 1)], ['hmm', '/D/N/NEW/.']);
    await editor.train();
    assert.ok((await editor.status()).method === 'crf' && (await editor.tagger()).model().knowsTag('NEW'));
  });

  it('stays a CRF while a known tag is half typed', async () => {
    const editor = annotating();
    await editor.train();
    editor.replace('the owl zorped .', 'the/D owl/n zorped/V ./.');
    assert.deepEqual([(await editor.status()).method, await editor.hints(SENTENCES + 1)], ['crf', '/D/N/V/.']);
  });

  it('takes no sentence for new when the whole document is read again', async () => {
    const editor = annotating();
    await editor.train();
    const before = (await editor.tagger()).model();
    editor.change([{ text: editor.text() }]);
    const tagger = await editor.tagger();
    assert.deepEqual([tagger.tokensSinceTraining(), tagger.model() === before], [0, true]);
  });

  it('keeps the old model if a training is cancelled', async () => {
    const editor = annotating();
    await editor.train();
    editor.replace(RAW, taggedText(60, 2));
    const [before, trained] = [(await editor.tagger()).model().summary, editor.train()];
    while (!(await editor.status()).isTraining);
    editor.stop();
    await trained;
    assert.deepEqual([(await editor.tagger()).model().summary, (await editor.status()).isTraining], [before, false]);
  });

  for (const [why, text, tagger, note] of [
    ['the corpus is small', taggedText(5) + RAW, {}, /once [\d,]+ tokens are tagged/],
    ['the setting says so', GOLD + RAW, { method: 'hmm' }, /treellis\.tagger\.method/],
  ]) {
    it(`stays an HMM, and says why, if ${why}`, async () => {
      const editor = annotating(text, { settings: { tagger: { ...DEFAULT_SETTINGS.tagger, ...tagger } } });
      await editor.train();
      assert.equal((await editor.status()).method, 'hmm');
      assert.match((await editor.status()).note, note);
    });
  }

  it('is reported to the editor as it changes', async () => {
    const server = await startServer({ handlesCommands: true });
    try {
      const seen = [];
      void server.open('untitled:c', GOLD + RAW, 'treellis-tagged');
      while (seen.at(-1)?.method !== 'crf') seen.push((await server.next('treellis/taggerStatus')).status);
      assert.deepEqual(seen.slice(-2), [
        { method: 'hmm', isTraining: true },
        { method: 'crf', isTraining: false },
      ]);
    } finally {
      server.stop();
    }
  });
});

describe('a saved CRF that is chosen as the tagger', () => {
  it('gives hints, and learns from the open corpus', async () => {
    const editor = annotating(`the/D owl/N zorped/A ./.\n${RAW}a barn climbed .\n`, { files: { 'gold.pos': GOLD } });
    const [model, targetUri] = [{ uri: editor.uriOf('gold.pos') }, editor.uriOf('m.treellis')];
    await editor.request('train', { model, targetUri, kind: 'crf-tagger', choices: {} });
    editor.services.taggers.choose({ uri: targetUri });
    assert.deepEqual([await editor.hints(2), await editor.hints(3)], ['/D/N/A/.', '/D/N/V/.']);
    assert.equal((await editor.status()).method, 'crf');
  });
});
