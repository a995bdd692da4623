import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { rewriteSource } from '../../../server/src/cli/rewrite-source';
import { rangeOnLine, wholeLines } from '../../../server/src/core/formats/lines';
import { conflictChangedBy } from '../../../server/src/core/formats/merge-conflicts';
import { asText, sentencesOf, sourceOfText } from '../../../server/src/core/sources/source';
import { sourcePieces } from '../../../server/src/core/sources/source-pieces';
import { conflictsIn, conflictTouchedBy } from '../../../server/src/protocol/conflicts';
import { DEFAULT_SETTINGS } from '../../../server/src/protocol/settings';
import { problemsIn } from '../../../server/src/service/diagnostics/diagnostics';
import { edit } from '../../support/editor';
import { codesOf } from '../../support/problems';
import { file, treellis } from '../../support/scratch';
import { openDocument, readSource } from '../../support/sources';
import { conlluRow } from '../../support/texts';

const conflict = (ours, theirs, base = '') =>
  `<<<<<<< HEAD\n${ours}${base && `||||||| 1a2b3c4\n${base}`}=======\n${theirs}>>>>>>> topic\n`;
const wordsOf = (name, text) => [...sentencesOf(sourceOfText(name, text))].map(({ words }) => words.join(' '));
const found = (text) => conflictsIn(text.split('\n')).map(({ first, last }) => `${first}-${last}`);

describe('finding merge conflicts', () => {
  it('finds whole ones, in every style', () => {
    assert.deepEqual(found(`a\n${conflict('b\n', 'c\n')}${conflict('', 'c\n', 'd\n')}`), ['1-5', '6-11']);
    assert.deepEqual(found(conflict('b\n', 'c\n').replaceAll('\n', '\r\n')), ['0-4']);
    assert.deepEqual(found('<<<<<<<\n=======\n>>>>>>>'), ['0-2']);
    assert.deepEqual(found(conflict('<<<<<<<<< a\n=========\n>>>>>>>>> b\n', '')), ['0-5']);
  });

  it('finds those that have lost a marker', () => {
    assert.deepEqual(found('a\n<<<<<<< topic\nb\n=======\nc\nd'), ['1-5']);
    assert.deepEqual(found('a\n=======\nc\n>>>>>>> topic\nd'), ['1-3']);
    assert.deepEqual(found('<<<<<<< HEAD\na'), ['0-0']);
    assert.deepEqual(found('a\n>>>>>>> 1a2b3c4 (Retag owls)'), ['1-1']);
  });

  it('takes rulers, arrows and quoted mail for text', () => {
    for (const text of ['a\n=======\nb', '<<<<<<<\nb', '<<<<<<<\tSYM\n=======\tSYM\n>>>>>>>\tSYM', '<<<<<<< look here'])
      assert.deepEqual(found(text), [], text);
    assert.deepEqual(found('=======\n>>>>>>> as I said before'), []);
    assert.deepEqual(wordsOf('c.pos', 'a/D b/N\n=======\nc/D d/N\ne/N\n'), ['a b', '=======', 'c d', 'e']);
  });

  it('tells which edits reach into one', () => {
    const lines = `a\n${conflict('b\n', 'c\n')}d`.split('\n');
    const at = (line, start, end, newText) => [{ range: rangeOnLine(line, start, end), newText }];
    const touches = (edits) => conflictTouchedBy(edits, conflictsIn(lines)) !== undefined;
    assert.deepEqual(
      [at(0, 0, 1, 'x'), at(1, 0, 0, 'x\n'), at(6, 0, 1, ''), at(1, 0, 0, 'x'), at(2, 0, 1, 'x')].map(touches),
      [false, false, false, true, true],
    );
    const whole = (newText) => [
      { range: { start: { line: 0, character: 0 }, end: { line: 6, character: 1 } }, newText },
    ];
    assert.equal(conflictChangedBy(whole(`x\n${conflict('b\n', 'c\n')}y`), lines), undefined);
    assert.deepEqual(conflictChangedBy(whole(`x\n${conflict('B\n', 'c\n')}y`), lines), { first: 1, last: 5 });
  });
});

const row = (word, id = 1) => conlluRow(id, word, 'X');

