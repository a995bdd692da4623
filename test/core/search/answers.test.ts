import assert from 'node:assert/strict';
import { readTokenQuery } from '../../../server/src/core/search/cql/cql';
import { file, folder, treellis } from '../../support/scratch';
import { checkMistake, hitsOf, remarksOn, rewritten } from './support';

const TAGGED = 'Her/PRP$ grey/JJ owls/NNS cut/VBP it/PRP within/IN $/$ 5/CD café/NN !/.\n';
const TREES = '(S (NP-SBJ (N owls)) (VP (V saw) (NP (N -LRB-) (-NONE- *))))\n';

function checkRemarks(cases: Record<string, RegExp>, text: string, name: string): void {
  for (const [pattern, expected] of Object.entries(cases))
    assert.match(remarksOn(pattern, text, name), expected, pattern);
}

describe('CQL that is not supported', () => {
  it('is refused at its first character, and never searched for as words', () => {
    for (const [marked, reason] of Object.entries({
      '[]{2} ‸containing [tag="N"]': /“containing”/,
      '"a" []* "b" ‸within 5': /distance/,
      '"a" ‸!within [tag="N"]': /“within”/,
      '"a" ‸not within <s/>': /“within”/,
      '("a" ‸within "b")': /“within”/,
      '"a" ‸cut 2': /“cut”/,
      '"a" ‸expand left to s': /“expand”/,
      '"a" ‸sort by word': /--sort/,
      '"a" ‸count by word': /--tally/,
      '‸MU(meet "a" "b" -1 1)': /“MU”/,
      '[] (‸union "a" "b")': /“union”/,
      '‸TAB "a" "b"': /“TAB”/,
      '1:[] 2:[] ‸& 1.tag = 2.tag': /Global constraints/,
      'A ‸= "a";': /“=”/,
      '[word="a"]‸%c': /flag/,
      '‸~"a"': /not supported/,
      '"a" ‸![]': /“!”/,
      '‸@1[]': /“@1”/,
      '(‸?longest) "a"': /not supported/,
      '‸rspan("a")': /“rspan”/,
      '‸<s>': /no token/,
      '‸"[a-z&&[^b]]"': /intersected/,
      '‸"[[:graph:]]"': /no class/,
    }))
      checkMistake(readTokenQuery, marked, reason);
  });

  it('leaves ordinary words, and keywords in quotation marks or plain phrases, to be found', () => {
    for (const pattern of [
      '[tag="JJ"] owls',
      '[] "cut"',
      '[tag="NNS"] cut',
      '[] cut [tag="PRP"] within',
      '[] cut/VBP',
      'cut [tag="PRP"]',
      'owls cut it',
      '$ [tag="CD"]',
      '[] café !',
      '"\\bcafé\\b"',
    ])
      assert.equal(hitsOf(pattern, TAGGED, 't.pos').length, 1, pattern);
  });
});

