import assert from 'node:assert/strict';
import { checkMistake, rewritten } from './support';

const TREE = '(S (NP (DT the) (JJ old) (NN owl)) (VP (VBZ sees) (NP (NNS mice))))';

function check(pattern, edit, expected, text = TREE, name = undefined) {
  const result = rewritten(pattern, edit, text, name);
  assert.deepEqual([result.text, result.warnings], [expected, []], edit);
}

const changed = (from, to) => TREE.replace(from, to);

describe('rewriting trees', () => {
  it('relabels, by a label or a substitution', () => {
    check('NP=a > VP', 'relabel a NP-OB1', changed('(NP (NNS', '(NP-OB1 (NNS'));
    check('/^NN/=a', 'relabel a /^NN(.*)$/N$1\\/x/', changed('(NN ', '(N/x ').replace('NNS', 'NS/x'));
    check('NP=a > VP=b', 'relabel a /$/-={b}/', changed('(NP (NNS', '(NP-VP (NNS'));
    check('NP=a $- /^VB(.)/#1%v', 'relabel a /^.*$/%{v}/', changed('(NP (NNS', '(Z (NNS'));
    check('owl=w', 'relabel w /(/', changed('owl', '-LRB-'));
    check('__=top !> __', 'relabel top ROOT', '(ROOT (S x))', '( (S x))');
  });

  it('deletes, prunes and excises', () => {
    check('NP < DT=a < JJ=b', 'delete a b', changed('(DT the) (JJ old) ', ''));
    check('mice=a', 'prune a', changed(' (NP (NNS mice))', ''));
    check('VP=a', 'excise a a', '(S (NP (DT the) (JJ old) (NN owl)) (VBZ sees) (NP (NNS mice)))');
    check('VP=a < NP=b', 'excise a b', '(S (NP (DT the) (JJ old) (NN owl)) (NNS mice))');
    check('ROOT=a', 'excise a a', '(S\n  (V go))\n', '(ROOT\n  (S\n    (V go)))\n');
    check('X=a', 'prune a', '(S a)\n\n(S c)\n', '(S a)\n\n(S\n  (X b))\n\n(S c)\n');
    assert.match(rewritten('NNS=a', 'delete a', TREE).warnings[0], /t\.mrg:1: .*nothing in it/);
  });

  it('inserts, moves and replaces', () => {
    check('NP=a !< DT', 'insert (DT some) >1 a', changed('(NNS', '(DT some) (NNS'));
    check('VP=a', 'insert (. .) $- a', changed(/\)$/, ' (. .))'));
    check('DT=a .. NNS=b', 'insert a $+ b', changed('(NNS', '(DT the) (NNS'));
    check('JJ=a .. (NP=b > VP)', 'move a >-2 b', changed(' (JJ old)', '').replace('(NNS', '(JJ old) (NNS'));
    check('JJ=a', 'replace a (ADJP (JJ wise))', changed('(JJ old)', '(ADJP (JJ wise))'));
  });

  it('makes subtrees', () => {
    check('JJ=a $+ NN=b', 'createSubtree NML a b', changed('(JJ old) (NN owl)', '(NML $&)'));
    check('JJ=a', 'createSubtree (X (Y@) (Z z)) a', changed('(JJ old)', '(X (Y $&) (Z z))'));
  });

  it('takes several operations, conditions, and names from inserted trees', () => {
    const expected = changed('(JJ old)', '(ADJP (JJ old))');
    check('NP < JJ=a', '[insert (ADJP=new) $+ a] [move a >1 new]', expected);
    check('NP < JJ=a', 'insert (ADJP=new) $+ a\nmove a >1 new', expected);
    check(
      'NP=a ?< DT=d',
      'if not exists d relabel a BARE; delete d',
      changed('(DT the) ', '')
        .replace(/NP(?= \(NNS)/, 'BARE')
        .replace('NP', 'BARE'),
    );
  });

  it('ends when a rule matches its own output, and edits each node once', () => {
    check('NP=a', 'createSubtree NP a', '(S (NP (NP x)))', '(S (NP x))');
    check('S=a << __', 'insert (NP y) >-1 a', '(S (NP x) (NP y))', '(S (NP x))');
    check('NP=a', 'insert a $+ a', '(S (NP x) (NP x))', '(S (NP x))');
    check('/NP/=a < __', 'relabel a /$/-X/', '(S (NP-X (A a) (B b)))', '(S (NP (A a) (B b)))');
    assert.equal(rewritten('A=a $+ A=b', 'move a $- b', '(S (A 1) (A 2))').text, '(S (A 1) (A 2))');
  });

  it('matches again after each edit, as Tsurgeon does', () => {
    check('N=a $- N', 'relabel a X', '(S (N a) (X b) (N c))', '(S (N a) (N b) (N c))');
    check('A=a < B', 'relabel a B', '(B (B (B x)))', '(A (A (B x)))');
    check('NP <: NP=a', 'excise a a', '(NP x)', '(NP (NP (NP (NP x))))');
  });

  it('keeps every other byte, and lays out only what has moved', () => {
    const text = '( (S (NP (N owls))\r\n\t(VP (V hunt)   (NP (N mice) )\n     )) (ID a,1)) // mine\r\n';
    check('NP=a', 'relabel a NP-LONG', text.replaceAll('NP', 'NP-LONG'), text, 't.psd');
    check('N=a', 'insert (D the) $+ a', text.replaceAll('(N ', '(D the) (N '), text, 't.psd');
    const lines = (...all) => all.join('\r\n');
    const penn = lines('(S', '  (A a)', '  (B', '    (C c))', '  (D d))');
    check('A=a', 'delete a', lines('(S', '  (B', '    (C c))', '  (D d))'), penn);
    check('B=b', 'excise b b', lines('(S', '  (A a)', '  (C c)', '  (D d))'), penn);
    check('D=d', 'insert (E e) $+ d', penn.replace('(D', '(E e)\r\n  (D'), penn);
    check('A=a $ B=b', 'createSubtree X a b', lines('(S', '  (X (A a)', '     (B', '       (C c)))', '  (D d))'), penn);
  });

  it('leaves a tree whole where the edit is impossible, and goes on', () => {
    for (const [pattern, edit, reason] of [
      ['VP=a < NP=b', 'relabel a X; move a >1 b', /within itself/],
      ['DT=a .. NNS=b', 'createSubtree X a b', /not sisters/],
      ['DT=a .. NNS=b', 'excise a b', /does not dominate/],
      ['VP=a', 'insert (X x) >9 a', /too few children/],
      ['owl=a', 'insert (X x) >1 a', /is a word/],
      ['S=a', 'excise a a', /single root/],
    ] as const) {
      const { text, warnings } = rewritten(pattern, edit, `\n${TREE}`);
      assert.equal(text, `\n${TREE}`);
      assert.match(warnings.join(), new RegExp(`^t.mrg:2: left as it is: .*${reason.source}`));
    }
    assert.equal(rewritten('S=a', 'excise a a', '(S (A a) (B b))\n(S (A a))').text, '(S (A a) (B b))\n(A a)');
  });

  it('takes a very deep tree', () => {
    const nested = (label, inner) => `${`(${label} `.repeat(20_000)}${inner}${')'.repeat(20_000)}`;
    assert.ok(rewritten('A=a', 'relabel a B', nested('A', 'x')).text === nested('B', 'x'));
    assert.ok(rewritten('C=c', 'excise c c', nested('A', '(C x)')).text === nested('A', 'x'));
  });

  it('points at a mistake in the edit', () => {
    for (const [marked, reason] of Object.entries({
      'relabel ‸b X': /names nothing “b”/,
      'relabel a‸': /the new label/,
      'relabel a X ‸Y': /“;” or the end/,
      'relabel a /N/‸$1/': /no group 1/,
      'relabel a ‸/a b/': /space/,
      '‸adjoin (X@) a': /“adjoin” is not supported/,
      'insert ‸(X x $+ a': /never closed/,
      'move a ‸< a': /a position/,
      'createSubtree ‸(X (Y y)) a': /“@”/,
    }))
      checkMistake((edit) => rewritten('NP=a', edit, TREE), marked, reason);
  });
});

describe('retagging', () => {
  const TAGGED = 'the/DT  old/JJ grey/JJ hunt/VB\r\nto/TO hunt/VB\r\n';
  const retagged = (pattern, edit, expected) => check(pattern, edit, expected, TAGGED, 't.pos');

  it('reaches the whole match, or its named tokens, once each', () => {
    retagged('hunt/VB', 'retag NN', TAGGED.replaceAll('VB', 'NN'));
    retagged('hunt', 'retag NN', TAGGED.replaceAll('VB', 'NN'));
    retagged('[tag="JJ"] head:"hunt"', 'retag head NN', TAGGED.replace('VB', 'NN'));
    retagged('[tag="JJ"] @"hunt"', 'retag NN', TAGGED.replace('VB', 'NN'));
    retagged('a:[tag="JJ"]+ b:[]', 'retag a /$/R/; retag b :', TAGGED.replaceAll('JJ', 'JJR').replace('VB', ':'));
  });

  it('writes into each format’s own place', () => {
    const row = (tag) => `1\towls\towl\t${tag}\tNNS\t_\t0\troot\t_\t_\n`;
    check('"owls"', 'retag NOUN', row('NOUN'), row('VERB'), 't.conllu');
    check('"owls"', 'retag N', 'the\tD\tthe\nowls\tN\towl\n', 'the\tD\tthe\nowls\tV\towl\n', 't.vrt');
    check('"owls"', 'retag N', 'the/D old/A owls/N\n', 'the/D old/A owls\n', 't.pos');
    check('owl/NN', 'retag N', changed('NN owl', 'N owl'));
    check('owl', 'retag N', changed('NN owl', 'N owl'));
  });

  it('refuses what would not read back, and other operations', () => {
    assert.throws(() => rewritten('hunt/VB', 'retag A/B', TAGGED, 't.pos'), /cannot be a tag/);
    assert.throws(() => rewritten('"owls"', 'retag N', 'Some owls hunt at night.', 't.txt'), /plain text/);
    const read = (edit) => rewritten('a:"hunt"', edit, TAGGED, 't.pos');
    checkMistake(read, '‸delete a', /only “retag/);
    checkMistake(read, 'retag ‸b NN', /names nothing/);
    checkMistake(read, 'retag ‸a', /should follow/);
  });
});

describe('retagging a word with alternative tags', () => {
  it('leaves it where the new tag would merge with them', () => {
    const retagged = (tag) => rewritten('[word="flies"]', `retag ${tag}`, 'it/PRP flies/VBZ|NNS\n', 'c.pos');
    assert.equal(retagged('VB').text, 'it/PRP flies/VB|NNS\n');
    assert.match(retagged('VERB').warnings[0], /“flies” has alternative tags/);
    assert.equal(retagged('VERB').count, 0);
  });
});
