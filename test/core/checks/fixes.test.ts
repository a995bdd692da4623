import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { rereadChanged, rereadWhole } from '../../../server/src/core/checks/edited-grammar';
import { fixGrammar } from '../../../server/src/core/checks/fix-grammar';
import { wholeLines } from '../../../server/src/core/formats/lines';
import { DEFAULT_SETTINGS } from '../../../server/src/protocol/settings';
import { quickFixes } from '../../../server/src/service/diagnostics/quick-fixes';
import { grammarActions } from '../../../server/src/service/grammar/requests';
import { edit } from '../../support/editor';
import { codesOf, problemsOf } from '../../support/problems';
import { file, treellis } from '../../support/scratch';

const CONFLICT =
  "S -> V [0.9]\n<<<<<<< HEAD\nV -> 'hunt' [0.7] | 'see' [0.3]\n=======\nV -> 'hunt' [0.5] | 'see' [0.5]\n>>>>>>> theirs\n";

const fix = (text: string) => fixGrammar(text, DEFAULT_SETTINGS.check);

describe('check --fix', () => {
  it('removes a rule or a paragraph that was pasted twice', () => {
    assert.equal(fix("S -> 'a' [0.7]\nS -> 'a' [0.7]\nS -> 'b' [0.3]\n").text, "S -> 'a' [0.7]\nS -> 'b' [0.3]\n");
    const paragraph = "S -> 'a' [0.4]\nS -> 'b' [0.6]\n";
    assert.equal(fix(paragraph + paragraph).text, paragraph);
  });

  it('does not take probabilities for weights, or logarithms for another base, because of a pasted copy', () => {
    for (const [pasted, rest] of [
      ['0.7 S --> a\n', '0.3 S --> b\n'],
      ["S -> 'a' [-0.3567]\n", "S -> 'b' [-1.204]\n"],
    ])
      assert.equal(fix(pasted + pasted + rest).text, pasted + rest);
  });

  it('tells a pasted copy from a probability that is written in parts', () =>
    assert.equal(fix("S -> 'a' [0.1] | 'a' [0.1] | 'b' [0.8] | 'b' [0.8]\n").text, "S -> 'a' [0.2] | 'b' [0.8]\n"));

  it('rescales first where different copies add up to more than 1', () =>
    assert.equal(fix("S -> 'a' [0.9] | 'a' [0.6] | 'b' [0.5]\n").text, "S -> 'a' [0.75] | 'b' [0.25]\n"));

  it('keeps a tiny rule, and does not spoil its siblings’ digits for it', () => {
    assert.equal(
      fix("S -> 'a' [0.9] | 'b' [0.3] | 'c' [1e-30] | 'd' [6e-500]\n").text,
      "S -> 'a' [0.75] | 'b' [0.25] | 'c' [8.33e-31] | 'd' [5e-500]\n",
    );
  });

  it('leaves a file alone that has an unreadable line or a conflict, and says so', () => {
    for (const [name, text, reason] of [
      ['g.pcfg', "S -> 'a' [0.2] | 'a' [0.2]\nB -> 'b [1]\n", /Nothing was changed.*Line 2/],
      ['m.hmm', 'start -> a [0.5] | a [0.5]\na -> a a [1]\n', /Nothing was changed.*Line 2/],
      ['g.pcfg', CONFLICT, /Lines 2 to 6 hold a merge conflict/],
    ] as const) {
      const path = file(name, text);
      const { status, stderr } = treellis(['check', '--fix', path]);
      assert.equal(readFileSync(path, 'utf8'), text);
      assert.match(stderr, reason);
      assert.equal(status, 1);
    }
  });
});

describe('digits that were cut off', () => {
  const severities = (...numbers: string[]) =>
    problemsOf('g.pcfg', `S -> ${numbers.map((number, at) => `'w${at}' [${number}]`).join(' | ')}\n`)
      .filter(({ code }) => code === 'sum-not-one')
      .map(({ severity }) => severity);

  it('make a small gap a hint', () => {
    assert.deepEqual(severities(...Array<string>(6).fill('0.166')), ['hint']);
    assert.deepEqual(severities('-0.3566', '-1.2039'), []);
  });

  it('explain neither an excess nor a whole unit for each number', () => {
    assert.deepEqual(severities('0.168', '0.168', '0.167', '0.167', '0.167', '0.167'), ['error']);
    assert.deepEqual(severities('0.500', '0.498'), ['error']);
    assert.deepEqual(severities('0.999'), ['error']);
  });
});

