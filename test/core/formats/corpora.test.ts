import assert from 'node:assert/strict';
import { writeIndentedTree, writeTree } from '../../../server/src/core/formats/trees/write-trees';
import { checkSource } from '../../../server/src/core/operations/check';
import { sentencesOf, sourceOfText } from '../../../server/src/core/sources/source';
import { DEFAULT_SETTINGS } from '../../../server/src/protocol/settings';

/** Sentences as `word:tag`, and problems as `line:column code`. */
function check(name, text, sentences, problems = []) {
  const source = sourceOfText(name, text);
  const annotated = [...sentencesOf(source)].filter(({ isRaw }) => !isRaw);
  assert.deepEqual(
    annotated.map(({ words, tags }) => words.map((word, at) => `${word}:${tags[at]}`).join(' ')),
    sentences,
  );
  const found = checkSource(source, DEFAULT_SETTINGS.check).filter(({ code }) => code !== 'read-as');
  assert.deepEqual(
    found.map(({ range: { start }, code }) => `${start.line + 1}:${start.character + 1} ${code}`),
    problems,
  );
}

describe('word/TAG corpora', () => {
  it('split at the last slash, and only at spaces and tabs', () => {
    check('c.pos', ' 2/3/CD\t//S  and/or/CC 1\u00a0000/CD /// \n\n', ['2/3:CD /:S and/or:CC 1\u00a0000:CD /:/']);
  });

  it('tell comments from sentences', () => {
    check('c.pos', '# see a/b\n%% note\n# a/D b/N\n#/NN 1/LS\n', ['#:NN 1:LS']);
  });

  it('locate a missing tag in UTF-16 units, and keep the other sentences', () => {
    check('c.pos', 'a/D b/N\n🦉/S owl c/V\n', ['a:D b:N', '🦉:S owl:null c:V'], ['2:6 missing-tag']);
  });

  it('take raw text for a sentence that awaits its tags', () => {
    check('c.pos', 'a/D\n  Add 1/2 cup and/or more.\n', ['a:D'], ['2:3 untagged-sentence']);
  });

  it('report an empty word or tag', () => {
    check('c.pos', 'a/D /N b/ c/V d/V\n', ['a:D /N:null b:null c:V d:V'], ['1:5 syntax', '1:8 missing-tag']);
  });
});

describe('treebanks', () => {
  const tree = '(S\n  (NP (D a) (N crane))\n  (VP\n    (V wades)))\n';
  const words = 'a:D crane:N wades:V';

  it('take any wrapper, comments, and several trees on a line', () => {
    check('t.mrg', '# note (\n( (S (V go)) (. !) )\n(ROOT (N a)) (TOP (# #)) # why\n', ['go:V !:.', 'a:N', '#:#']);
  });

  it('take trees without indentation', () => {
    check('t.mrg', '(S\n(NP (N a))\n(VP (V b))\n)\n(S (N c))', ['a:N b:V', 'c:N']);
  });

  it('count no trace and no metadata as a word', () => {
    check('t.mrg', '(S (-NONE- *) (SYM *) (CD 0))\n( (IP (NP *pro*) (C 0) (V fer) (CODE {x})) (ID a,1))', [
      '*:SYM 0:CD',
      'fer:V',
    ]);
  });

  it('place a missing bracket by indentation, and lose only that tree', () => {
    for (const gap of ['', '\n']) {
      check(
        't.mrg',
        [tree.replace('crane))', 'crane)'), tree, tree].join(gap),
        [words, words],
        ['2:21 unbalanced-bracket'],
      );
      check('t.mrg', [tree.replace(')))', '))'), tree].join(gap), [words], ['4:14 unbalanced-bracket']);
    }
    check('t.mrg', '(S (N a))\n(S (N b)\n(S (N c))\n', ['a:N', 'c:N'], ['2:8 unbalanced-bracket']);
  });

  it('place a bracket too many likewise', () => {
    check('t.mrg', tree.replace('crane))', 'crane)))') + tree, [words], ['2:23 unbalanced-bracket']);
    check('t.mrg', '(S (N a)))\n(S (N b))\n', ['b:N'], ['1:10 unbalanced-bracket']);
  });

  it('are read and written at any depth', () => {
    const text = `${'(X '.repeat(50_000)}(N a)${')'.repeat(50_000)}`;
    assert.equal(writeTree([...sentencesOf(sourceOfText('t.mrg', text))][0].tree), text);
  });

  it('are written in Penn style', () => {
    const [sentence] = sentencesOf(sourceOfText('t.mrg', tree));
    assert.equal(writeIndentedTree(sentence.tree), '(S\n  (NP (D a) (N crane))\n  (VP (V wades)))');
  });
});

describe('detection', () => {
  const formatOf = (name, text) => sourceOfText(name, text).format.name;

  it('goes by content', () => {
    assert.equal(formatOf('a.txt', '(/-LRB- a/DT )/-RRB-\n'), 'word-tag');
    assert.equal(formatOf('a.pos', '(S (N a))\n'), 'trees');
    assert.equal(formatOf('a.txt', "# mine\nS -> 'a'\n"), 'pcfg');
  });

  it('leaves prose alone', () => {
    assert.equal(formatOf('a.txt', '(See below.)\nTea and/or coffee, sir?\nhttp://example.org/x\n'), 'text');
    assert.equal(formatOf('README.md', '# Files\n\n| a | b |\n| --- | --- |\n| c | d |\n'), 'text');
  });

  it('takes the name’s hint for a file that is empty or still raw', () => {
    assert.deepEqual([formatOf('a.mrg', ''), formatOf('a.pos', 'Not yet tagged.\n')], ['trees', 'word-tag']);
  });
});
