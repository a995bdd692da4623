import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { file, folder, ROOT, treellis } from '../../support/scratch';
import { asConllu, asVertical, BAD_TREES, MISTAGGED, TAGGED, textOf, TREES } from './corpora';

const audit = (...args: string[]) => treellis(['audit', ...args, '--json']).rows();
const changes = (rows) => rows.map(({ line, token, word, tag, suggestion }) => [line, token, word, tag, suggestion]);
const read = (...path: string[]) => readFileSync(join(...path), 'utf8');
const SENTENCES = [...TAGGED.slice(0, 2), MISTAGGED, ...TAGGED.slice(2)];

describe('treellis audit', () => {
  for (const [name, text, line] of [
    ['a.pos', textOf(SENTENCES), 3],
    ['vertical.pos', asVertical(SENTENCES), 16],
    ['a.conllu', asConllu(SENTENCES), 16],
  ] as const) {
    it(`finds the one wrong tag of ${name}, and accepts it without touching another byte`, () => {
      const written = `\uFEFF${text.replaceAll('\n', '\r\n')}`;
      const path = file(name, written);
      assert.deepEqual(changes(audit(path)), [[line, 2, 'fox', 'V', 'N']]);
      assert.equal(treellis(['audit', path, '--review'], 'a').status, 0);
      assert.equal(read(path), written.replace(/(fox(?:\/|\t|\t_\t))V/, '$1N'));
    });
  }

  it('compares words in NFC', () => {
    const accented = SENTENCES.map((line) =>
      line.replaceAll('fox', 'föx').normalize(line === MISTAGGED ? 'NFD' : 'NFC'),
    );
    const [{ reason }] = audit(file('a.pos', textOf(accented)));
    assert.match(reason.normalize('NFC'), /^Elsewhere in “the föx sees”, “föx” is N 5 times and never V\./);
  });

  it('gives true counts, and counter-examples that have the suggested tag', () => {
    const [{ reason, examples }] = audit(file('a.pos', textOf(SENTENCES)));
    assert.match(reason, /^Elsewhere in “the fox sees”, “fox” is N 5 times and never V\. A model that never saw/);
    assert.equal(examples.length, 5);
    for (const { line } of examples) assert.match(SENTENCES[line - 1], /^the\/D fox\/N sees/);
  });

  it('is not misled by copies of a mistake, which would vouch for each other', () => {
    const rows = audit(file('a.pos', textOf([MISTAGGED, MISTAGGED, MISTAGGED, ...TAGGED])));
    assert.deepEqual(rows.map(({ line }) => line).sort(), [1, 2, 3]);
  });

  it('mends a wrong label, a missing bracket and a spurious one', () => {
    const cases = Object.values(BAD_TREES);
    const path = file('a.mrg', textOf([...cases.map(({ wrong }) => wrong), ...TREES]));
    assert.deepEqual(changes(audit(path)).sort(), [
      [1, 1, 'the owl', 'VP-SBJ', 'NP-SBJ'],
      [2, 4, 'a fox', null, 'NP'],
      [3, 3, 'avoids', 'NP', null],
    ]);
    treellis(['audit', path, '--review'], 'aaa');
    assert.equal(read(path), textOf([...cases.map(({ right }) => right), ...TREES]));
  });

  it('takes a folder as one corpus, but keeps another tag set apart', () => {
    const other = textOf([...TAGGED, ...TAGGED].map((line) => line.replace(/\/(\w)/g, '/X$1')));
    const root = folder({ 'a.pos': textOf(TAGGED), 'b.pos': textOf([MISTAGGED]), 'c.pos': other });
    const { rows, stderr } = treellis(['audit', root, '--json']);
    assert.deepEqual(
      rows().map((row) => [row.file, row.suggestion]),
      [[join(root, 'b.pos'), 'N']],
    );
    assert.match(stderr, /2 tag sets/);
  });

  it('finds nothing in a consistent corpus or a tiny one, and refuses a grammar', () => {
    for (const text of [textOf(TAGGED), textOf([MISTAGGED])]) {
      const { status, stdout, stderr } = treellis(['audit', file('a.pos', text)]);
      assert.deepEqual([status, stdout], [0, '']);
      assert.match(stderr, /^No suspects in/);
    }
    const { status, stderr } = treellis(['audit', file('g.pcfg', "S -> 'a' [1]\n")]);
    assert.equal(status, 2);
    assert.match(stderr, /g\.pcfg: it holds no tagged sentence or tree/);
  });
});

describe('dismissals', () => {
  const saved = () => read(ROOT, 'test/fixtures/format-1/dismissed.txt');

  it('are written as in format 1, and leave the corpus alone', () => {
    const root = folder({ 'a.pos': textOf(SENTENCES) });
    treellis(['audit', join(root, 'a.pos'), '--review'], 'd');
    assert.deepEqual([read(root, '.treellis-dismissed'), read(root, 'a.pos')], [saved(), textOf(SENTENCES)]);
  });

  it('of format 1 follow their sentence to another file and format, but not to another tag', () => {
    const root = folder({ '.treellis-dismissed': saved(), 'deep/b.conllu': asConllu([...TAGGED, MISTAGGED]) });
    const path = join(root, 'deep/b.conllu');
    assert.deepEqual([audit(path).length, audit(path, '--with-dismissed').length], [0, 1]);
    writeFileSync(path, asConllu([...TAGGED, MISTAGGED.replace('fox/V', 'fox/D')]));
    assert.equal(audit(path).length, 1);
  });

  it('are added to a file without disturbing its comments and line ends', () => {
    const before = '# treellis dismissals 1\r\n# ours\r\n000000000000\t1-1\ttag\tN\r\nffffffffffff\t1-1\ttag\tN\r\n';
    const root = folder({ '.treellis-dismissed': before, 'a.pos': textOf(SENTENCES) });
    treellis(['audit', join(root, 'a.pos'), '--review'], 'd');
    const added = saved().trimEnd().split('\n').at(-1);
    assert.equal(read(root, '.treellis-dismissed'), before.replace('fff', `${added}\r\nfff`));
  });

  it('that cannot be read stop the audit, with the line', () => {
    for (const [text, message] of [
      [`${saved()}<<<<<<< HEAD\n`, /\.treellis-dismissed:5: expected/],
      ['# treellis dismissals 2\n', /\.treellis-dismissed:1: it is in format 2/],
    ] as const) {
      const root = folder({ '.treellis-dismissed': text, 'a.pos': textOf(SENTENCES) });
      const { status, stderr } = treellis(['audit', root]);
      assert.equal(status, 2);
      assert.match(stderr, message);
    }
  });
});