/** Each has the sentences “a” and “z” outside its conflict, which starts on the line given. */
const CORPORA = {
  'lines.pos': [2, `a/D\n${conflict('b/N\n', 'b/V\nc/V\n', 'b/X\n')}z/N\n`],
  'first.pos': [1, `${conflict('b_N\n', 'b_V\n')}a_D\nz_N\n`],
  'marked.pos': [4, `<s> a/D </s>\n<s>\nb/D\n${conflict('c/N\n', 'c/V\n')}d/N\n</s>\n<s> z/N </s>\n`],
  'inside.tt': [4, `a\tD\n\nb\tD\n${conflict('c\tN\n', 'c\tV\n')}d\tN\n\nz\tN\n`],
  'spaces.tt': [3, `a D\n\n${conflict('c N\n\n', 'c V\n\n')}z N\n`],
  'split.tt': [4, `a\tD\n\nb\tD\n${conflict('\nc\tN\n', 'c\tV\n\n')}d\tN\n\nz\tN\n`],
  'inside.conllu': [5, `${row('a')}\n# text = b c\n${row('b')}${conflict(row('c', 2), row('d', 2))}\n${row('z')}\n`],
  'between.conllu': [3, `${row('a')}\n${conflict(`${row('b')}\n`, `${row('c')}\n`)}${row('z')}\n`],
  'inside.mrg': [3, `(S (N a))\n(S (N b)\n${conflict('  (V c)\n', '  (N c)\n')}  (N d))\n(S (N z))\n`],
  'opening.mrg': [2, `(S (N a))\n${conflict('(S (N b)\n', '(SQ (N b)\n')}  (N d))\n(S (N z))\n`],
  'closing.mrg': [3, `(S (N a))\n(S (N b)\n${conflict('  (V c))\n', '  (N c))\n')}(S (N z))\n`],
  'between.mrg': [2, `(S (N a))\n${conflict('(S (N b))\n', '')}(S (N z))\n`],
} as const;

const MODELS = {
  'g.pcfg': [
    3,
    `S -> V [1.0]\nV -> 'run' [0.5]\n${conflict("V -> 'hunt' [0.5]\n", "V -> 'see' [0.5]\n", "V -> 'x' [0.5]\n")}`,
  ],
  'undefined.pcfg': [2, `S -> V [1.0]\n${conflict("V -> 'hunt' [1.0]\n", "V -> 'see' [1.0]\n")}`],
  'continued.pcfg': [2, `S -> 'a' [0.5]\n${conflict("  | 'b' [0.5]\n", "  | 'c' [0.5]\n")}`],
  'bare.pcfg': [2, `S -> V 1.0\n${conflict('V -> hunt 1.0\n', 'V -> see 1.0\n')}`],
  'm.hmm': [3, `start -> A [1.0]\nA -> A [1.0]\n${conflict("A emits 'x' [1.0]\n", "A emits 'y' [1.0]\n")}`],
  'chain.hmm': [2, `start -> a [1.0]\n${conflict('a -> a [1.0]\n', 'a -> a [0.9]\n', 'a -> a [0.5]\n')}`],
  'lm.arpa': [5, `\\data\\\nngram 1=1\n\n\\1-grams:\n${conflict('-1\ta\n', '-2\ta\n')}\n\\end\\\n`],
} as const;

