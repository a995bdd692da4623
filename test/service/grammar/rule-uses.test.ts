import assert from 'node:assert/strict';
import { dirname, join } from 'node:path';
import { textInRange } from '../../../server/src/core/formats/lines';
import { grammarSource } from '../../../server/src/protocol/grammar-source';
import { edit } from '../../support/editor';
import { file, treellis } from '../../support/scratch';

const BANK = `(S (NP-SBJ (D the) (A tall) (N crane)) (VP (V sees) (NP (N frogs))))
# a comment
(S
  (NP-SBJ (N frogs))
  (VP (V hide) (NP (-NONE- *))))
(FRAG (NP (N reeds)))
`;

function trained(...flags) {
  const bank = file('bank.mrg', BANK);
  const output = join(dirname(bank), 'g.pcfg');
  treellis(['train', 'grammar', bank, '-o', output, ...flags]);
  return treellis(['format', output]).stdout;
}

async function usesOf(grammar, rule, files: object = { 'bank.mrg': BANK }, treebank = 'bank.mrg') {
  const editor = edit('g.pcfg', grammar.replace(/ +/g, ' '), { files });
  const params = { position: editor.find(rule).end, treebank: { uri: editor.uriOf(treebank) } };
  const { locations, summary } = await editor.request('ruleUses', params);
  const names = locations.map(({ uri }) => uri.slice(editor.uriOf('').length + 1));
  return { summary, names, texts: locations.map(({ range }) => textInRange(BANK.split('\n'), range)) };
}

describe('the trees that use a rule', () => {
  let plain;
  before(() => (plain = trained()));

  it('are in the treebank that the grammar’s header names', () => {
    assert.deepEqual(grammarSource(plain.split('\n')), { name: 'bank.mrg', hasOtherFiles: false, isMarkovised: false });
  });

  it('are found as training counted them, without function tags and traces', async () => {
    const { texts, summary } = await usesOf(plain, 'NP -> N');
    assert.deepEqual(texts, ['(NP (N frogs))', '(NP-SBJ (N frogs))', '(NP (N reeds))']);
    assert.equal(summary, 'NP -> N: 3 uses in bank.mrg, of 4 for NP.');
    assert.deepEqual((await usesOf(plain, "N -> 'reeds'")).texts, ['(N reeds)']);
    assert.deepEqual((await usesOf(plain, 'ROOT -> FRAG')).texts, ['(FRAG (NP (N reeds)))']);
  });

  it('follow the options that the grammar was read off with', async () => {
    assert.deepEqual((await usesOf(trained('--keep-function-tags'), 'NP-SBJ -> N')).texts, ['(NP-SBJ (N frogs))']);
    const markovised = trained('--vertical', '2', '--horizontal', '1');
    assert.deepEqual((await usesOf(markovised, 'NP^VP -> N^NP')).texts, ['(NP (N frogs))']);
    assert.deepEqual((await usesOf(markovised, 'D^NP A^NP')).texts, ['(D the) (A tall)']);
  });

  it('come from every file of a folder', async () => {
    const { names } = await usesOf(plain, "N -> 'reeds'", { 'b/1/t.mrg': BANK, 'b/2/t.mrg': BANK }, 'b');
    assert.deepEqual(names, ['b/1/t.mrg', 'b/2/t.mrg']);
  });

  it('no longer explain a number once the treebank has changed', async () => {
    const { summary } = await usesOf(plain, 'NP -> N', { 'bank.mrg': `${BANK}(NP (N mud))\n` });
    assert.match(summary, /4 uses .* has changed\.$/);
  });

  it('need a rule and a treebank', async () => {
    await assert.rejects(usesOf(plain, 'Read off'), /Put the cursor on a rule/);
    await assert.rejects(usesOf(plain, 'NP -> N', { 't.pos': 'a/D b/N\n' }, 't.pos'), /t\.pos: it is not a treebank/);
  });
});
