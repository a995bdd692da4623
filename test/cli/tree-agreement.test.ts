import assert from 'node:assert/strict';
import { summarise } from '../../media/src/tree/differences';
import { textInRange } from '../../server/src/core/formats/lines';
import { compareAnnotations } from '../../server/src/core/reports/agreement/compare-annotations';
import { pairSentences, type SentencePair } from '../../server/src/core/reports/agreement/pair-sentences';
import { sourceOfText } from '../../server/src/core/sources/source';
import { file, treellis } from '../support/scratch';

const TREE = '(S (NP-SBJ-1 (N owls)) (VP (V were) (VP (V seen) (NP (-NONE- *-1)) (PRT (R out)))) (. .))\n';

function compared(first: string, second: string, names = ['a.mrg', 'b.mrg']) {
  const [a, b] = [first, second].map((text, side) => [{ ...sourceOfText(names[side], text), uri: names[side] }]);
  const pairs = pairSentences(a, b, { report() {}, warn: assert.fail }) as SentencePair[];
  return compareAnnotations(pairs, ['a', 'b'], 20);
}

const kinds = (first: string, second: string): string =>
  compared(first, second)
    .breakdowns.treeDifferences.flatMap((tree) => (tree as { details: { kind: string }[] }).details)
    .map(({ kind }) => kind)
    .join(' ');

describe('comparing two treebanks', () => {
  it('lists what EVALB does not count, and keeps its F1', () => {
    for (const [from, to, expected] of [
      ['NP-SBJ', 'NP-TPC', 'function-tag'],
      [' (NP (-NONE- *-1))', '', 'trace'],
      ['*-1', '*T*-1', 'trace'],
      ['(NP (-NONE-', '(NP-OBJ (-NONE-', 'function-tag'],
      ['*-1', '*-2', 'index'],
      ['SBJ-1', 'SBJ', 'index index'],
      ['PRT', 'ADVP', 'unscored'],
      ['))) (. .))', ')) (. .)))', 'unscored'],
      ['(NP (-NONE- *-1)) (PRT (R', '(PRT (NP (-NONE- *-1)) (R', 'trace'],
    ]) {
      const other = TREE.replace(from, to);
      assert.deepEqual(
        [compared(TREE, other).figures.f1, kinds(TREE, other), kinds(other, TREE)],
        [100, expected, expected],
        to,
      );
    }
    assert.equal(kinds('(X (S (VP (V go))))', '(X (VP (S (V go))))'), 'unscored');
  });

  it('sees no difference in another numbering, another order of function tags, or a wrapper', () => {
    assert.equal(kinds(TREE, TREE.replaceAll('-1', '-7')), '');
    assert.equal(kinds(TREE.replace('SBJ', 'SBJ-TMP'), `(ROOT ${TREE.replace('SBJ', 'TMP-SBJ')})`), '');
  });

  it('gives a second F1 with function tags, and each difference in JSON', () => {
    const files = [file('a.mrg', TREE), file('b.mrg', TREE.replace('NP-SBJ', 'NP-TPC'))];
    const [{ f1, functionTagF1, treeDifferences }] = treellis(['compare', 'annotations', ...files, '--json']).rows();
    const place = { start: 0, end: 1, line: 1 };
    assert.deepEqual(
      [f1, functionTagF1, treeDifferences[0].details],
      [
        100,
        80,
        [{ kind: 'function-tag', first: { label: 'NP-SBJ-1', ...place }, second: { label: 'NP-TPC-1', ...place } }],
      ],
    );
  });

  it('walks to the node, and draws it marked', () => {
    const [{ isWalk, links }] = compared(TREE, TREE.replace('NP-SBJ', 'NP-TPC')).tables;
    const [{ place, view }] = links;
    assert.ok(isWalk && view.kind === 'comparison');
    assert.equal(textInRange([TREE], place.range), '(NP-SBJ-1 (N owls))');
    assert.deepEqual(
      view.parsed.filter(({ differs }) => differs).map(({ label }) => label),
      ['NP-TPC-1'],
    );
    assert.doesNotMatch(summarise(view), /agree/);
  });
});

describe('a comparison', () => {
  it('says that two tag sets differ', () => {
    const { notes } = compared('an/DT owl/NN hoots/VBZ\n', 'an/DET owl/NOUN hoots/VERB\n', ['a.pos', 'b.pos']);
    assert.match(notes[0], /tag sets differ.*a has DT, NN, VBZ, and b has DET, NOUN, VERB/);
  });

  it('names each layer that it did not compare', () => {
    const conllu = '1\towls\towl\tNOUN\tNNS\t_\t0\troot\t_\t_\n';
    for (const [first, second, extensions, expected] of [
      [conllu, conllu, 'conllu conllu', ': lemmas, XPOS tags, dependencies'],
      ['(S (N owls))\n', 'owls/N\n', 'mrg pos', ', and only in a: phrase structure'],
      ['a/N\n', 'a\tN\tx\n', 'pos vrt', ', and only in b: other columns'],
      ['( (S (N owls)) (ID a,1))\n', '( (S (N owls)) (ID b,1))\n', 'psd psd', ': ID nodes'],
    ]) {
      const names = extensions.split(' ').map((extension) => `t.${extension}`);
      assert.deepEqual(compared(first, second, names).notes, [`Not compared${expected}.`]);
    }
    assert.deepEqual(compared(TREE, TREE).notes, []);
  });
});
