import assert from 'node:assert/strict';
import fc from 'fast-check';
import { fixGrammar } from '../../../server/src/core/checks/fix-grammar';
import { checkGrammar } from '../../../server/src/core/checks/grammar';
import { Fraction } from '../../../server/src/core/formats/grammar/fraction';
import { exactValue } from '../../../server/src/core/formats/grammar/numbers';
import { readGrammar } from '../../../server/src/core/formats/grammar/written-grammar';
import { applyEdits, splitLines } from '../../../server/src/core/formats/lines';
import { DEFAULT_SETTINGS } from '../../../server/src/protocol/settings';
import { CRANES, SHORT_SUM } from '../../support/texts';

const problemsOf = (text, tolerance = 0) => checkGrammar(readGrammar(splitLines(text)), tolerance);
const alternatives = (...numbers) =>
  `S -> ${numbers.map((number, index) => `'${'abcdefghij'[index]}' [${number}]`).join(' | ')}\n`;

function check(text, expected, tolerance?) {
  const found = problemsOf(text, tolerance).map(
    ({ range, severity, code }) => `${range.start.line + 1} ${severity} ${code}`,
  );
  assert.deepEqual(found, expected);
}

/** The text after each fix of the first problem with this code. */
const fixed = (text, code) =>
  problemsOf(text)
    .find((problem) => problem.code === code)
    .fixes()
    .map(({ edits }) => applyEdits(text, edits));

describe('another start', () => {
  it('is declared where a ROOT would win over the first rule', () => {
    const text = '3 S N V\n1 N owls\n1 V hoot\n1 ROOT bats\n';
    assert.deepEqual(fixed(text, 'unreachable-symbol'), [`%start S\n${text}`]);
  });
});

describe('sums', () => {
  it('are silent in a clean grammar, a plain CFG, and for floating-point noise', () => {
    for (const text of [
      '',
      CRANES,
      "S -> 'a' | 'b'",
      alternatives(...Array(10).fill(0.1)),
      alternatives(...Array(7).fill(1 / 7)),
    ])
      check(text, []);
  });

  it('span scattered rules, and stand at the first', () => {
    check(SHORT_SUM, ['3 error sum-not-one']);
    assert.match(problemsOf(SHORT_SUM)[0].message, /V sum to 0\.8,/);
  });

  it('are a hint where rounding explains them, and else an error', () => {
    check(alternatives('0.33', '0.33', '0.33'), ['1 hint sum-not-one']);
    check(alternatives('0.500', '0.495'), ['1 error sum-not-one']);
    check(alternatives('0.3', '0.3', '0.3'), ['1 error sum-not-one']);
    check(alternatives('1/2', '99/200'), ['1 error sum-not-one']);
  });

  it('are right to the last digit over many rules', () => {
    const text = Array.from({ length: 90_000 }, (_, index) => `S -> 'w${index}' [0.00001]`).join('\n');
    assert.match(problemsOf(text)[0].message, /sum to 0\.9,/);
  });

  it('respect a tolerance', () => check(alternatives('0.5', '0.45'), [], 0.05));

  it('are fixed by rescaling, or through any one rule', () => {
    assert.deepEqual(fixed(alternatives('0.5', '0.3'), 'sum-not-one'), [
      alternatives('0.625', '0.375'),
      alternatives('0.7', '0.3'),
      alternatives('0.5', '0.5'),
    ]);
    assert.deepEqual(fixed(alternatives('0.9', '0.9', '0.1'), 'sum-not-one').slice(1), []);
  });

  it('are fixed in the writer’s own style', () => {
    const rescaled = (...numbers) => fixed(alternatives(...numbers), 'sum-not-one')[0];
    assert.equal(rescaled('0,5', '0,3'), alternatives('0,625', '0,375'));
    assert.equal(rescaled('.5', '.3'), alternatives('.625', '.375'));
    assert.equal(rescaled('50%', '30%'), alternatives('62.5%', '37.5%'));
    assert.equal(rescaled('1/2', '1/4'), alternatives('2/3', '1/3'));
    assert.equal(rescaled('0.33', '0.33', '0.33'), alternatives('0.3334', '0.3333', '0.3333'));
  });

  it('are exactly 1 after every fix, with no rule lost to rounding', () => {
    const number = fc
      .tuple(fc.integer({ min: 1, max: 99 }), fc.constantFrom('0.#', '.0#', '0,#', '#%', '#/101', '#e-9'))
      .map(([n, form]) => form.replace('#', n));
    fc.assert(
      fc.property(fc.array(number, { minLength: 1, maxLength: 8 }), (numbers) => {
        const text = alternatives(...numbers);
        fc.pre(problemsOf(text).length > 0);
        for (const result of fixed(text, 'sum-not-one')) {
          const values = readGrammar(splitLines(result)).rules.map((rule) => exactValue(rule.written.number));
          assert.deepEqual(Fraction.sum(values), Fraction.ONE);
          assert.ok(values.every(({ numerator }) => numerator > 0n));
        }
      }),
      { seed: 51, numRuns: 500 },
    );
  });
});

