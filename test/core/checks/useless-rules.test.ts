import assert from 'node:assert/strict';
import fc from 'fast-check';
import { hasUselessRules, removeUselessRules } from '../../../server/src/core/checks/useless-rules';
import { readGrammar } from '../../../server/src/core/formats/grammar/written-grammar';
import { applyEdits } from '../../../server/src/core/formats/lines';
import { assertNear } from '../../support/assertions';
import { file, treellis } from '../../support/scratch';
import { CRANES, modelOf, RUN } from '../../support/texts';

const read = (text) => readGrammar(text.split('\n'));

function trim(text) {
  const { edits, note } = removeUselessRules(read(text));
  return { text: applyEdits(text, edits), note };
}

describe('removing useless rules', () => {
  it('takes the unproductive ones, then what only they reached, and keeps comments', () => {
    const { text, note } = trim("# mine\nS -> 'a' [0.5] | L B [0.5] # too\nL -> L 'x' [1]\nB -> 'b' [1]\n");
    assert.equal(text, "# mine\nS -> 'a' [0.5] # too\n");
    assert.match(note, /^Removed 3 useless rules\. Unproductive: L\. Unreachable: B\. .* S to 0\.5/);
  });

  it('names the start symbol where another rule would come first', () => {
    const { symbols, start } = read(trim("S -> L [0.5]\nA -> 'a' [1]\nL -> L [1]\nS -> A [0.5]\n").text);
    assert.equal(symbols[start], 'S');
  });

  it('refuses a grammar that yields nothing, or that has a broken line', () => {
    assert.throws(() => trim("S -> S 'a' [1]\n"), /S never yields words/);
    assert.throws(() => trim("S -> 'a' [1]\nA -> 'b [1]\n"), /line 2/);
  });

  it('leaves a grammar that loads, has none, and gives every sentence the same probability', () => {
    const item = fc.constantFrom('S', 'A', 'B', 'C', 'D', "'a'", "'b'");
    const rule = fc.tuple(fc.constantFrom('S', 'A', 'B', 'C'), fc.array(item, { minLength: 1, maxLength: 2 }));
    fc.assert(
      fc.property(fc.uniqueArray(rule, { maxLength: 7, selector: String }), (rules) => {
        const lines = rules.map(([left, right]) => `${left} -> ${right.join(' ')} [0.1]\n`);
        const before = `S -> C D [0.1]\n${lines.join('')}S -> 'a' 'a' 'a' [0.1]\n`;
        const after = trim(before).text;
        assert.deepEqual([hasUselessRules(read(before)), hasUselessRules(read(after))], [true, false]);
        const [old, trimmed] = [before, after].map((text) => modelOf('g.pcfg', text));
        for (const sentence of ['a', 'b', 'a b', 'b a', 'a a a']) {
          const scoreBy = (model) => model.score({ words: sentence.split(' ') }, RUN).log10 ?? 1;
          assertNear(scoreBy(trimmed), scoreBy(old));
        }
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  it('is `convert --to trimmed`', () => {
    const { stdout, stderr } = treellis(['convert', file('g.pcfg', `${CRANES}U -> 'u' [1]\n`), '--to', 'trimmed']);
    assert.equal(stdout, CRANES);
    assert.match(stderr, /g\.pcfg: Removed 1 useless rule\. Unreachable: U\./);
  });
});
