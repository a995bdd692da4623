import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { kindNamed } from '../../../../server/src/core/models/kinds';
import { trainModel } from '../../../../server/src/core/models/train';
import { sourceOfText } from '../../../../server/src/core/sources/source';
import { complete } from '../../../../server/src/core/util/steps';
import { sum } from '../../../../server/src/core/util/sum';
import { file, treellis } from '../../../support/scratch';
import { QUIET } from '../../../support/texts';
import { taggedText } from './corpus';

const train = (text, options = {}, kind = 'tagger') =>
  complete(trainModel(kind, [sourceOfText('c.pos', text)], { method: 'crf', ...options }, QUIET));
const tagsOf = (model, text) => model.decode({ words: text.split(' ') }).tags.join(' ');

describe('a CRF tagger', () => {
  let model;
  before(() => (model = train(taggedText(150), { passes: 8 })));

  it('tags by context, and unknown words by their form', () => {
    assert.equal(tagsOf(model, 'the light walk light a watch .'), 'D A N V D N .');
    assert.equal(tagsOf(model, 'a curious sadness climbed .'), 'D A N V .');
  });

  it('explains each cell by features whose weights add up to its score', () => {
    const { columns, isConditional } = model.explain({ words: ['the', 'sadness', 'climbed', '.'] });
    for (const { emission, features } of columns.flatMap(({ cells }) => cells)) {
      assert.equal(sum(features.shown.map(({ weight }) => weight)) + features.omittedWeight, features.score);
      assert.ok(Math.abs(emission * Math.LN10 - features.score) < 1e-9);
    }
    const texts = columns.flatMap(({ cells }) => cells[0].features.shown.map(({ text }) => text));
    assert.ok(
      isConditional && texts.some((text) => text.startsWith('ends in -')) && texts.includes('is usually D'),
      texts.join('; '),
    );
  });

  it('learns a correction at once, for that word alone, and leaves the earlier model as it was', () => {
    const words = ['the', 'owl', 'kindnessed', '.'];
    const taught = model.learn({ words, tags: [null, null, 'N', null] });
    assert.deepEqual(
      [taught, model].map((each) => each.decode({ words }).tags[2]),
      ['N', 'V'],
    );
    assert.equal(tagsOf(taught, 'a kindnessed jumped .'), 'D N V .');
    const other = { words: ['a', 'cat', 'climbed', '.'] };
    assert.deepEqual(taught.chances(other), model.chances(other));
    assert.equal(taught.explain({ words }).columns[2].cells[0].features.shown[0].text, 'was corrected by you');
    assert.equal(model.learn({ words: ['the', 'owl', 'hunted', '.'], tags: ['D', 'N', 'V', 'NEW'] }), model);
  });

  it('gives the same results after it is saved and loaded, and refuses weights that do not fit', () => {
    const { kind, options, data } = JSON.parse(JSON.stringify(model.saved()));
    const sentence = { words: ['every', 'curious', 'watch', 'walk', '.'] };
    assert.deepEqual(kindNamed(kind).load(options, data).chances(sentence), model.chances(sentence));
    for (const part of ['hashes', 'starts', 'entries', 'transitions'])
      assert.throws(() => kindNamed(kind).load(options, { ...data, [part]: data[part].slice(16) }), /is damaged/);
    assert.throws(() => kindNamed(kind).load({ ...options, features: 2 }, data), /update Treellis/);
  });

  it('copes with one sentence, one tag, and a sentence of 90,000 words', () => {
    assert.equal(tagsOf(train('the/D owl/N hoots/V\n'), 'the owl hoots'), 'D N V');
    assert.deepEqual(
      train('a/X b/X\nc/X\n')
        .decode({ words: ['d'] })
        .details().log10,
      0,
    );
    const long = train(`${'the/D owl/N hoots/V '.repeat(30_000).trim()}\n`, { passes: 1 });
    const words = 'the owl hoots '.repeat(30_000).trim().split(' ');
    assert.equal(long.decode({ words }).tags.join(''), 'DNV'.repeat(30_000));
    assert.throws(() => long.explain({ words }), /limit of 1000 words/);
  });

  it('takes a thousand tags, and names that limit', () => {
    const text = (count) => Array.from({ length: count }, (_, at) => `w${at}/T${at} w${at}/T${at}\n`).join('');
    const model = train(text(1000), { passes: 3 });
    assert.equal(tagsOf(model, 'w7 w7'), 'T7 T7');
    // This is more words than a model with so many tags can cache.
    const ids = Array.from({ length: 2000 }, (_, at) => (at < 1700 ? `unknown${at}` : `w${at >> 1}`));
    assert.equal(model.decode({ words: ids }).tags.slice(-2).join(' '), 'T999 T999');
    assert.throws(() => train(text(1001)), /c\.pos: it has more than 1000 tags, which is the limit/);
  });
});

describe('treellis with --method crf', () => {
  const corpus = file('c.pos', taggedText(40));
  function saved(...flags) {
    const path = file('m.treellis');
    assert.equal(treellis(['train', 'tagger', corpus, '--method', 'crf', '-o', path, ...flags]).status, 0);
    return path;
  }

  it('gives the same bytes for the same seed', () => {
    const [first, again, other] = [[], ['--seed', '1'], ['--seed', '2']].map((flags) =>
      readFileSync(saved(...flags), 'utf8'),
    );
    assert.deepEqual([first === again, first.split('\n')[2] === other.split('\n')[2]], [true, false]);
  });

  it('keeps given tags, ranks taggings, and says that a sentence has no probability', () => {
    const model = saved();
    const [row] = treellis(['tag', '-m', model, '--keep-tags', '--best', '500', '--json'], 'the light/V walk .').rows();
    assert.deepEqual([row.tags[1], row.totalLog10, row.best[0].tags], ['V', null, row.tags]);
    assert.ok(Math.abs(sum(row.best.map(({ log10 }) => 10 ** log10)) - 1) < 1e-6);
    const { status, stderr } = treellis(['score', '-m', model], 'the owl .');
    assert.deepEqual([status, /gives a sentence no probability/.test(stderr)], [2, true]);
  });

  it('is cross-validated', () => {
    const [{ folds, accuracy }] = treellis(['eval', corpus, '--method', 'crf', '--folds', '2', '--json']).rows();
    assert.ok(folds === 2 && accuracy > 90, String(accuracy));
  });

  it('finds spans, and keeps one of a label that it lacks', () => {
    const names = 'Ann\tB-PER\nLee\tI-PER\nsleeps\tO\n\nin\tO\nOslo\tB-LOC\nBob\tB-PER\nsings\tO\n\n'.repeat(5);
    const model = file('e.treellis');
    assert.match(
      treellis(['train', 'entities', file('n.iob', names), '--method', 'crf', '-o', model]).stdout,
      /^CRF span finder: 35 tokens, 15 spans, 2 labels/,
    );
    const [{ spans }] = treellis(['tag', '-m', model, '--json'], 'Ann Lee sings in Oslo').rows();
    assert.deepEqual(
      spans.map(({ text, label }) => `${text}: ${label}`),
      ['Ann Lee: PER', 'Oslo: LOC'],
    );
    const given = file('g.iob', 'Ann\tB-PER\nin\t\nAcme\tB-ORG\nInc\tI-ORG\n\n');
    assert.deepEqual(treellis(['tag', '-m', model, given, '--keep-tags', '--json']).rows()[0].tags.slice(2), [
      'B-ORG',
      'I-ORG',
    ]);
  });
});
