import assert from 'node:assert/strict';
import { fixGrammar } from '../../../server/src/core/checks/fix-grammar';
import { convert } from '../../../server/src/core/operations/convert';
import { sourceOfText } from '../../../server/src/core/sources/source';
import { DEFAULT_SETTINGS } from '../../../server/src/protocol/settings';
import { assertProbability } from '../../support/assertions';
import { codesOf, firstFix } from '../../support/problems';
import { decode, modelOf } from '../../support/texts';

const rules = (wade, dance) => [
  ['S', 'N V', '1.0'],
  ['N', 'cranes', '0.6'],
  ['N', 'N N', '0.4'],
  ['V', 'wade', wade],
  ['V', 'dance', dance],
];

const DIALECTS = {
  printed: [
    (l, r, p) => `    ${l} -> ${r.replace(/[a-z]+/, "'$&'")} [${p}]`,
    'Grammar with 5 productions (start state = S)\n',
  ],
  'bracket first': [(l, r, p) => `[${p}] ${l} → ${r}`],
  'bracket after the arrow': [(l, r, p) => `${l} ::= [${p}] ${r}`],
  hash: [(l, r, p) => `${l} -> ${r} # ${p}`, 'S\n'],
  semicolon: [(l, r, p) => `${l} -> ${r} ; ${p}`, 'S ; 1.0\n'],
  colon: [(l, r, p) => `${l} -> ${r}: ${p}`, '// mine\n'],
  parentheses: [(l, r, p) => `${l} -> ${r} (${p})`, 'Grammar\n'],
  bare: [(l, r, p) => `${l} --> ${r} ${p}`],
  'weight first': [(l, r, p) => `${p}\t${l}\t${r}`, '# mine\n'],
  'weight last': [(l, r, p) => `${l} ${r} ${p}`],
  fields: [(l, r, p) => `[${l}] ||| ${r.replace(/[A-Z]/g, '[$&,1]')} ||| ${p}`],
  'two layouts': [(l, r, p) => (/[a-z]/.test(r) ? `${l}\t${r}\t${p}` : `${l} -> ${r} [${p}]`)],
};

describe('grammar layouts', () => {
  for (const [name, [rule, header = '']] of Object.entries(DIALECTS)) {
    const written = (...numbers) =>
      header +
      rules(...numbers)
        .map((parts) => `${rule(...parts)}\n`)
        .join('');

    it(`${name} parses, and converts to our notation`, () => {
      const text = written('0.75', '0.25');
      assert.deepEqual(codesOf('g.txt', text), []);
      const ours = [...convert(sourceOfText('g.txt', text), 'pcfg', () => {})].join('\n');
      for (const grammar of [text, ours])
        assertProbability(decode(modelOf('g.txt', grammar), 'cranes cranes wade').totalLog10, 0.4 * 0.36 * 0.75);
    });

    // Where half the symbols miss 1, leading numbers are weights, and have no sum to fix.
    if (name === 'weight first') continue;
    it(`${name} is fixed in its own layout`, () => {
      assert.equal(fixGrammar(written('0.6', '0.2'), DEFAULT_SETTINGS.check).text, written('0.75', '0.25'));
    });
  }

  it('give a missing number in the file’s layout', () => {
    const text = 'S -> N # 1.0\nN -> a # 0.5\nN -> b # 0.2\nN -> c\n';
    assert.equal(firstFix('g.txt', text, 'missing-probability'), text.replace('-> c', '-> c # 0.3'));
  });

  it('are left alone by a fix that could destroy something', () => {
    for (const text of [
      '[S] ||| grue ||| crane ||| 0.5\n[S] ||| grue ||| hoist ||| 0.5\n',
      'S -> N 1.0\nN -> cranes 0.5 frogs 0.5\n',
      "S -> 'a' [50] | 'b' [0.5]\n",
      'S -> A 0.0\nA -> a 0.693\nA -> b 0.693\n',
    ]) {
      assert.equal(fixGrammar(text, DEFAULT_SETTINGS.check).text, text);
    }
  });

  it('read the symbols of other tools', () => {
    const parse = (text, sentence) => decode(modelOf('g.txt', text), sentence).tree;
    assert.equal(parse('S -> # A|B 1.0\n# -> # 1.0\nA|B -> one 1.0\n', '# one'), '(S (# #) (A|B one))');
    assert.equal(parse("S -> NP|<D-N> [1.0]\nNP|<D-N> -> 'a' [1.0]\n", 'a'), '(S (NP|<D-N> a))');
    assert.equal(
      parse('<sum> ::= <one digit>"+"<sum> | <one digit>\n<one digit> ::= "1"\n', '1 + 1'),
      '(<sum> (<one_digit> 1) + (<sum> (<one_digit> 1)))',
    );
  });

  it('take a .gr file for a grammar even if it is only a lexicon', () => {
    assert.equal(sourceOfText('words.gr', '1\tNoun\tcrane\n1\tNoun\tfrog\n1\tDet\tthe\n').format.name, 'pcfg');
  });

  it('warn of a name that is read as a word but looks like a slip', () => {
    assert.deepEqual(codesOf('g.gr', '1 S Det Nuon\n1 Det the\n1 Noun frog\n'), [
      '1 undefined-symbol',
      '3 unreachable-symbol',
    ]);
    assert.deepEqual(codesOf('g.cfg', 'S -> aSb | ab\n'), ['1 undefined-symbol']);
  });

  it('take a missing weight as 1 in a .lt file', () => {
    assertProbability(decode(modelOf('g.lt', '3 S --> a\nS --> b\n'), 'b').log10, 0.25);
  });

  it('read digits as words where they are no probabilities', () => {
    assert.equal(decode(modelOf('g.cfg', 'S -> 0 S 1\nS -> 0 1\n'), '0 0 1 1').parses, '1');
  });

  it('read the words of a treebank’s grammar without quotes', () => {
    const text = "S -> NN POS , TO 1.0\nNN -> cat 1.0\nPOS -> 's 1.0\n, -> , 1.0\nTO -> TO 1.0\n";
    assert.equal(decode(modelOf('g.txt', text), "cat 's , TO").log10, 0);
  });
});
