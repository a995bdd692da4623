import assert from 'node:assert/strict';
import { codesOf, firstFix, problemsOf } from '../../support/problems';
import { conlluRow } from '../../support/texts';

/** One problem, whose first fix turns `wrong` into `right`. */
function check(name, text, expected, [wrong, right] = []) {
  assert.deepEqual(codesOf(name, text), expected);
  if (wrong !== undefined) assert.equal(firstFix(name, text, expected[0].split(' ')[1]), text.replace(wrong, right));
}

const PENN = 'a/DT crane/NN wades/VBZ ./.\n'.repeat(30);

describe('unknown-tag', () => {
  it('finds a stray tag in a recognised set, in any format', () => {
    check('c.pos', `${PENN}it/PRP dances/VZB\n`, ['31 unknown-tag'], ['VZB', 'VBZ']);
    check('t.mrg', '(S (DT a) (NN b) (VBZ c))\n(S (DT a)\n  (NNN b))\n', ['3 unknown-tag'], ['NNN', 'NN']);
  });

  it('finds a slip in any set, but not a rare relative', () => {
    const own = 'x/subst y/verb z/adv\n'.repeat(30);
    check('c.pos', `${own}x/sbust\n`, ['31 unknown-tag'], ['sbust', 'subst']);
    check('c.pos', `${own}x/subst$ y/verbs z/adj\n`, []);
  });

  it('finds an invisible character', () => check('c.pos', 'a/N b/V\u200f\n', ['1 unknown-tag'], ['\u200f', '']));

  it('finds a tag in two Unicode forms, however frequent', () => {
    const [nfc, nfd] = ['NFC', 'NFD'].map((form) => 'Dét'.normalize(form));
    check('c.pos', `a/${nfd} b/N\na/${nfc} b/N\n`, ['1 unknown-tag'], [nfd, nfc]);
    check('c.pos', `a/${nfd} a/${nfd}\na/${nfc} b/N\n`, ['2 unknown-tag'], [nfc, nfd]);
    check('c.pos', `a/${nfd} b/N\n`, []);
    assert.match(problemsOf('c.pos', `a/${nfd}\n`, { tagSet: [nfc] })[0].message, /has combining accents \(NFD\)/);
  });

  it('takes a set from the settings or from a comment', () => {
    assert.deepEqual(codesOf('c.pos', 'a/D b/N\n', { tagSet: ['D'] }), ['1 unknown-tag']);
    assert.deepEqual(codesOf('c.pos', '# treellis: tags D N\na/D b/N\nc/V\n', { tagSet: 'none' }), ['3 unknown-tag']);
  });
});

describe('treebanks that were joined', () => {
  it('have their byte-order marks found', () =>
    check('t.mrg', '(S (N a))\n\uFEFF(S (N b))\n', ['2 syntax'], ['\uFEFF', '']));
});

describe('lints of columns', () => {
  it('find a missing tag, a missing word and a wrong count', () => {
    check('c.txt', 'a\tD\nb\nc\tV\n\n\tN\nd\tV\n\ne\tN\tX\nf\tV\n', ['2 missing-tag', '5 syntax', '8 column-count']);
  });

  it('find a broken IOB2 sequence, but accept IOB1', () => {
    check('c.txt', 'a\tB-PER\nb\tI-PER\nc\tO\nd\tI-LOC\n\ne\tB-ORG\n', ['4 iob-sequence'], ['I-LOC', 'B-LOC']);
    check('c.txt', 'a\tI-PER\nb\tO\n\nc\tI-LOC\nd\tB-LOC\n', []);
  });

  it('check the ids, heads and columns of CoNLL-U', () => {
    const [first, third] = [conlluRow(1, 'a', 'X'), conlluRow(3, 'c', 'X')];
    check('c.conllu', first + conlluRow(7, 'b', 'X') + third, ['2 conllu-id'], ['7\t', '2\t']);
    check('c.conllu', first + conlluRow(2, 'b', 'X', '_', '9'), ['2 conllu-id']);
    check('c.conllu', conlluRow('1-4', 'ab') + first, ['1 conllu-id']);
    check('c.conllu', first + conlluRow(2, 'b', 'X').replace('\t', ' ') + third, ['2 column-count'], ['2 b', '2\tb']);
    check('c.conllu', first + conlluRow(2, 'b', 'X', ''), ['2 syntax'], ['X\t\t', 'X\t_\t']);
  });
});

describe('lints of trees', () => {
  it('mend a bracket where the indentation puts it', () => {
    check('t.mrg', '(S\n  (NP (N a)\n  (VP (V b)))\n', ['2 unbalanced-bracket'], ['(N a)', '(N a))']);
  });

  it('find an empty node', () => check('t.mrg', '(S (NP ) (V b))\n', ['1 empty-node'], ['(NP )', '']));

  it('find brackets as words, even where they balance', () => {
    check(
      't.mrg',
      '(S (-LRB- ()\n  (N a)\n  (-RRB- )))\n',
      ['1 bare-bracket', '3 bare-bracket'],
      ['(-LRB- ()', '(-LRB- -LRB-)'],
    );
    check('t.mrg', '(S (( () (UH :-)) () )))\n', ['1 bare-bracket', '1 bare-bracket', '1 bare-bracket']);
    check('t.mrg', '(S (N bird(s)))\n', ['1 bare-bracket'], ['bird(s)', 'bird-LRB-s-RRB-']);
  });

  it('find a trace without its index', () => {
    check('t.mrg', '(S (WHNP-1 (WP who)) (NP (-NONE- *T*)) (NP (-NONE- *)))\n', ['1 trace-index'], ['*T*', '*T*-1']);
    check('t.mrg', '(S (NP (-NONE- *-2)) (V go))\n', ['1 trace-index']);
  });
});

describe('severities and silence', () => {
  const grammar = "S -> A B [1]\nA -> 'a' [0.5]\nB -> 'b' [0.5]\n";

  it('follow the settings', () => {
    assert.deepEqual(
      problemsOf('g.pcfg', grammar, { severity: { 'sum-not-one': 'info' } }).map(({ severity }) => severity),
      ['info', 'info'],
    );
    assert.deepEqual(codesOf('g.pcfg', grammar, { severity: { 'sum-not-one': 'off' } }), []);
  });

  it('follow a comment on the line, above the sentence, or for the file', () => {
    assert.deepEqual(codesOf('g.pcfg', grammar.replace('[0.5]', '[0.5] # treellis: ignore sum-not-one')), [
      '3 sum-not-one',
    ]);
    assert.deepEqual(codesOf('g.pcfg', `# treellis: ignore-file syntax, sum-not-one\n${grammar}`), []);
    assert.deepEqual(codesOf('t.mrg', '# treellis: ignore empty-node\n(S (V a)\n  (X ))\n(S (V a) (X ))\n'), [
      '4 empty-node',
    ]);
  });
});
