import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { wordScoresLines } from '../../../../server/src/cli/output/ngram-text';
import { NGRAM } from '../../../../server/src/core/models/ngram/kind';
import { openModel, savedText } from '../../../../server/src/core/models/open-model';
import { compareSmoothings } from '../../../../server/src/core/reports/evaluation/compare-smoothings';
import { sourceOfText } from '../../../../server/src/core/sources/source';
import { seededRandom } from '../../../../server/src/core/util/random';
import { SMOOTHINGS } from '../../../../server/src/protocol/training';
import { assertNear } from '../../../support/assertions';
import { decode, FERME, modelOf, QUIET, RUN } from '../../../support/texts';
import { chance, lm, TEA, trainOn, zipfSentences } from './support';

const load = (content) =>
  openModel([{ kind: 'saved', name: 'm.treellis', bytes: Buffer.from(content) }], undefined, {}, QUIET);
const reloaded = (model) => load(savedText(model, [sourceOfText('c.txt', TEA)]));
const score = (model, text) => model.score({ words: text.split(' ') }, RUN);

describe('an n-gram model', () => {
  it('names unknown words, and compares words in NFC', () => {
    assert.deepEqual(score(lm('un café'), 'un cafe\u0301 noir').unknown, ['noir']);
    assert.equal(score(lm(TEA, { smoothing: 'none' }), 'plums').log10, null);
  });

  it('takes literal <s> and </s> as the edges of sentences', () => {
    const marked = '<s> tea is hot </s> <s> tea is sweet </s>\n<s> soup is hot </s>\nis tea hot </s>\n';
    const expected = score(lm(TEA), 'tea is hot');
    for (const tokenized of [true, false])
      assert.deepEqual(score(modelOf('c.txt', marked, 'score', { tokenized }), 'tea is hot'), expected);
    assert.deepEqual(score(lm(TEA), '<s> tea is hot </s>'), expected);
    assert.throws(() => lm('<s> </s>'), /no sentence/);
  });

  it('learns about unknown words from a literal <unk>', () => {
    const model = lm('the <unk> sings\nthe <unk> sings\na bird sings');
    assert.ok(chance(model, 'the wren') > 0.5);
    assert.deepEqual(score(model, 'the <unk>').unknown, ['<unk>']);
  });

  it('splits contractions as its corpus does', () => {
    const example = { words: ['de', 'le', 'thé'], tags: [], contractions: [{ form: 'du', start: 0, end: 2 }] };
    assert.deepEqual(reloaded(NGRAM.train([example], {}, QUIET)).tokenizer.words('du thé'), example.words);
  });

  it('explains each word with terms that add up', () => {
    const model = lm(TEA);
    const view = model.explain({ words: ['soup', 'is', 'sweet', 'plums'] }, RUN);
    const [{ words, log10, perplexity }] = view.sentences;
    assert.deepEqual(
      words.map(({ word, order, history }) => `${history.join(' ')} > ${word} ${order}`),
      ['<s> > soup 2', '<s> soup > is 3', 'soup is > sweet 2', 'is sweet > plums 0', 'sweet plums > </s> 1'],
    );
    for (const word of words)
      assertNear(
        word.terms.reduce((sum, term) => sum + term.log10, 0),
        word.log10,
      );
    assert.equal(words[2].likeliest[0].word, 'hot');
    assertNear(10 ** words[2].likeliest[0].log10, chance(model, 'soup is hot'));
    assert.equal(log10, score(model, 'soup is sweet plums').log10);
    assertNear(perplexity, 10 ** (-log10 / 5));
    assert.match(wordScoresLines(view).join('\n'), /sweet .* 2 +is sweet +hot/);
  });

  it('samples words as often as it predicts them', () => {
    const [model, random] = [lm(TEA), seededRandom(3)];
    const samples = Array.from({ length: 20_000 }, () => model.sample({ random, length: 1 }));
    for (const word of model.vocabulary()) {
      const share = samples.filter(({ words }) => words[0] === word).length / samples.length;
      assertNear(share, chance(model, word) / (1 - chance(model, 'plums')), 0.01);
    }
    assert.ok(samples.some(({ isCut }) => isCut) && samples.every(({ words }) => words[0] !== '<unk>'));
    assert.deepEqual(lm('a b c', { smoothing: 'none' }).sample({ random }), { words: ['a', 'b', 'c'], isCut: false });
  });
});

