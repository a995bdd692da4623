import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { applyEdits, rangeOnLine } from '../../server/src/core/formats/lines';
import { formatting } from '../../server/src/core/operations/format';
import { sourceOfText } from '../../server/src/core/sources/source';
import { complete } from '../../server/src/core/util/steps';
import { file, ROOT, treellis } from '../support/scratch';

const formatted = (name, text, style = 'penn', range?) =>
  applyEdits(text, complete(formatting(sourceOfText(name, text), style, range)).edits);

function check(name, text, expected, style?) {
  assert.equal(formatted(name, text, style), expected);
  assert.equal(formatted(name, expected, style), expected);
}

describe('formatting', () => {
  const LINES = '# top\n(S (NP (D a) (N b)) (V c)) # mine\n( (S (VP (V d))))\n';
  const PENN = '# top\n(S\n  (NP (D a) (N b))\n  (V c)) # mine\n\n( (S\n    (VP (V d))))\n';

  it('goes between Penn style and one tree per line, keeping comments and line ends', () => {
    check('t.mrg', LINES, PENN);
    check('t.mrg', PENN, LINES, 'line');
    check('t.mrg', LINES.replaceAll('\n', '\r\n'), PENN.replaceAll('\n', '\r\n'));
    check('t.mrg', '(S (N a))(S (N b))\n\n(S (N c))', '(S (N a))\n(S (N b))\n\n(S (N c))', 'line');
  });

  it('formats only the trees that a range touches', () => {
    assert.equal(formatted('t.mrg', LINES, 'penn', rangeOnLine(2, 3, 3)), LINES.replace('(S (VP', '(S\n    (VP'));
  });

  it('leaves broken trees and raw text as they are', () => {
    const text = '(S (NP (N a)\n\nraw  text\n\n(S (NP  (-LRB- () (N c)))\n';
    check('t.mrg', text, text);
  });

  it('changes only spaces in the examples, and settles', () => {
    for (const name of ['english.mrg', 'ambiguous.pcfg', 'mistakes.pcfg']) {
      const text = readFileSync(join(ROOT, 'examples', name), 'utf8');
      const once = formatted(name, text);
      assert.equal(once.replace(/\s/g, ''), text.replace(/\s/g, ''));
      assert.equal(formatted(name, once), once);
    }
  });

  it('aligns the arrows and numbers of each paragraph of a grammar', () => {
    check(
      'g.pcfg',
      "S->NP  VP[1]   # top\nNoun -> '鶴' [0.5]\n| 'a b'[0.25]|[0.25]\n\n# lexicon\n  V->'x'|'y'\n",
      "S    -> NP VP [1]  # top\nNoun -> '鶴'  [0.5]\n      | 'a b' [0.25] | [0.25]\n\n# lexicon\nV -> 'x' | 'y'\n",
    );
    check('g.pcfg', '0.5 S -> NP VP\n0.25 S -> a\n1.0 NP -> b\n', '0.5 S  -> NP VP\n0.25 S -> a\n1.0 NP -> b\n');
  });

  it('leaves columns and lines with errors alone', () => {
    for (const text of ['1\tS\tN N\n20\tN\ta\n1\tN\tN N\n', "S  ->  'a [1]\n", '[S] ||| [NP]  a ||| 1\n'])
      check('g.pcfg', text, text);
  });
});

describe('treellis format', () => {
  const TREE = '(S (NP (N héron) (N été)))\r\n';

  it('prints, checks or writes, in the file’s own encoding', () => {
    const path = file('t.mrg', Buffer.from(TREE, 'latin1'));
    assert.equal(treellis(['format', path]).stdout, '(S\r\n  (NP (N héron) (N été)))\r\n');
    assert.equal(treellis(['format', path, '--style', 'line']).stdout, TREE);
    assert.equal(treellis(['format', path, '--check']).status, 1);
    assert.equal(treellis(['format', path, '--write']).status, 0);
    assert.equal(readFileSync(path, 'latin1'), '(S\r\n  (NP (N héron) (N été)))\r\n');
    assert.equal(treellis(['format', path, '--check']).status, 0);
  });

  it('says what it left, and refuses plain text', () => {
    assert.match(
      treellis(['format', file('t.mrg', '(S (N a))\n\n(S (N b)\n')]).stderr,
      /t.mrg:3: left 1 tree with errors/,
    );
    assert.equal(treellis(['format', file('a.txt', 'Just some words.\n')]).status, 2);
  });
});
