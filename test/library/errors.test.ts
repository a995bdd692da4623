import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { CRANES, FERME, TWO_TREES } from '../support/texts';
import { importLibrary } from './consumer';

describe('the library rejects', () => {
  let TreellisError, check, load, read, search, train, tagger, grammar;
  before(async () => {
    ({ TreellisError, check, load, read, search, train } = await importLibrary());
    [tagger, grammar] = [await load(FERME), await load(CRANES)];
  });

  const badByte = Buffer.concat([Buffer.from('été/N Sète/N\n'), Buffer.of(0xe9)]);
  for (const [what, call, message, place] of [
    ['a path', () => load('models/english.treellis'), /looks like a path/],
    ['no input', () => check(), /^input: give a string/, { file: 'input' }],
    ['no files', () => train('tagger', []), /list of inputs is empty/],
    ['a promise', () => read([FERME, Promise.resolve(FERME)]), /await it first/, { file: 'input 2' }],
    ['a bad byte', () => read({ name: 'a.pos', content: badByte }), /^a\.pos: .*line 2/, { file: 'a.pos' }],
    ['a packed file', () => check(gzipSync(FERME)), /packed with gzip/, { file: 'input' }],
    ['plain text to check', () => check('Owls hunt at night.'), /plain text/, { file: 'input' }],
    ['plain text as a model', () => load('Owls hunt at night.'), /train\('lm'/, { file: 'input' }],
    ['a grammar to read', () => read(CRANES), /is a grammar/, { file: 'input' }],
    ['a damaged model', async () => load((await tagger.save()).slice(0, -9)), /damaged/, { file: 'input' }],
    ['a bad pattern', () => search('NP < (PP', TWO_TREES), /^character 6 of the pattern/, { offset: 5 }],
    ['a pattern that is no string', () => search(/NP/, TWO_TREES), /pattern must be a string/],
    ['an unknown kind', () => train('toString', FERME), /the kinds are tagger, /],
    ['a misspelt option', () => train('tagger', FERME, { ordre: 2 }), /no option “ordre” here, only .*order/],
    ['a value out of range', () => train('tagger', FERME, { order: 9 }), /2 or 3/, { file: 'input' }],
    ['a number in quotes', () => train('tagger', FERME, { order: '2' }), /“order” must be a number/],
    ['a path as an option', () => train('automaton', 'a b', { classes: 'my.classes' }), /looks like a path/],
    ['an unknown format', () => check(FERME, { format: 'xml' }), /“format” must be one of/],
    ['an unknown encoding', () => check(badByte, { encoding: 'runes' }), /not a known encoding/, { file: 'input' }],
    ['options that are no object', () => check(FERME, 'conllu'), /options must be an object/],
    ['a string as a sentence', () => tagger.tag('il ferme'), /array of words/],
    ['an empty sentence', () => tagger.score([]), /one or more words/],
    ['too few tags', () => tagger.tag({ words: ['il', 'ferme'], tags: ['CL'] }, { keepTags: true }), /each word/],
    ['no best analyses', () => tagger.tag(['il'], { best: 0 }), /“best” must be a whole number from 1/],
    ['parsing with a tagger', () => tagger.parse(['il']), /cannot parse/],
    ['saving a written grammar', () => grammar.save(), /nothing to save/],
  ]) {
    it(what, () =>
      assert.rejects(call(), (error) => {
        assert.ok(error instanceof TreellisError, error.stack);
        assert.match(error.message, message);
        assert.deepEqual({ ...error }, { name: 'TreellisError', ...place });
        return true;
      }),
    );
  }
});