describe('a saved n-gram model', () => {
  it('scores as before, to the last digit', () => {
    for (const [index, smoothing] of SMOOTHINGS.entries()) {
      const model = trainOn(zipfSentences(200, 1), { smoothing, order: 1 + (index % 6) });
      const again = reloaded(model);
      for (const words of zipfSentences(20, 2)) assert.deepEqual(again.wordTerms(words), model.wordTerms(words));
    }
  });

  it('is refused where it is nonsense', () => {
    const { options, data } = lm('a', { order: 2 }).saved();
    assert.deepEqual(data.events, [1, 3, 1, 3, 2, 1]);
    for (const events of [
      [],
      [1, 3, 1],
      [1, 3, 1, 3, 2],
      [1, 9, 1, 3, 2, 1],
      [1, 3, 0, 3, 2, 1],
      [2, 3, 1, 3, 2, 1],
      ['1'],
    ])
      assert.throws(() => NGRAM.load(options, { ...data, events }), /damaged/);
    assert.throws(() => NGRAM.load(options, { ...data, words: ['a', 'a'] }), /damaged/);
    assert.throws(() => NGRAM.load({ ...options, order: 0 }, data), /damaged/);
  });

  it('of format 1 gives the results that it gave when saved', () => {
    const model = load(readFileSync(join(__dirname, '../../../fixtures/format-1/lm.treellis')));
    assertNear(score(model, 'soup is sweet plums').log10, -4.153124, 1e-6);
  });

  it('keeps a tagger’s λ', () => {
    const model = modelOf('c.pos', FERME, 'tag', { smoothing: 'add-lambda', lambda: 0.7 });
    assert.deepEqual(decode(reloaded(model), 'il la lave'), decode(model, 'il la lave'));
  });
});

describe('comparing smoothings', () => {
  const compare = (of, name, text) => compareSmoothings(of, [sourceOfText(name, text)], { tokenized: true }, QUIET);

  it('ranks them by their perplexity on the sentences held out', () => {
    const sentences = zipfSentences(600, 4);
    const { rows } = compare('lm', 'c.txt', sentences.map((words) => words.join(' ')).join('\n')).tables[0];
    assert.deepEqual(rows.pop(), ['none', null, null]);
    assert.deepEqual(
      rows,
      rows.toSorted((a, b) => a[1] - b[1]),
    );
    const model = trainOn(
      sentences.filter((_, at) => at % 10 !== 1),
      { smoothing: 'katz' },
    );
    const heldOut = sentences.filter((_, at) => at % 10 === 1).map((words) => ({ words }));
    assert.equal(
      rows.find(([name]) => name === 'katz')[2],
      NGRAM.evaluate(model, heldOut, RUN, QUIET).figures.perplexity,
    );
  });

  it('ranks taggers by accuracy, and reports what fell back', () => {
    const { tables, paragraphs } = compare('tagger', 'c.pos', FERME + 'il/CL la/P lave/V\n');
    assert.equal(tables[0].rows.length, SMOOTHINGS.length);
    assert.deepEqual(tables[0].rows.at(-1), ['none', 0, 3]);
    assert.match(paragraphs.join('\n'), /chance may decide[^]*katz: .*falls back/);
  });

  it('says what it needs', () => {
    assert.throws(() => compare('lm', 'c.txt', 'one line'), /at least two sentences/);
    assert.throws(() => compare('tagger', 'c.txt', TEA), /tagging needs/);
  });
});