describe('other grammar lints', () => {
  it('report one syntax error, and nothing that follows from it', () => {
    for (const line of [
      "A -> 'x [1]",
      "A -> 'x' [one]",
      "A -> 'x' [1",
      "A 'x' [1]",
      "A -> 'x' [0.5] 'z' [0.5]",
      'A -> B -> C',
    ]) {
      check(`S -> A 'y' [1]\n${line}\n`, ['2 error syntax']);
    }
  });

  it('report numbers out of range', () =>
    check(alternatives('1.2', '-0.2'), ['1 error probability-range', '1 error probability-range']));

  it('share the remainder among rules without a number', () => {
    assert.deepEqual(fixed("S -> 'a' [0.5] | 'b' | 'c'\n", 'missing-probability'), [
      alternatives('0.5', '0.25', '0.25'),
    ]);
  });

  it('suggest the unused symbol for a misspelt one, or quotes', () => {
    const text = "S -> NP VB [1]\nNP -> 'a' [1]\nVP -> 'b' [1]\n";
    check(text, ['1 error undefined-symbol', '3 warning unreachable-symbol']);
    assert.deepEqual(fixed(text, 'undefined-symbol'), [text.replace('VB', 'VP'), text.replace('VB', "'VB'")]);
  });

  it('only warn of a word that looks like a symbol where nothing is quoted', () => {
    check('S -> NP VP\nNP -> I | Kim | cranes\n', ['1 warning undefined-symbol']);
  });

  it('offer to merge duplicates only where that gives a probability', () => {
    assert.deepEqual(fixed("S -> 'a' [0.5]\nS -> 'a' [0.5]\n", 'duplicate-rule'), [
      "S -> 'a' [1.0]\n",
      "S -> 'a' [0.5]\n",
    ]);
    assert.deepEqual(fixed("S -> 'a' [1]\nS -> 'a' [1]\n", 'duplicate-rule'), ["S -> 'a' [1]\n"]);
  });

  it('find a symbol that never ends', () => {
    assert.deepEqual(
      problemsOf("S -> A | 'x'\nA -> A 'y'\n").map(({ code }) => code),
      ['unproductive-symbol'],
    );
  });

  it('say how they read weights', () => check(alternatives(3, 1), ['1 info read-as']));
});

describe('fixing a whole grammar', () => {
  const fix = (text) => fixGrammar(text, DEFAULT_SETTINGS.check).text;

  it('writes no sum that overflows, and such weights still normalise', () => {
    const text = "S -> 'a' [1e308]\nS -> 'a' [1e308]\n";
    assert.equal(fix(text), text);
    for (const { probability } of readGrammar(splitLines(text)).rules) assert.equal(probability, 0.5);
  });

  it('changes only the numbers', () => {
    const text = SHORT_SUM.replaceAll('\n', '\r\n');
    assert.equal(fix(text), text.replace('0.5', '0.625').replace('0.3', '0.375'));
  });

  it('merges duplicates wherever they stand, and keeps comments', () => {
    assert.equal(fix("S -> 'a' [0.2] | 'b' [0.5] | 'a' [0.1]\nS -> 'a' [0.2]\n"), alternatives('0.5', '0.5'));
    assert.equal(fix("S -> 'a' [0.2]\nS -> 'a' [0.3] | 'b' [0.5]\n"), "S -> 'a' [0.5]\nS -> 'b' [0.5]\n");
    assert.equal(fix("S -> 'a' [0.5]\nS -> 'a' [0.5]  # mine\n"), "S -> 'a' [1.0]\n# mine\n");
    assert.equal(fix("S -> 'a' [0.5] # one\n | 'a' [0.5] # two\n"), "S -> 'a' [1.0] # one\n # two\n");
    assert.equal(fix("S -> 'a' [1]\nS -> 'a' [1]\n"), "S -> 'a' [1]\n");
  });

  it('rescales nothing that may hide a misspelling, and says why', () => {
    const text = "S -> 'a' VP [1]\nVP -> 'b' [0.6]\nVB -> 'c' [0.4]\n";
    assert.equal(fix(text), text);
    assert.match(fixGrammar(text, DEFAULT_SETTINGS.check).note, /Line 3: VB is never reached/);
  });
});