describe('a fix never adds an error', () => {
  const textsOf = (lefts: string[], rights: string[], numbers: string[]) => {
    const alternative = fc.tuple(fc.constantFrom(...rights), fc.constantFrom(...numbers));
    const line = fc
      .tuple(fc.constantFrom(...lefts), fc.array(alternative, { minLength: 1, maxLength: 3 }))
      .map(([left, sides]) => `${left} ${sides.map(([right, p]) => (p ? `${right} [${p}]` : right)).join(' | ')}\n`);
    return fc.array(line, { minLength: 1, maxLength: 5 }).map((lines) => lines.join(''));
  };
  const NUMBERS = [
    ['0.7', '0.5', '0.3', '0.33', '1', '0', '1e-30', '1/3', '1.4', ''],
    ['-0.3566', '-0.693', '-800', '0'],
    ['1', '2', '0'],
  ];
  const files = fc.oneof(
    ...NUMBERS.flatMap((numbers) => [
      textsOf(['S ->', 'NP ->', 'NQ ->'], ["'a'", "'b'", 'NP', 'NQ NP', 'NR', "'c"], numbers).map((text) => [
        'g.pcfg',
        text,
      ]),
      textsOf(['start ->', 'aa ->', 'ab ->', 'aa emits'], ['aa', 'ab', 'stop'], numbers).map((text) => ['m.hmm', text]),
    ]),
  );

  function assertNoWorse(name: string, before: string, after: string, what: string): void {
    const errorsOf = (text: string) =>
      problemsOf(name, text).flatMap(({ severity, code }) => (severity === 'error' ? code : []));
    const allowed = errorsOf(before);
    for (const code of errorsOf(after)) {
      assert.ok(allowed.includes(code), `${what} adds ${code}:\n${after}`);
      allowed.splice(allowed.indexOf(code), 1);
    }
  }

  async function assertEditorAddsNone(name: string, text: string, lineCount: number): Promise<number> {
    const editor = edit(name, text);
    const offered = [{ title: 'Normalise', ...(await editor.request('normalise')) }];
    for (const { name: symbol } of editor.document.grammar.definitions)
      offered.push({ title: `Normalise ${symbol}`, ...(await editor.request('normalise', { symbol })) });
    for (let line = 0; line < lineCount; line++) {
      const start = { line, character: editor.document.lines[line].length - 1 };
      offered.push(...quickFixes(editor.document, wholeLines(line, line), DEFAULT_SETTINGS));
      offered.push(...grammarActions(editor.document, { start, end: start }, DEFAULT_SETTINGS, false));
    }
    const changing = offered.filter(({ edits }) => edits.length > 0);
    for (const { title, edits } of changing) assertNoWorse(name, text, editor.after(edits), title);
    return changing.length;
  }

  it('on the command line', () => {
    let changed = 0;
    fc.assert(
      fc.property(files, ([name, text]) => {
        const fixed = fixGrammar(text, DEFAULT_SETTINGS.check, edit(name, text).document.grammar.layout).text;
        assertNoWorse(name, text, fixed, '--fix');
        if (codesOf(name, text).some((code) => code.endsWith('syntax'))) assert.equal(fixed, text);
        changed += Number(fixed !== text);
      }),
      { seed: 13, numRuns: 600 },
    );
    assert.ok(changed > 50);
  });

  for (const [size, padding, numRuns] of [
    ['small', '', 300],
    ['large', '\n'.repeat(400), 150],
  ] as const) {
    it(`in the editor, in a ${size} grammar`, async () => {
      let offered = 0;
      await fc.assert(
        fc.asyncProperty(files, async ([name, text]) => {
          offered += await assertEditorAddsNone(name, text + padding, text.split('\n').length - 1);
        }),
        { seed: 13, numRuns },
      );
      assert.ok(offered > numRuns);
    });
  }

  it('in a corpus or a treebank', () => {
    const pieces = fc.array(fc.constantFrom('(S ', '(N owls)', ')', ' (', '\n', 'owls/N ', 'hoot ', '\u00a0'), {
      maxLength: 12,
    });
    const errorCount = (name: string, text: string) =>
      problemsOf(name, text).filter(({ severity }) => severity === 'error').length;
    let offered = 0;
    fc.assert(
      fc.property(fc.constantFrom('t.mrg', 'c.pos'), pieces, (name, middle) => {
        const sound = name === 't.mrg' ? '(S (N mice) (V run))\n' : 'mice/N run/V\n';
        const editor = edit(name, `${sound.repeat(3)}${middle.join('')}\n${sound}`);
        for (const { title, edits } of quickFixes(editor.document, wholeLines(0, 20), DEFAULT_SETTINGS)) {
          assert.ok(errorCount(name, editor.after(edits)) <= errorCount(name, editor.text()), title);
          offered++;
        }
      }),
      { seed: 13, numRuns: 500 },
    );
    assert.ok(offered > 50);
  });

  it('so dropping a copy is not offered where the sum needs it', () => {
    const { document } = edit('g.pcfg', "S -> 'a' [0.5]\nS -> 'a' [0.5]\n");
    assert.deepEqual(
      quickFixes(document, wholeLines(1, 1), DEFAULT_SETTINGS).map(({ title }) => title),
      ['Merge the copies, adding their numbers'],
    );
  });

  it('so Normalise refuses beside a merge conflict', async () => {
    const { edits, note } = await edit('g.pcfg', CONFLICT).request('normalise', { symbol: 'S' });
    assert.deepEqual(edits, []);
    assert.match(note, /merge conflict/);
  });

  it('and reading only the changed lines finds the same rules as reading all', () => {
    const { grammar } = edit('g.pcfg', "S -> A [0.5]\n | B [0.5]\nA -> 'a' [1]\nB -> 'b' [1]").document;
    const place = fc.record({ line: fc.nat(4), character: fc.constantFrom(0, 99) });
    fc.assert(
      fc.property(place, fc.nat(2), fc.constantFrom('', "\nC -> 'c' [1]", " | 'x' [1]\n"), (start, more, newText) => {
        const edits = [{ range: { start, end: { ...start, line: start.line + more } }, newText }];
        assert.deepEqual(rereadChanged(grammar, edits).rules, rereadWhole(grammar, edits).rules);
      }),
      { seed: 13 },
    );
  });
});
