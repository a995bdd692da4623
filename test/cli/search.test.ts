import assert from 'node:assert/strict';
import { chmodSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { unifiedDiff } from '../../server/src/cli/output/unified-diff';
import { file, folder, treellis } from '../support/scratch';

const TREES = '( (S (NP (N owls))\n     (VP (V hunt)   (NP (N mice)))) (ID a,1))\n';
const TAGGED = 'owls/NNS that/WDT hunt/VBP\nsee/VB that/DT =SUM(A1)/NN\nbats/NNS that/WDT fly/VBP\n';

describe('treellis search', () => {
  it('counts, lists, sorts and tallies', () => {
    const path = file('t.pos', TAGGED);
    const run = (...args) => treellis(['search', 'that', path, ...args]);
    assert.equal(run('--count').stdout, '3\n');
    assert.match(run().stdout, /^\S+t\.pos:1:10: +owls \[that\] hunt +\(WDT\)\n/);
    assert.deepEqual(run('--json', '--sort', 'left').rows()[0], {
      file: path,
      line: 3,
      column: 10,
      left: 'bats',
      match: 'that',
      right: 'fly',
      label: 'WDT',
    });
    assert.match(run('--tally', 'label').stdout, /^ +2 {2}WDT\n +1 {2}DT\n$/);
    assert.match(run('--csv').stdout, /^file,line,.*\r\n.*\r\n.*,see,that,'=SUM\(A1\),DT\r\n.*\r\n$/);
  });

  it('keeps its columns in line around a long match and wide characters, and says when nothing matches', () => {
    const long = Array.from({ length: 30 }, (_, at) => `(N w${at})`).join(' ');
    const path = folder({
      'a.mrg': `(S (V 看) (NP ${long}) (P x))`,
      'longer-name.mrg': '(S (V see) (NP (N owls)) (P x))',
    });
    const lines = treellis(['search', 'NP', path]).stdout.replace('看', '..').trimEnd().split('\n');
    const [first, second] = lines.map((line) => [' [', ' x ', '(NP)'].map((part) => line.lastIndexOf(part)));
    assert.deepEqual(first, second);
    assert.match(lines[0], /\[w0 w1 .* … .* w29\]/);
    assert.match(treellis(['search', 'PP', path]).stderr, /^No matches\.\nNo node’s label is “PP”/);
  });

  it('takes from a folder the files that suit the pattern', () => {
    const path = folder({
      'a.psd': TREES,
      'b.mrg': '(X (N (NP a)))',
      'b.pos': TAGGED,
      'c.txt': 'Two owls, I think.\n',
      'd.pcfg': 'S -> "owls" [1]\n',
    });
    const count = (pattern) => treellis(['search', pattern, path, '--count']);
    assert.deepEqual([count('NP < N').stdout, count('"owls"').stdout, count('VP < PP').status], ['2\n', '2\n', 0]);
    assert.match(count('NP < N').stderr, /b\.pos: a tree pattern needs a treebank.*skipped/);
  });

  it('takes a pattern that starts with a hyphen, but no unknown option', () => {
    const path = file('t.mrg', '(S (NP (-NONE- *)) (V go))');
    assert.equal(treellis(['search', '-NONE- > NP', path, '--count']).stdout, '1\n');
    assert.match(treellis(['search', 'NP', path, '--cuont']).stderr, /unknown option '--cuont'/);
  });

  it('refuses a bad pattern with a caret under the character', () => {
    const { status, stdout, stderr } = treellis(['search', 'NP < (PP', file('t.psd', TREES), '--csv']);
    assert.deepEqual([status, stdout], [2, '']);
    assert.match(stderr, /character 6 of the pattern: .*\n {2}NP < \(PP\n {7}\^\n$/);
  });
});

describe('treellis rewrite', () => {
  const OBJECT = ['rewrite', 'NP=object > VP', 'relabel object NP-OB1'];

  it('prints a diff and leaves the file, unless told to write', () => {
    const path = file('t.psd', TREES);
    const [first, second] = TREES.split('\n');
    const diff = `--- ${path}\n+++ ${path}\n@@ -1,2 +1,2 @@\n ${first}\n-${second}\n+${second.replace('NP', 'NP-OB1')}\n`;
    assert.deepEqual([treellis([...OBJECT, path]).stdout, readFileSync(path, 'utf8')], [diff, TREES]);
    assert.equal(treellis([...OBJECT, path, '--write']).stdout, '');
    assert.equal(readFileSync(path, 'utf8'), TREES.replace('(NP (N mice', '(NP-OB1 (N mice'));
  });

  it('keeps the encoding, its mark, the line ends and the permissions', () => {
    const text = TREES.replace('owls', 'chouettes-épervières').replaceAll('\n', '\r\n');
    for (const [encoding, addBOM] of [
      ['utf8', true],
      ['utf16le', true],
      ['latin1', false],
    ] as const) {
      const path = file('t.psd', iconv.encode(text, encoding, { addBOM }));
      chmodSync(path, 0o640);
      const { mode } = statSync(path);
      treellis([...OBJECT, path, '--write']);
      const expected = iconv.encode(text.replace('(NP (N mice', '(NP-OB1 (N mice'), encoding, { addBOM });
      assert.deepEqual([readFileSync(path), statSync(path).mode], [expected, mode], encoding);
    }
  });

  it('writes no character that the encoding lacks, and still does the other files', () => {
    const bytes = Buffer.from('café/NN\n', 'latin1');
    const path = folder({ 'a.pos': bytes, 'b.pos': 'owl/NN\n' });
    const { status, stderr } = treellis(['rewrite', '*/NN', 'retag СУЩ', path, '--write']);
    assert.match(stderr, /a\.pos: .* has no “С”/);
    assert.deepEqual(
      [status, readFileSync(join(path, 'a.pos')), readFileSync(join(path, 'b.pos'), 'utf8')],
      [2, bytes, 'owl/СУЩ\n'],
    );
  });

  it('edits a file once if it is named twice, and not at all if another name is wrong', () => {
    const path = file('t.pos', 'owl/NN\n');
    const run = (other) => treellis(['rewrite', 'owl/*', 'retag /$/S/', path, other, '--write']).status;
    assert.deepEqual([run(`${path}.missing`), run(path), readFileSync(path, 'utf8')], [2, 0, 'owl/NNS\n']);
  });

  it('numbers the hunks of a diff through removed lines, up to a last line without its end', () => {
    const text = [...'abcdefghijkl'].join('\n');
    const splices = [
      { start: 0, end: 2, text: '' },
      { start: text.length - 1, end: text.length, text: 'L' },
    ];
    const note = '\\ No newline at end of file';
    assert.equal(
      unifiedDiff('f', text, splices).join('|'),
      `--- f|+++ f|@@ -1,4 +1,3 @@|-a| b| c| d|@@ -9,4 +8,4 @@| i| j| k|-l|${note}|+L|${note}`,
    );
  });
});
