import assert from 'node:assert/strict';
import { fixGrammar } from '../../server/src/checks/grammar';
import { convert } from '../../server/src/jobs/convert';
import { sourceOfText } from '../../server/src/jobs/source';
import { DEFAULT_SETTINGS } from '../../server/src/protocol/settings';
import { assertProbability } from '../support/assertions';
import { codesOf, firstFix } from '../support/problems';
import { decode, modelOf } from '../support/texts';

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
