import assert from 'node:assert/strict';
import { file, folder, treellis } from '../support/scratch';

const OWLS = `${'the/DT snowy/JJ owl/NN woke/VBD up/RP ./.\n'.repeat(3)}${'a/DT bird/NN of/IN prey/NN flew/VBD\n'.repeat(2)}snowy/NN owl/VB\n`;

const run = (path, ...flags) => treellis(['collocations', path, '--min-count', '1', ...flags]);
const rows = (path, ...flags) => run(path, '--json', ...flags).rows();
const counts = (path, ...flags) =>
  rows(path, '--measure', 'frequency', ...flags).map(({ words, count }) => `${words.join(' ')} ${count}`);

describe('collocations on the command line', () => {
  const owls = file('owls.pos', OWLS);

  it('ranks by a measure, with its p-value', () => {
    const [best, ...rest] = rows(owls, '--measure', 'chi-square', '--top', '2');
    assert.deepEqual([best.words, best.count, rest.length], [['snowy', 'owl'], 4, 1]);
    assert.deepEqual([best.score.toFixed(6), best.p.toPrecision(3)], ['24.000000', '9.63e-7']);
  });

  it('scores one repeated word 0', () => {
    const text = file('c.txt', 'la la la la\n');
    for (const measure of ['t', 'chi-square', 'likelihood-ratio', 'pmi']) {
      const found = rows(text, '--tokenized', '--measure', measure);
      assert.deepEqual(found, [{ words: ['la', 'la'], count: 3, score: 0, expected: 3, p: null, log10P: null }]);
    }
  });

  it('filters by Penn, universal and the user’s own tags', () => {
    assert.deepEqual(counts(owls, '--pattern', 'AN,NPN', '--pattern', 'VB.* RP'), [
      'snowy owl 3',
      'woke up 3',
      'bird of prey 2',
    ]);
    assert.deepEqual(counts(file('u.pos', 'la/DET grise/ADJ nuit/NOUN de/ADP Paris/PROPN\n'), '--pattern', 'AN,NPN'), [
      'grise nuit 1',
      'nuit de Paris 1',
    ]);
    assert.deepEqual(counts(file('p.pos', 'my/PRP$ owl/NN ,/, Jo/NNP\n'), '--pattern', 'PRP$ N, N , N'), [
      'my owl 1',
      'owl , Jo 1',
    ]);
  });

  it('keeps to one word, in any case and without punctuation if asked', () => {
    assert.deepEqual(counts(owls, '--word', 'up'), ['woke up 3', 'up . 3']);
    assert.deepEqual(counts(owls, '--word', 'UP', '--ignore-case', '--skip-punctuation'), ['woke up 3']);
    assert.match(run(owls, '--word', 'UP').stderr, /“UP” does not occur/);
  });

  it('gives the mean, the deviation and the histogram of the offset', () => {
    const text = file('k.txt', 'knock on door\nknock on that old door\nknock on the door\n');
    const found = rows(text, '--measure', 'offset', '--window', '4', '--word', 'knock');
    assert.deepEqual(found.slice(0, 2), [
      { words: ['knock', 'on'], count: 3, score: 0, mean: 1, deviation: 0, histogram: [0, 0, 0, 0, 0, 3, 0, 0, 0] },
      { words: ['knock', 'door'], count: 3, score: 1, mean: 3, deviation: 1, histogram: [0, 0, 0, 0, 0, 0, 1, 1, 1] },
    ]);
    assert.match(run(text, '--measure', 'offset', '--window', '4').stdout, /knock … door +3 +3\.00 +1\.00 +····\|·███/);
  });

  it('pairs translations by the lines that have both, blank lines and all', () => {
    const english = file('en.txt', 'the cow\n\nthe cow and the cow\nthe owl\nan owl\n');
    const french = file('fr.txt', 'la vache\nrien\nla vache\nle hibou\nun hibou');
    const [best] = rows(english, '--aligned', french, '--word', 'hibou');
    assert.deepEqual([best.words, best.count, best.score], [['owl', 'hibou'], 2, 4]);
    const { status, stderr } = run(english, '--aligned', file('short.txt', 'la vache\n'));
    assert.equal(status, 2);
    assert.match(stderr, /en\.txt: it has 5 lines and .*short\.txt has 1 line/);
  });

  it('takes a folder as one corpus, without the plain text beside its annotated files', () => {
    const files = { 'a.txt': 'barn owl', 'b.pos': 'barn/NN owl/NN\n', 'c.mrg': '(NP (NN barn) (NN owl))\n' };
    assert.deepEqual(counts(folder(files)), ['barn owl 2']);
    assert.deepEqual(counts(`${folder(files)}/*`), ['barn owl 3']);
  });

  it('keeps a formula as text in CSV', () => {
    const { stdout } = run(file('f.txt', '=SUM(A1) x\n'), '--tokenized', '--measure', 't', '--csv');
    assert.equal(stdout, "Words,Count,Expected,t,p\r\n'=SUM(A1) x,1,1,0,\r\n");
  });

  it('refuses what it cannot do, and says why', () => {
    for (const [path, flags, message] of [
      [owls, ['--pattern', 'N'], /“N” must name two or three words/],
      [owls, ['--pattern', 'JJ (NN'], /“\(NN” is neither a tag nor a regular expression/],
      [owls, ['--pattern', 'NPN', '--measure', 'offset'], /no offset/],
      [file('t.txt', 'barn owl\n'), ['--pattern', 'NN'], /t\.txt: it has no tags/],
      [file('g.pcfg', "S -> 'a' [1.0]\n"), [], /it is a grammar/],
    ] as const) {
      const { status, stdout, stderr } = run(path, ...flags);
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, message);
    }
  });
});
