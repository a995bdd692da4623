import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { evaluateHeldOut } from '../../../../server/src/core/evaluation/held-out';
import { defaultKind } from '../../../../server/src/core/models/kinds';
import { openModel } from '../../../../server/src/core/models/open-model';
import { sourceOfText } from '../../../../server/src/core/sources/source';
import { assertProbability } from '../../../support/assertions';
import { ROOT } from '../../../support/scratch';
import { decode, FERME, modelOf, QUIET, RUN } from '../../../support/texts';

const SMALL = 'the/D crane/N wades/V\n';

describe('tagging', () => {
  it('gives the textbook probability without smoothing', () => {
    const row = decode(modelOf('c.pos', FERME, 'tag', { order: 2, smoothing: 'none' }), 'il la ferme');
    assert.deepEqual(row.tags, ['CL', 'P', 'V']);
    assertProbability(row.log10, 1 / 6);
  });

  it('warns of a tag that two files write in different Unicode forms', () => {
    const sources = ['NFC', 'NFD'].map((form) => sourceOfText(`${form}.pos`, 'la/Dét grue/N\n'.normalize(form)));
    const warnings = [];
    openModel(sources, 'tag', {}, { ...QUIET, warn: (message) => warnings.push(message) });
    assert.match(warnings.join('\n'), /“Dét” is written both with composed and with combining accents/);
  });

  it('says why an unsmoothed model finds no path', () => {
    const model = modelOf('c.pos', FERME, 'tag', { smoothing: 'none' });
    assert.match(model.decode({ words: ['il', 'dort'] }, RUN).problem, /has not seen “dort”/);
    assert.match(model.decode({ words: ['ferme', 'il'] }, RUN).problem, /no sequence/);
    assert.equal(model.explain({ words: ['il', 'dort'] }, RUN).bestTags, null);
  });

  it('tags an unknown word from a one-sentence corpus', () => {
    const { tags, unknown } = decode(modelOf('c.pos', SMALL), 'the ibis wades');
    assert.deepEqual({ tags, unknown }, { tags: ['D', 'N', 'V'], unknown: ['ibis'] });
  });

  it('guesses from endings in any script', () => {
    const words = [...'бвгдзклмнп'].flatMap((letter) => [`${letter}орать/V`, `${letter}орость/N`]);
    const model = modelOf('c.pos', words.join('\n'));
    assert.deepEqual(
      ['читать', 'радость'].map((word) => decode(model, word).tags[0]),
      ['V', 'N'],
    );
  });

  it('knows words in another normal form, apostrophe or bracket spelling, and returns them as given', () => {
    const words = ['e\u0301te\u0301', 'l’', '('];
    const row = decode(modelOf('c.pos', "été/N l'/D -LRB-/P\n"), words.join(' '));
    assert.deepEqual([row.words, row.unknown], [words, []]);
  });

  it('decides the rest around a given tag', () => {
    const model = modelOf('c.pos', FERME);
    assert.deepEqual(model.decode({ words: ['la', 'ferme'] }, RUN).tags, ['D', 'N']);
    assert.deepEqual(model.decode({ words: ['la', 'ferme'], tags: ['P', null] }, RUN).tags, ['P', 'V']);
  });

  it('does not underflow on 90,000 words', () => {
    const { tags, log10, totalLog10 } = decode(modelOf('c.pos', SMALL), 'the crane wades '.repeat(30000).trim());
    assert.equal(tags.length, 90000);
    assert.ok(log10 < -400 && log10 <= totalLog10 && Number.isFinite(log10));
  });

  it('takes JavaScript’s own names as words and tags', () => {
    const model = modelOf('c.pos', '__proto__/constructor toString/__proto__\n');
    assert.deepEqual(decode(model, '__proto__ toString').tags, ['constructor', '__proto__']);
  });
});

describe('holding out a tenth of the examples', () => {
  const evaluate = (name, verb) =>
    evaluateHeldOut(
      defaultKind(verb),
      [sourceOfText(name, readFileSync(join(ROOT, 'examples', name), 'utf8'))],
      RUN,
      QUIET,
    ).figures;

  it('tags French', () => {
    const { accuracy, sentences, trainingSentences } = evaluate('french.pos', 'tag');
    assert.deepEqual([sentences, trainingSentences], [20, 180]);
    assert.ok(accuracy > 80 && accuracy < 100, String(accuracy));
  });

  it('parses English', () => {
    const { f1, unparsed } = evaluate('english.mrg', 'parse');
    assert.ok(f1 > 65 && f1 < 100 && unparsed === 0, String(f1));
  });

  it('needs two sentences', () => {
    assert.throws(
      () => evaluateHeldOut(defaultKind('tag'), [sourceOfText('c.pos', SMALL)], RUN, QUIET),
      /at least two/,
    );
  });
});
