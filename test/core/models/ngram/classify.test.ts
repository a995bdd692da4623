import assert from 'node:assert/strict';
import { join } from 'node:path';
import { Classifier, classifyDocument } from '../../../../server/src/core/reports/classify';
import { assertNear } from '../../../support/assertions';
import { folder, treellis } from '../../../support/scratch';
import { CRANES, modelOf } from '../../../support/texts';
import { lm, TEA, trainOn, zipfSentences } from './support';

const BIRDS = 'the owl is awake\nthe wren sings\nan owl hoots\nthe wren is small\n';
const models = () => [
  { label: 'tea', model: lm(TEA) },
  { label: 'birds', model: lm(BIRDS) },
];

describe('classifying', () => {
  it('ranks the models, and gives leads that add up to the margin', () => {
    const view = classifyDocument(models(), 'the owl is hot\nthe wren sings');
    const [first, second] = view.models;
    assert.deepEqual([first.label, second.label], ['birds', 'tea']);
    assertNear(first.probability + second.probability, 1);
    assertNear(
      view.sentences.flat().reduce((sum, { lead }) => sum + lead, 0),
      first.log10 - second.log10,
    );
    assert.deepEqual([view.evidence[0].word, view.evidence[0].count, view.evidence.at(-1).word], ['the', 2, 'hot']);
    assert.deepEqual(classifyDocument(models().reverse(), 'the owl is hot\nthe wren sings'), view);
  });

  it('does not reward a model for knowing few words', () => {
    const pair = [
      { label: 'tiny', model: lm('tea is hot') },
      { label: 'large', model: trainOn(zipfSentences(2000, 1)) },
    ];
    const rare = pair[1].model.vocabulary().slice(-6);
    const [tiny, large] = pair.map(({ model }) => model.score({ words: rare }).log10);
    assert.ok(tiny > large, 'as they stand, the tiny model wins');
    assert.equal(classifyDocument(pair, rare.join(' ')).models[0].label, 'large');
    assert.equal(classifyDocument(pair, 'tea is very hot').models[0].label, 'tiny');
  });

  it('gives no model more than 1 to share, and lets a word that none knows decide nothing', () => {
    const classifier = new Classifier(models());
    const common = new Set([...models().flatMap(({ model }) => model.vocabulary()), 'plums']);
    const rows = [...[...common].map((word) => classifier.terms(['is', word])[1]), classifier.terms(['is'])[1]];
    for (const index of [0, 1]) {
      const total = rows.reduce((sum, row) => sum + 10 ** row[index], 0);
      assert.ok(total > 0.98 && total <= 1, String(total));
    }
    assert.equal(new Set(classifier.terms(['plums'])[0]).size, 1);
  });

  it('copes with unsmoothed models and long texts', () => {
    const pair = [TEA, BIRDS].map((text, at) => ({ label: String(at), model: lm(text, { smoothing: 'none' }) }));
    const view = classifyDocument(pair, 'soup is sweet tea\n'.repeat(500));
    assert.deepEqual([view.models[0].label, view.models[0].probability, view.omittedSentences], ['0', 1, 300]);
  });

  it('says what it needs', () => {
    assert.throws(() => classifyDocument(models().slice(1), 'tea'), /at least two/);
    assert.throws(() => classifyDocument(models(), ' \n'), /no text/);
    const grammar = { label: 'cranes', model: modelOf('g.pcfg', CRANES) };
    assert.throws(() => classifyDocument([...models(), grammar], 'tea'), /cranes: .*word by word/);
  });
});

describe('the commands', () => {
  const root = folder({
    'tea.txt': TEA,
    'birds.txt': BIRDS,
    'texts/a.txt': 'soup is sweet\n',
    'texts/b.txt': 'an owl\nsings\n',
  });
  const both = ['classify', '-m', join(root, 'tea.txt'), '-m', join(root, 'birds.txt')];

  it('classify labels each sentence', () => {
    const rows = treellis([...both, '--json'], 'tea is sweet\nthe owl sings\n').rows();
    assert.deepEqual(
      rows.map(({ label, scores }) => [label, scores.tea > scores.birds]),
      [
        ['tea', true],
        ['birds', false],
      ],
    );
    assert.match(treellis(both, 'an owl hoots\n').stdout, /^birds\t[\d.]+\tan owl hoots\t\(.*owl.*\)\n$/);
  });

  it('classify --document labels each file', () => {
    const { stdout } = treellis([...both, '--document', join(root, 'texts')]);
    assert.match(stdout, /a\.txt: tea\n[^]*For tea: [^]*b\.txt: birds\n/);
  });

  it('compare smoothings prints a table', () => {
    assert.match(
      treellis(['compare', 'smoothings', join(root, 'tea.txt')]).stdout,
      /Perplexity, known words[^]*\n {2}none /,
    );
  });
});
