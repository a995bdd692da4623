import assert from 'node:assert/strict';
import { file, folder, treellis } from '../support/scratch';

const json = (...args) => treellis([...args, '--json']).rows()[0];

describe('the overview on the command line', () => {
  it('gives sizes, tags, ambiguity and lengths', () => {
    const corpus = folder({ 'a.pos': 'owls/N duck/V\nthe/D duck/N can/M duck/V\n', 'b.pos': 'duck/V\n' });
    const overview = json('overview', corpus);
    const { sentences, tokens, words, hapaxes, lengths, ambiguity } = overview;
    assert.deepEqual([sentences, tokens, words, hapaxes, overview.files.length], [3, 7, 4, 3, 2]);
    assert.deepEqual([lengths.mean, lengths.median, lengths.longest], [7 / 3, 2, 4]);
    assert.deepEqual(
      lengths.bands.map(({ from, to, sentences }) => `${from}-${to} ${sentences}`),
      ['1-1 1', '2-2 1', '3-4 1'],
    );
    assert.deepEqual([ambiguity.words, ambiguity.tokens, ambiguity.baseline], [25, 400 / 7, 600 / 7]);
    assert.deepEqual(overview.tags[0], { tag: 'V', count: 3, words: 1, examples: ['duck'] });
    assert.match(treellis(['overview', corpus]).stdout, /duck +4 +V.3 · N.1/);
  });

  it('counts rules without wrappers, traces and function tags', () => {
    const trees =
      '( (S (NP-SBJ (N owls)) (VP (V hunt) (NP (-NONE- *)))))\n(S (NP (N mice)) (VP (V see) (NP (D the) (N owl))))\n';
    const { rules, distinctRules } = json('overview', file('t.mrg', trees), '--top', '2');
    assert.deepEqual(rules, [
      { left: 'S', right: ['NP', 'VP'], count: 2, share: 100 },
      { left: 'NP', right: ['N'], count: 2, share: 200 / 3 },
    ]);
    assert.equal(distinctRules, 5);
  });

  it('takes plain text, and refuses an empty file', () => {
    assert.equal(json('overview', file('t.txt', 'Owls hunt. Mice hide.\n')).sentences, 2);
    assert.match(treellis(['overview', file('e.txt', '')]).stderr, /e\.txt: it has no words/);
  });
});

describe('a tagger’s evaluation', () => {
  it('keeps known and unknown words apart, and counts each confusion', () => {
    const args = [
      'eval',
      '-m',
      file('train.pos', 'the/D owl/N\n'.repeat(3)),
      file('test.pos', 'the/D owl/N\nthe/D xyz/V\nthe/D qrs/N\n'),
    ];
    const { knownTokens, knownAccuracy, unknownTokens, unknownAccuracy, confusions } = json(...args);
    assert.deepEqual([knownTokens, knownAccuracy, unknownTokens, unknownAccuracy], [4, 100, 2, 50]);
    assert.deepEqual(confusions, [{ gold: 'V', predicted: 'N', count: 1 }]);
    assert.doesNotMatch(treellis(args).stdout, /matrix/);
    assert.match(treellis([...args, '--matrix']).stdout, /Tag +N +V +D\n +N +2 +· +·\n +V +1 +· +·\n/);
  });

  it('cross-validates so that no sentence is seen by its own tagger', () => {
    const corpus = file('c.pos', ['owl', 'bat', 'fox', 'elk', 'yak'].map((noun) => `the/D ${noun}/N\n`).join(''));
    const { tokens, unknownTokens, byFold } = json('eval', corpus, '--folds', '2');
    assert.deepEqual([tokens, unknownTokens, byFold.map(({ sentences }) => sentences)], [10, 5, [3, 2]]);
    assert.match(
      treellis(['eval', corpus, '--folds', '6']).stderr,
      /c\.pos: it has 5 tagged sentences, too few for 6 folds/,
    );
  });
});

describe('comparing two annotations', () => {
  const compare = (first, second, extension = 'pos') => [
    'compare',
    'annotations',
    file(`a.${extension}`, first),
    file(`b.${extension}`, second),
  ];

  it('gives the agreement, κ and each difference', () => {
    const { agreement, kappa, tagDifferences } = json(...compare('a/N b/N\nc/V d/V\n', 'a/N b/N\nc/V d/N\n'));
    assert.deepEqual([agreement, kappa], [75, 0.5]);
    assert.deepEqual(
      tagDifferences.map(({ word, token, first, second }) => [word, token, first.line, first.tag, second.tag]),
      [['d', 2, 2, 'V', 'N']],
    );
  });

  it('has no κ for a single tag, and leaves out words that lack one', () => {
    const { agreement, kappa, tokens, untagged } = json(...compare('a/N b/N\nc/N d/N\n', 'a/N b/N\nc d\n'));
    assert.deepEqual([agreement, kappa, tokens, untagged], [100, null, 2, 2]);
  });

  it('gives bracket F1 for trees', () => {
    const [first, second] = ['(S (NP (N owls)) (VP (V hunt) (N mice)))\n', '(S (X (N owls) (V hunt)) (N mice))\n'];
    const { f1, treeDifferences } = json(...compare(first, second, 'mrg'));
    assert.deepEqual([f1, treeDifferences[0].second.only], [40, [{ label: 'X', start: 0, end: 2 }]]);
  });

  it('compares a treebank’s tags with a tagged corpus’s', () => {
    const files = [file('a.mrg', '(S (P -LRB-) (N owls))\n'), file('b.pos', '(/P owls/V\n')];
    const { agreement, f1 } = json('compare', 'annotations', ...files);
    assert.deepEqual([agreement, f1], [50, undefined]);
  });

  it('names the first place where the texts differ', () => {
    for (const [second, message] of [
      ['a/N b/N\n\nc/V x/V\ny/N\n', /word 2 .*a\.pos:2 has “d” where .*b\.pos:3 has “x”/],
      ['a/N b/N c/V d/V\n', /word 3 .*a\.pos:1 ends the sentence where .*b\.pos:1 has “c”/],
      ['a/N b/N\n', /a\.pos:2 goes on with “c” after .*b\.pos has ended/],
    ] as const) {
      const { status, stdout, stderr } = treellis(compare('a/N b/N\nc/V d/V\n', second));
      assert.deepEqual([status, stdout], [2, '']);
      assert.match(stderr, message);
    }
  });
});
