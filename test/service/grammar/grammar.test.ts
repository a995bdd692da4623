import assert from 'node:assert/strict';
import { DEFAULT_SETTINGS } from '../../../server/src/protocol/settings';
import { problemsIn } from '../../../server/src/service/diagnostics/diagnostics';
import { GRAMMAR_LANGUAGE } from '../../../server/src/service/grammar/language';
import { testInWorker } from '../../../server/src/service/grammar/outcomes';
import { grammarActions } from '../../../server/src/service/grammar/requests';
import { lenses } from '../../../server/src/service/lenses';
import { edit } from '../../support/editor';
import { codesOf, firstFix } from '../../support/problems';
import { AMBIGUOUS, CRANES } from '../../support/texts';

const grammar = (marked) => edit('g.pcfg', marked);
const titlesOn = (editor, line) =>
  lenses(editor.document, DEFAULT_SETTINGS)
    .filter((lens) => lens.line === line)
    .map(({ title }) => title);

describe('a grammar in the editor', () => {
  it('finds a symbol’s definition and uses', () => {
    const editor = grammar(CRANES.replace('S -> NP', 'S -> N$0P'));
    assert.deepEqual(
      editor.ask('definitions').map(({ start }) => start.line),
      [3],
    );
    assert.deepEqual(
      editor.ask('highlights').map(({ range, isDefinition }) => `${range.start.line}${isDefinition ? '*' : ''}`),
      ['1', '2', '3*', '3', '4'],
    );
  });

  it('renames a symbol, and no longer name, word or comment', () => {
    const renamed = (marked, name) => {
      const editor = grammar(marked);
      return editor.after(editor.ask('rename', { args: [name] }).files[0].edits);
    };
    assert.equal(
      renamed("# A\n%start A\n$0A -> AB 'A' A | ε\nAB -> 'b'", 'B|C'),
      "# A\n%start B\\|C\nB\\|C -> AB 'A' B\\|C | ε\nAB -> 'b'",
    );
    assert.equal(renamed('1\tS\tN N\n2\t$0N\ta\n1\tN\tN N\n', 'M'), '1\tS\tM M\n2\tM\ta\n1\tM\tM M\n');
    assert.equal(renamed("A -> 'a'\n$0ROOT -> A", 'S'), "%start S\nA -> 'a'\nS -> A");
    assert.throws(() => renamed("S -> $0A B\nA -> 'a'\nB -> 'b'", 'B'), /merge/);
    assert.throws(() => renamed('S -> $0A b\nA -> a\nA -> c', 'b'), /other rules/);
  });

  it('gives a symbol’s sum, expected length and likeliest expansion', () => {
    // L(NP) = 0.2 (L(NP) + 1 + L(NP)) + 0.8 = 5/3, and L(VP) = 0.6 (1 + 5/3) + 0.4 (L(VP) + 8/3) = 40/9.
    assert.deepEqual(grammar(CRANES.replace('VP ->', 'V$0P ->')).ask('hover').paragraphs, [
      '2 rules · Σ 1 · 2 uses',
      'Expected length: 4.444 words',
      'Likeliest expansion: VP -> V NP (0.6)',
      'Likeliest derivation: “chase cranes” (0.18)',
    ]);
    const length = (text) => grammar(text).ask('hover').paragraphs[1];
    assert.equal(length("S -> S S [0.5] | 'a' [0.5]"), 'Expected length: infinite.');
    assert.equal(length("S -> S S [0.4] | 'a' [0.6]"), 'Expected length: 3 words');
    assert.equal(length("S -> 'a' E [1]\nE -> E E [0.5] | [0.5]"), 'Expected length: 1 word');
    assert.match(length("S -> X [0.5] | 'a' [0.5]"), /^No expected length/);
  });

  it('completes symbols, words and tests', () => {
    const labels = (marked) =>
      grammar(marked)
        .ask('suggestions')
        .map(({ label }) => label);
    assert.deepEqual(labels("S -> A A\nA -> 'a' | $0\nB -> 'b'"), ['B', 'A', 'S']);
    assert.equal(labels("S -> A A C\nA -> 'a'\n$0")[0], 'C');
    assert.deepEqual(labels("S -> 'a' | 'b'\n# accept: a $0"), ['a', 'b']);
    assert.deepEqual(labels("S -> 'a' # see $0"), []);
  });

  it('outlines and folds the rules of each symbol', () => {
    const editor = grammar("# one\n# two\nS -> A\nA -> 'a'\nA -> 'b'\n  | 'c'\n# accept: a");
    assert.deepEqual(
      GRAMMAR_LANGUAGE.outline(editor.document).map(({ name, detail }) => `${name}: ${detail}`),
      ['S: 1 rule', 'A: 3 rules', 'a: accept'],
    );
    assert.deepEqual(editor.ask('folds', { args: [9] }), [
      { first: 0, last: 1 },
      { first: 3, last: 5 },
    ]);
  });

  it('colours bare words as words', () => {
    const editor = grammar('S -> N swims 1.0\nN -> it 1.0\nN -> he 0.0');
    const colours = GRAMMAR_LANGUAGE.colours(editor.document, 0, 0).map(
      ({ range, kind }) => `${editor.textIn(range)} ${kind}`,
    );
    assert.deepEqual(colours, ['S type', 'N type', 'swims string', '1.0 number']);
  });

  it('offers to rescale the siblings of a changed probability', () => {
    const editor = grammar("S -> 'a' [0.2] | 'b' [0.6]\nS -> 'c' [0.2]");
    editor.replace('0.2', '0.6');
    assert.deepEqual(titlesOn(editor, 0).slice(-2), ['Normalise', 'Keep 0.6, rescale the rest']);
    const [action] = grammarActions(editor.document, editor.find('0.6'), DEFAULT_SETTINGS, false);
    assert.equal(editor.apply(action.edits), "S -> 'a' [0.1] | 'b' [0.3]\nS -> 'c' [0.6]");
  });

  it('converts counts to probabilities that sum to exactly 1', async () => {
    const converted = async (text) => {
      const editor = grammar(text);
      const result = editor.apply((await editor.request('toProbabilities')).edits);
      assert.deepEqual([editor.document.grammar.numbers.kind, codesOf('g.pcfg', result)], ['probabilities', []]);
      return result;
    };
    assert.equal(await converted("%weights\nS -> 'a' [3] | 'b' # mine\n"), "S -> 'a' [0.75] | 'b' [0.25] # mine\n");
    assert.equal(await converted("S -> 'a' | 'b' | 'c'"), "S -> 'a' [0.3334] | 'b' [0.3333] | 'c' [0.3333]");
    assert.equal(await converted('5\tS\tN N\n3\tN\ta\n1\tN\tN N\n'), '1.0\tS\tN N\n0.75\tN\ta\n0.25\tN\tN N\n');
    await assert.rejects(converted(CRANES), /probabilities already/);
  });
});

