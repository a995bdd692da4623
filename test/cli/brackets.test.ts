import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { assertProbability } from '../support/assertions';
import { file, treellis } from '../support/scratch';
import { AMBIGUOUS, CRANES, SODAS, TWO_TREES } from '../support/texts';

const LOW = '(S (NP cranes) (VP (V chase) (NP (NP frogs) (PP (P in) (NP boots)))))';
const grammar = file('g.pcfg', CRANES);

describe('parse --keep-brackets', () => {
  const parse = (model, input, ...more) => treellis(['parse', '-m', model, '--keep-brackets', ...more], input);

  it('keeps a bracket with a label or without, and a whole tree', () => {
    const { stdout } = parse(grammar, `cranes chase (NP frogs in boots)\ncranes chase (_ frogs in boots)\n${LOW}\n`);
    assert.equal(stdout, `${LOW}\n`.repeat(3));
  });

  it('sums and ranks only the trees that have the brackets', () => {
    const [held, free] = parse(
      grammar,
      `cranes chase (NP frogs in boots)\n${AMBIGUOUS}\n`,
      '--json',
      '--best',
      '5',
    ).rows();
    assert.deepEqual([held.parses, held.best.length, free.parses, free.best.length], ['1', 1, '2', 2]);
    assertProbability(held.totalLog10, 0.00216);
  });

  it('takes tags in either notation, from a file that starts like a treebank', () => {
    const input = file('t.txt', '(NP cranes) chase/N\n(N chase) (VP frogs/V cranes)\n');
    const [first, second] = parse(file('t.mrg', TWO_TREES), '', input).stdout.split('\n');
    assert.match(first, /\(NP \(N cranes\)\).*\(N chase\)/);
    assert.equal(second, '(S (NP (N chase)) (VP (V frogs) (NP (N cranes))))');
  });

  it('says where a bracket is wrong, and still prints a line for each', () => {
    const { stdout, stderr } = parse(
      grammar,
      `cranes (VP chase frogs\ncranes) chase\n() cranes\n(NP cranes chase) frogs\n${LOW}\n`,
    );
    assert.equal(stdout, `${'()\n'.repeat(4)}${LOW}\n`);
    assert.match(stderr, /input:1:8: .*never closed[^]*input:2:7: .*closes nothing[^]*input:3:1: .*holds no words/);
    assert.match(stderr, /input:4: No rules make “cranes chase” one NP/);
  });

  it('gives a wrong line its own record in JSON, from a file too', () => {
    const rows = parse(grammar, '', file('t.txt', `cranes (VP chase frogs\n${LOW}\n`), '--json').rows();
    assert.deepEqual(
      rows.map(({ tree }) => tree),
      [null, LOW],
    );
    assert.match(rows[0].error, /t\.txt:1:8: .*never closed/);
  });

  it('leaves round brackets as words without the flag', () => {
    const [{ words }] = treellis(['parse', '-m', grammar, '--json'], '(NP cranes)\n').rows();
    assert.equal(words.length, 4);
  });
});

describe('explain --keep-brackets', () => {
  const explain = (model, text, ...more) => treellis(['explain', '-m', model, '--keep-brackets', text, ...more]);

  it('shows only the trees that have the brackets', () => {
    assert.match(
      explain(grammar, 'cranes chase (NP frogs in boots)').stdout,
      /best 0\.00216 · total 0\.00216 · 1 parse\n/,
    );
  });

  it('holds a word to its tag', () => {
    const model = file('g.pcfg', "S -> A [0.9] | B [0.1]\nA -> 'a' [1]\nB -> 'a' [1]\n");
    assert.match(explain(model, 'a/B').stdout, /^S\n└─ B a\n/);
  });

  it('refuses wrong brackets, and a model that does not parse', () => {
    assert.match(explain(grammar, 'cranes (VP chase').stderr, /At character 8: .*never closed/);
    assert.match(explain(file('m.hmm', SODAS), 'tea').stderr, /m\.hmm: only a grammar or a parser/);
  });
});

describe('reestimate --keep-brackets', () => {
  function learn(name, text, ...flags) {
    const better = file('better.pcfg');
    const { stdout } = treellis([
      'reestimate',
      '-m',
      grammar,
      file(name, text),
      '--iterations',
      '1',
      '-o',
      better,
      ...flags,
    ]);
    return { stdout, rule: /^VP -> .*/m.exec(readFileSync(better, 'utf8'))[0] };
  }

  it('counts only the trees that have the brackets', () => {
    const { rule } = learn(
      't.txt',
      'cranes chase (_ frogs in boots)\ncranes (VP chase frogs) in boots\n',
      '--keep-brackets',
    );
    assert.match(rule, /V NP \[0.66+7\] \| VP PP \[0.33+\]/);
  });

  it('takes a treebank’s brackets, without the labels that the grammar lacks', () => {
    const tree = '(ROOT (S (DP (NNS cranes)) (VP (VBP chase) (DP (NNS frogs) (IN in) (NNS boots)))))\n';
    const { stdout, rule } = learn('t.mrg', tree, '--keep-brackets');
    assert.match(rule, /V NP \[1(\.0)?\] \| VP PP \[0(\.0)?\]/);
    assert.match(stdout, /no symbol for .DP./);
    assert.match(learn('t.mrg', tree).rule, /V NP \[0.6\]/);
  });

  it('leaves out a sentence whose brackets are wrong or fit no tree', () => {
    const { stdout } = learn('t.txt', `${AMBIGUOUS}\n(_ cranes chase) frogs\ncranes (chase\n`, '--keep-brackets');
    assert.match(stdout, /on 1 sentence[^]*such as “cranes chase frogs”/);
  });

  it('is refused for a Markov model', () => {
    const args = ['-m', file('m.hmm', SODAS), file('t.txt', 'tea\n'), '-o', file('n.hmm'), '--keep-brackets'];
    const { status, stderr } = treellis(['reestimate', ...args]);
    assert.equal(status, 2);
    assert.match(stderr, /Only a grammar can learn from brackets/);
  });
});
