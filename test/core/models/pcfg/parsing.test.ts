import assert from 'node:assert/strict';
import { assertNear, assertProbability } from '../../../support/assertions';
import { AMBIGUOUS, CRANES, decode, modelOf, RUN, TWO_TREES } from '../../../support/texts';

const parse = (grammar, sentence) => decode(modelOf('g.pcfg', grammar), sentence);
const explain = (grammar, sentence) => modelOf('g.pcfg', grammar).explain({ words: sentence.split(' ') }, RUN);

describe('parsing with a grammar', () => {
  it('gives the best tree, the total and the count', () => {
    const { tree, log10, totalLog10, parses } = parse(CRANES, AMBIGUOUS);
    assert.equal(tree, '(S (NP cranes) (VP (VP (V chase) (NP frogs)) (PP (P in) (NP boots))))');
    assertProbability(log10, 0.00432);
    assertProbability(totalLog10, 0.00648);
    assert.equal(parses, '2');
  });

  it('sums a unary cycle', () => {
    const { tree, parses, totalLog10 } = parse("A -> B [0.5] | 'x' [0.5]\nB -> A [1.0]\n", 'x');
    assert.deepEqual([tree, parses], ['(A x)', 'infinite']);
    assertProbability(totalLog10, 1);
  });

  it('shows an empty constituent', () => {
    const { tree, log10 } = parse("S -> D 'snow' [1]\nD -> 'the' [0.7] | [0.3]\n", 'snow');
    assert.equal(tree, '(S (D ) snow)');
    assertProbability(log10, 0.3);
  });

  it('does not underflow, even beside a far likelier symbol', () => {
    const grammar = "S -> 'so' S [0.001] | 'on' [0.998] | T 'x' [0.001]\nT -> 'so' T [0.5] | 'on' [0.5]\n";
    assertNear(parse(grammar, `${'so '.repeat(150)}on`).totalLog10, -450 + Math.log10(0.998));
  });

  it('counts the 39th Catalan number of parses exactly', () => {
    assert.equal(parse("S -> S S [0.4] | 'la' [0.6]\n", 'la '.repeat(40).trim()).parses, '680425371729975800390');
  });

  it('takes a rule that is written twice as one', () => {
    const { log10, parses } = parse("S -> 'x' [0.5]\nS -> 'x' [0.5]\n", 'x');
    assert.deepEqual([log10, parses], [0, '1']);
  });

  it('still gives the tree where a cycle makes the total infinite', () => {
    for (const grammar of [
      "A -> A [1.0] | 'x' [0.5]\n",
      "A -> A [1.5] | 'x' [0.5]\n",
      "A -> 'x' E [1]\nE -> E E [0.9] | [0.9]\n",
    ]) {
      const { tree, totalLog10, error } = parse(grammar, 'x');
      assert.ok(tree.startsWith('(A x') && totalLog10 === null);
      assert.match(error, /infinite/);
    }
  });

  it('reports a sentence past the limit', () => {
    assert.match(parse(CRANES, 'frogs '.repeat(251).trim()).error, /251 words.*limit of 250/);
  });

  it('explains posteriors and the lines of rules', () => {
    const [entry] = explain(CRANES, AMBIGUOUS).cells.find(({ start, end }) => start === 2 && end === 5).entries;
    assertNear(entry.posterior, 1 / 3);
    assert.deepEqual([entry.symbol, entry.inBestParse, entry.rule.line], ['NP', false, 3]);
  });

  it('covers a sentence without a parse by the fewest constituents', () => {
    const { kind, unknown, cover, reason } = explain(CRANES, 'cranes chase frogs quickly in boots');
    assert.deepEqual([kind, unknown], ['no-parse', [3]]);
    assert.deepEqual(
      cover.map(({ tree, start, end }) => `${tree?.[0].label} ${start}-${end}`),
      ['S 0-3', 'undefined 3-4', 'PP 4-6'],
    );
    assert.match(reason, /“quickly”/);
  });
});

describe('parsing with a treebank', () => {
  it('guesses unknown words, and answers in the treebank’s labels', () => {
    const { tree, unknown } = decode(modelOf('t.mrg', TWO_TREES), 'cranes chase newts');
    assert.deepEqual([tree, unknown], ['(S (NP (N cranes)) (VP (V chase) (NP (N newts))))', ['newts']]);
  });

  it('finds a tree for any sentence, and says when it had to glue one', () => {
    const { tree, note, log10 } = decode(modelOf('t.mrg', TWO_TREES), 'wade wade cranes ( frogs frogs chase');
    assert.deepEqual(tree.match(/[^ ()]+(?=\))/g), ['wade', 'wade', 'cranes', '-LRB-', 'frogs', 'frogs', 'chase']);
    assert.ok(note && log10 < -20);
  });

  it('rebuilds long rules, drops traces and function tags, and keeps bare words', () => {
    const treebank = '( (S (NP-SBJ-1 (N salt) and (N oil) (R too)) (VP (V mix) (NP (-NONE- *T*-1)))) )\n';
    assert.equal(
      decode(modelOf('t.mrg', treebank), 'salt and oil too mix').tree,
      '(ROOT (S (NP (N salt) and (N oil) (R too)) (VP (V mix))))',
    );
  });

  it('puts one start symbol above different roots', () => {
    assert.equal(decode(modelOf('t.mrg', `${TWO_TREES}(FRAG (UH hi))\n`), 'hi').tree, '(ROOT (FRAG (UH hi)))');
  });
});