describe('an empty result', () => {
  it('of a tree pattern gives its likely reason', () => {
    checkRemarks(
      {
        'NP-*': /no wildcard\. Write \/\^NP-\//,
        'NP.*': /“\*” was read as a label/,
        'vp < V': /Case and accents count: there is “VP”/,
        'NP > S': /@NP also takes NP-SBJ/,
        '@NP-SBJ': /only the category/,
        'NP-SJB': /Did you mean “NP-SBJ”/,
        'N < "("': /writes it “-LRB-”/,
        "N < 'owls'": /straight and double/,
        '"VP"': /phrase label/,
        'S iDoms VP': /CorpusSearch/,
        'V < N !< ZZ': /^Each part of the pattern occurs, but no tree/,
      },
      TREES,
      't.mrg',
    );
    assert.match(remarksOn('NP', '(S (NP-SBJ (N owls)) (V hoot))'), /@NP also finds NP-SBJ/);
  });

  it('of a token query gives its likely reason', () => {
    checkRemarks(
      {
        NNS: /write \[tag="NNS"\]/,
        '[tag="V*"]': /Write \[tag="V\.\*"\]/,
        '[tag="V"]': /matched whole/,
        '[tag="ADVERB"]': /The corpus has PRP\$, JJ/,
        '"cafe"': /there is “café”/,
        '"grey owls"': /"grey" "owls"/,
        '"$"': /For just this text, write \[word="\\\$"\]/,
        'owls?': /Only \* and \| are special/,
        owls_NNS: /owls\/NNS/,
        'owls within 5': /not as keywords: “within”/,
        '"owls" "grey"': /no sentence has them in this arrangement/,
      },
      TAGGED,
      't.pos',
    );
    assert.match(remarksOn('[tag="NN"]', 'Owls hoot.\n', 't.txt'), /has none at all/);
    assert.match(remarksOn('[tag="NNS"]', '1\towls\t_\tNOUN\tNNS\t_\t_\t_\t_\t_\n', 't.conllu'), /\[xpos="NNS"\]/);
  });

  it('is explained in every form of output, and by a rewrite', () => {
    const path = file('t.mrg', TREES);
    for (const flags of [['--count'], ['--json'], ['--tally', 'word']])
      assert.match(treellis(['search', 'NP-*', path, ...flags]).stderr, /\/\^NP-\//);
    assert.match(treellis(['rewrite', 'NP-*=a', 'relabel a NP', path]).stderr, /^Nothing to change\.\n.*\/\^NP-\//);
  });
});

describe('a result with matches', () => {
  it('has no remark, unless a regular expression passes over its own text', () => {
    checkRemarks({ '[tag="PRP"]': /^$/, '[tag="PRP$"]': /does not match the tag “PRP\$”.*"PRP\\\$"/ }, TAGGED, 't.pos');
  });
});

describe('a runaway regular expression', () => {
  it('is stopped on the command line, with its place in the pattern and the word', () => {
    const path = file('t.pos', `the/DT ${'a'.repeat(60)}/NN\n`);
    const { status, stderr } = treellis(['search', '[tag="DT"] "(a+)+b"', path]);
    assert.equal(status, 2);
    assert.match(stderr, /character 12 of the pattern: This regular expression is too slow.*“aaaa/);
    assert.equal(treellis(['search', '"(a|b)+"', path, '--count']).stdout, '1\n');
    assert.match(
      treellis(['rewrite', '[]', 'retag /(N|x)+/D/', file('t.pos', 'a/NNNNNNNNNNNNNNNT\n')]).stdout,
      /\+a\/DT/,
    );
  });
});

describe('a rewrite that cuts a trace off', () => {
  it('says so', () => {
    const { warnings } = rewritten('/^WNP/=x', 'relabel x WPP', '(S (WNP-1 (N who)) (NP (-NONE- *T*-1)))');
    assert.match(warnings.join(), /\*T\*-1 without its antecedent/);
  });
});

describe('a rewrite that writes a label from outside the file’s set', () => {
  const warned = (...args: Parameters<typeof rewritten>): string => rewritten(...args).newLabels.join(' | ');

  it('warns of a tag, unless the file has it or uses a standard set that does', () => {
    assert.match(
      warned('owls', 'retag NNZ', TAGGED, 't.pos'),
      /^t\.pos: the tag “NNZ” does not occur there yet; the nearest is NN/,
    );
    assert.match(warned('owls', 'retag NOUN', TAGGED, 't.pos'), /“NOUN”/);
    assert.equal(warned('owls', 'retag JJ', TAGGED, 't.pos') + warned('owls', 'retag WDT', TAGGED, 't.pos'), '');
  });

  it('goes by the set that the file declares', () => {
    const declared = '# treellis: tags N V A\nowls/N hoot/V\n';
    assert.equal(warned('owls', 'retag A', declared, 't.pos'), '');
    assert.match(warned('owls', 'retag D', declared, 't.pos'), /“D” is not one of the declared tags/);
  });

  it('warns of a phrase label, a function tag and an inserted tag, but of no word or index', () => {
    assert.match(warned('NP=a', 'relabel a XP-OB1', TREES), /phrase label “XP”.*function tag “OB1”/);
    assert.match(warned('NP=a', 'insert (DET the) >1 a', TREES), /^t\.mrg: the tag “DET”[^|]*$/);
    assert.equal(warned('NP=a', 'relabel a NP-SBJ-1', TREES) + warned('owls=a', 'relabel a bats', TREES), '');
  });

  it('warns once for many files, and still writes', () => {
    const { status, stderr } = treellis([
      'rewrite',
      'owls',
      'retag ZZZ',
      folder({ 'a.pos': TAGGED, 'b.pos': TAGGED }),
      '--write',
    ]);
    assert.equal(status, 0);
    assert.match(stderr, /made 1 change\n.*a\.pos and 1 other file: the tag “ZZZ” does not occur there yet\n$/);
  });
});
