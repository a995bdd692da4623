import assert from 'node:assert/strict';
import { codesOf, firstFix, problemsOf } from '../../support/problems';

describe('tightness', () => {
  it('gives the probability of ending, and names the symbols at fault', () => {
    const [{ code, range, message }] = problemsOf(
      'g.pcfg',
      "S -> 'a' A [0.5] | 'b' [0.5]\nA -> A A [0.6] | 'c' [0.4]\n",
    );
    assert.deepEqual([code, range.start.line], ['not-tight', 1]);
    assert.match(message, /0\.8333.* A rewrites/);
  });

  it('sees growth through several symbols, and in weights', () => {
    assert.match(
      problemsOf('g.pcfg', "S -> A A [0.8] | 'a' [0.2]\nA -> S 'b' [1]\n")[0].message,
      /0\.2500.* S, A rewrite/,
    );
    assert.deepEqual(codesOf('g.pcfg', "S -> S S [3] | 'a' [1]\n"), ['1 not-tight']);
  });

  it('holds for critical grammars, even one inside another', () => {
    assert.deepEqual(codesOf('g.pcfg', "S -> S S [0.5] | A [0.5]\nA -> B B [0.5] | 'a' [0.5]\nB -> A 'b' [1]\n"), []);
  });

  it('is not asked of a plain CFG, nor before the sums are right', () => {
    assert.deepEqual(codesOf('g.pcfg', "S -> S S | S S S | 'a'\n"), []);
    assert.deepEqual(codesOf('g.pcfg', "S -> S S [0.9] | 'a' [0.4]\n"), ['1 sum-not-one']);
  });
});

describe('cycles that trap probability', () => {
  const traps = (text) => codesOf('g.pcfg', text).filter((found) => found.includes('trapping'));

  it('are found among unary rules and through empty ones', () => {
    assert.deepEqual(traps("S -> A [0.5] | 'x' [0.5]\nA -> B [1]\nB -> A [1]\n"), ['2 trapping-cycle']);
    assert.deepEqual(traps("S -> A [0.5] | 'x' [0.5]\nA -> A E [1]\nE -> [1]\n"), ['2 trapping-cycle']);
  });

  it('are not cycles with a way out', () => assert.deepEqual(traps("A -> B [0.5] | 'x' [0.5]\nB -> A [1]\n"), []));
});

describe('a start symbol that is probably wrong', () => {
  it('gets one warning, and a fix in the file’s layout', () => {
    const text = "N -> 'a' [1]\nS -> N V [1]\nV -> 'b' [1]\n";
    assert.deepEqual(codesOf('g.pcfg', text), ['2 unreachable-symbol']);
    assert.equal(firstFix('g.pcfg', text, 'unreachable-symbol'), `%start S\n${text}`);
    assert.equal(firstFix('g.gr', '1 N a\n1 V b\n1 S N V\n', 'unreachable-symbol'), '1 S N V\n1 N a\n1 V b\n');
  });
});
