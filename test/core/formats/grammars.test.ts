import assert from 'node:assert/strict';
import fc from 'fast-check';
import { writeGrammar } from '../../../server/src/core/formats/grammar/write-grammar';
import { readGrammar } from '../../../server/src/core/formats/grammar/written-grammar';
import { splitLines } from '../../../server/src/core/formats/lines';
import { assertNear } from '../../support/assertions';

const read = (text) => readGrammar(splitLines(text));

/** Rules as `left: right probability`, with words in angle brackets. */
const rulesOf = ({ rules, symbols, words }) =>
  rules.map(({ left, right, probability }) =>
    [
      `${symbols[left]}:`,
      ...right.map((item) => (item < 0 ? `<${words[~item]}>` : symbols[item])),
      Number(probability.toPrecision(6)),
    ].join(' '),
  );

function check(text, expected) {
  const grammar = read(text);
  assert.deepEqual(grammar.syntaxProblems, []);
  assert.deepEqual(rulesOf(grammar), expected);
}

describe('our grammar notation', () => {
  it('takes any number', () => {
    check("S -> 'a' [.1] | 'b' [1e-05] | 'c'[1/4] | 'd' [ 0,5 ] | 'e' [8%]", [
      'S: <a> 0.1',
      'S: <b> 0.00001',
      'S: <c> 0.25',
      'S: <d> 0.5',
      'S: <e> 0.08',
    ]);
  });

  it('takes any symbol', () => {
    check("S->PRP$ , -LRB- VP' @V_x \\# \\| NP[sg] 'x'[1]", ["S: PRP$ , -LRB- VP' @V_x # | NP[sg] <x> 1"]);
  });

  it('takes any word', () => {
    check(String.raw`S -> 'o\'clock' "n't" 'l'' '\' '|' "#" ‘a’ 'New York' [1] # not 'this'`, [
      "S: <o'clock> <n't> <l'> <\\> <|> <#> <a> <New York> 1",
    ]);
  });

  it('reads two apostrophes as Penn’s tag if it has rules, and otherwise as empty', () => {
    check("S -> 'a' '' [1]\n'' -> '\"' [1]", ["S: <a> '' 1", "'': <\"> 1"]);
    check("S -> 'a' [0.5] | '' [0.5]", ['S: <a> 0.5', 'S: 0.5']);
  });

  it('reads a name without rules as a word where nothing is quoted', () => {
    check('S -> N wade\nN -> cranes | ε', ['S: N <wade> 1', 'N: <cranes> 0.5', 'N: 0.5']);
  });

  it('continues a rule after a bar or a backslash, and before a bar', () => {
    check("S -> 'a' |\n 'b' \\\n 'c'\n # why\n | 'd' |\nT -> 'e'", [
      'S: <a> 0.25',
      'S: <b> <c> 0.25',
      'S: <d> 0.25',
      'S: 0.25',
      'T: <e> 1',
    ]);
  });

  it('normalises weights and raises logarithms, but uses probabilities as written', () => {
    check("S -> 'a' [3] | 'b' [1]", ['S: <a> 0.75', 'S: <b> 0.25']);
    check("%weights\nS -> 'a' [0.3] | 'b' [0.1]", ['S: <a> 0.75', 'S: <b> 0.25']);
    check("S -> 'a' [-1] | 'b' [-2] | 'c' [-2]", ['S: <a> 0.5', 'S: <b> 0.25', 'S: <c> 0.25']);
    check("S -> 'a' [0.3] | 'b' [0.1]", ['S: <a> 0.3', 'S: <b> 0.1']);
  });

  it('starts at the declared symbol, else an unused ROOT, else the first', () => {
    const startOf = (text) => read(text).symbols[read(text).start];
    assert.equal(startOf('A -> x\nROOT -> A\nB -> A\n%start B'), 'B');
    assert.equal(startOf('A -> x\nROOT -> A'), 'ROOT');
    assert.equal(startOf('A -> ROOT\nROOT -> x'), 'A');
  });

  it('survives being written and read again, whatever its names', () => {
    const name = fc.string({ unit: fc.constantFrom(...'aZ1\'"\\#|[]->%:=→ε‘/., '), minLength: 1, maxLength: 5 });
    fc.assert(
      fc.property(
        fc.uniqueArray(
          name.filter((symbol) => !symbol.includes(' ')),
          { minLength: 2, maxLength: 2 },
        ),
        name,
        fc.double({ min: 1e-30, max: 0.5, noNaN: true }),
        (symbols, word, p) => {
          const rules = [
            { left: 0, right: [1, ~0, 1], probability: 1 - p },
            { left: 0, right: [], probability: p },
            { left: 1, right: [~0], probability: 1 },
          ];
          const grammar = read(writeGrammar({ symbols, words: [word], rules, start: 0 }, 'A note'));
          assert.deepEqual([grammar.symbols, grammar.words, grammar.syntaxProblems], [symbols, [word], []]);
          assert.deepEqual(
            grammar.rules.map(({ right }) => right),
            rules.map(({ right }) => right),
          );
          assertNear(grammar.rules[1].probability / p, 1);
        },
      ),
      { seed: 41, numRuns: 3000 },
    );
  });
});