describe('a merge conflict', () => {
  for (const [name, [line, text]] of Object.entries({ ...CORPORA, ...MODELS })) {
    it(`is the one problem of ${name}, whatever the file's name and line ends`, () => {
      for (const written of [text, text.replaceAll('\n', '\r\n')]) {
        assert.deepEqual(codesOf(name, written), [`${line} merge-conflict`]);
        assert.equal(sourceOfText('unnamed', written).format.name, sourceOfText(name, written).format.name);
        if (name in CORPORA) assert.deepEqual(wordsOf(name, written), ['a', 'z']);
      }
    });
  }

  it('is read the same after any edit of lines as afresh', () => {
    const markers = ['<<<<<<< HEAD\n', '<<<<<<< topic\n', '=======\n', '>>>>>>> topic\n', '||||||| base\n', '\n', ''];
    const change = fc.record({ at: fc.nat(30), removed: fc.nat(2), text: fc.constantFrom(...markers) });
    const state = (document) => ({
      problems: problemsIn(document, DEFAULT_SETTINGS).map(({ code, range }) => [code, range]),
      sentences: document.corpus?.sentencesOn(0, Infinity).map(({ words, range }) => [words, range]),
    });
    const samples = fc.constantFrom(...Object.entries({ ...CORPORA, ...MODELS }));
    fc.assert(
      fc.property(samples, fc.array(change, { maxLength: 6 }), ([name, [, sample]], changes) => {
        const open = (text) => openDocument(name, text);
        const document = open(sample + sample);
        state(document);
        for (const { at, removed, text } of changes) {
          const line = at % document.lines.length;
          const end = { line: Math.min(line + removed, document.lines.length - 1), character: 0 };
          document.change([{ range: { start: { line, character: 0 }, end }, text }], 2);
          assert.deepEqual(state(document), state(open(document.lines.join('\n'))));
        }
      }),
      { seed: 13, numRuns: 1500 },
    );
  });

  it('is kept whole where a corpus is read in pieces', async () => {
    const chunks = async function* () {
      yield `${'a/D\n'.repeat(2500)}<<<<<<< topic\nb/N\nb/N\n`;
      yield '=======\nb/V\n>>>>>>> other\nz/N\n';
    };
    const words = new Set();
    for await (const { source } of sourcePieces('c.pos', chunks(), {}))
      for (const sentence of sentencesOf(source)) words.add(sentence.words.join(' '));
    assert.deepEqual([...words], ['a', 'z']);
  });

  it('is left out of statistics, training, search and conversion, with a warning', () => {
    const path = file('c.pos', CORPORA['lines.pos'][1]);
    const plain = file('c.txt', `a\n${conflict('b\n', 'b c\n')}z\n`);
    const runs = [
      [['stats', path, '--json'], /"sentences": ?2\b/],
      [['stats', plain, '--json'], /"tokens": ?2\b/],
      [['search', '"b"', path, '--count'], /^0\n$/],
      [['search', '"b"', plain, '--count'], /^0\n$/],
      [['convert', path, '--to', 'text'], /^a\nz\n$/],
      [['tag', '-m', path, plain], /^a\/D\n+z\/N\n$/],
    ] as const;
    for (const [args, output] of runs) {
      const { stdout, stderr } = treellis(args);
      assert.match(stdout, output, args.join(' '));
      assert.match(stderr, /c\.\w+:2: left out.*merge conflict/, args.join(' '));
    }
  });

  it('stays as it is while the command line changes the rest', () => {
    const [, text] = CORPORA['inside.mrg'];
    const path = file('t.mrg', text);
    treellis(['rewrite', 'N=n', 'relabel n NN', path, '--write']);
    treellis(['format', '--write', path]);
    treellis(['check', '--fix', path]);
    assert.equal(readFileSync(path, 'utf8'), text.replace('(N a)', '(NN a)').replace('(N z)', '(NN z)'));
    assert.throws(() => rewriteSource(asText(readSource(path)), text.replace('(V c)', '(X c)')), /merge conflict/);
  });

  it('stays as it is while the editor tags, renames or edits the rest', async () => {
    const middle = conflict('the owl\n', 'the/N owl/N\n');
    const corpus = edit('c.pos', `the/D owl/$0N\nthe owl\n${middle}the owl\n`);
    const { edit: tagging } = await corpus.request('annotate', {
      verb: 'tag',
      range: wholeLines(0, 9),
      onlyLacking: true,
    });
    assert.equal(corpus.after([tagging]), `the/D owl/N\nthe/D owl/N\n${middle}the/D owl/N\n`);
    const { files, note } = await corpus.ask('rename', { args: ['NN', false] });
    assert.equal(corpus.after(files[0].edits), corpus.text().replace('owl/N', 'owl/NN'));
    assert.match(note, /Not renamed everywhere/);

    const trees = edit('t.mrg', CORPORA['inside.mrg'][1]);
    const relabel = async () =>
      trees.request('editTree', { range: trees.find('(N b)'), edit: { kind: 'relabel', label: 'X' } });
    await assert.rejects(relabel, /no complete tree|merge conflict/);
    const grammar = edit('g.pcfg', MODELS['g.pcfg'][1].replace('V [1.0]', '$0V [1.0]'));
    await assert.rejects(async () => grammar.ask('rename', { args: ['W', false] }), /merge conflict/);
  });
});