describe('a grammar’s tests', () => {
  it('fail where a sentence is wrongly accepted or rejected', () => {
    const tests =
      '# accept: cranes chase frogs\n# reject: cranes chase\n# accept: chase cranes\n# reject: frogs chase cranes\n# accept:\n';
    assert.deepEqual(codesOf('g.pcfg', CRANES + tests), [
      '10 expectation-failed',
      '11 expectation-failed',
      '12 expectation-failed',
    ]);
    assert.deepEqual(codesOf('g.pcfg', `${CRANES}# accept: chase # treellis: ignore expectation-failed`), []);
  });

  it('show the number of parses and their total probability, after every edit', () => {
    const editor = grammar(`${CRANES}# accept: ${AMBIGUOUS}`);
    // 0.3 × 0.6 × 0.3 × 0.2 × (0.4 + 0.2)
    assert.deepEqual(titlesOn(editor, 7), ['✓ 2 parses · p = 0.00648', 'Show chart']);
    editor.replace("'in'", "'on'");
    assert.deepEqual(titlesOn(editor, 7), ['✗ no parse · “in” is unknown', 'Show why']);
  });

  it('run in a worker where they would hold up typing', async () => {
    const editor = grammar(`${CRANES}# reject: cranes chase frogs${' in boots'.repeat(30)}`);
    assert.deepEqual(titlesOn(editor, 7), ['Testing…']);
    assert.equal(await testInWorker(editor.document, editor.services, new AbortController().signal), true);
    assert.match(problemsIn(editor.document, DEFAULT_SETTINGS)[0].message, /has 14,544,636,039,226,909 parses/);
  });

  it('offer to add a missing word where it fits, in the file’s layout', () => {
    const fixed = (text, name = 'g.pcfg') => firstFix(name, text, 'expectation-failed');
    assert.match(fixed('S -> A B\nA -> a\nB -> b\n# accept: a ['), /^B -> \\\[$/m);
    assert.deepEqual(codesOf('g.pcfg', fixed("S -> 'a' [-1] | 'b' [-1]\n# accept: c")), []);
    assert.match(fixed(`${CRANES}# accept: cranes see frogs`), /^V -> 'chase' \[0.5\]\nV -> 'see' \[0.5\]$/m);
    assert.equal(
      fixed("S -> 'a' [0.5] | 'b' [0.3] # c\n# accept: it's"),
      "S -> 'a' [0.5] | 'b' [0.3] | \"it's\" [0.2] # c\n# accept: it's",
    );
    assert.equal(
      fixed('1\tS\tN N\n3\tN\ta\n1\tN\tN N\n# accept: a b', 'g.gr'),
      '1\tS\tN N\n3\tN\ta\n1\tN\tb\n1\tN\tN N\n# accept: a b',
    );
  });
});
