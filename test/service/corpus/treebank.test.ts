import assert from 'node:assert/strict';
import { CORPUS_LANGUAGE } from '../../../server/src/service/corpus/language';
import { edit } from '../../support/editor';

const BANK = `(ROOT (S (NP-SBJ (DT the) (NN crane)) (VP (VBZ sees) (NP (NNS frogs)) (PP (IN in) (NP (NNS ponds))))))
(ROOT (S (NP-SBJ (DT a) (NN frog)) (VP (VBZ sees) (NP (DT the) (NN crane)))))
`;
const TRACED = '(SBARQ (WHNP-1 (WP what)) (SQ (VBZ is) (NP (PRP it)) (NP (-NONE- *T*-1))))';

describe('a treebank in the editor', () => {
  it('explains labels, function tags and traces', async () => {
    const said = async (marked) => (await edit('t.mrg', marked).ask('hover')).paragraphs;
    assert.deepEqual(await said(BANK.replace('NP-', 'N$0P-')), [
      'Noun phrase',
      '5 phrases in this file',
      'Commonest: the crane 2 · frogs 1 · ponds 1 · a frog 1',
    ]);
    assert.deepEqual((await said(BANK.replace('SBJ', 'S$0BJ'))).slice(0, 2), ['Subject', '2 phrases in this file']);
    assert.equal((await said(TRACED.replace('*T', '*$0T')))[1], 'Stands for WHNP-1 “what”.');
  });

  it('goes from a trace to its antecedent, and back', () => {
    const [forth, back] = [TRACED.replace('*T', '*$0T'), TRACED.replace('WHNP', 'WH$0NP')].map((marked) =>
      edit('t.mrg', marked),
    );
    assert.deepEqual(forth.ask('definitions').map(forth.textIn), ['WHNP-1']);
    assert.deepEqual(back.ask('definitions').map(back.textIn), ['*T*-1']);
    assert.deepEqual(edit('t.mrg', TRACED.replace('SQ', 'S$0Q')).ask('definitions'), []);
  });

  it('grows a selection by constituent', () => {
    const editor = edit('t.mrg', '(S (NP (DT the) (NN cr$0ane)) (VBZ wades))');
    assert.deepEqual(
      [...new Set(editor.ask('enclosing').map(editor.textIn))],
      ['crane', '(NN crane)', '(NP (DT the) (NN crane))', editor.text()],
    );
  });

  it('folds trees and phrases, and outlines sentences by their words', () => {
    const editor = edit('t.mrg', '# c\n(S\n  (NP (N it))\n  (VP\n    (V wades)\n    (NP (-NONE- *))))\n\n(S (V go))');
    assert.deepEqual(editor.ask('folds', { args: [10] }), [
      { first: 1, last: 5 },
      { first: 3, last: 5 },
    ]);
    assert.deepEqual(
      CORPUS_LANGUAGE.outline(editor.document).map(({ name }) => name),
      ['it wades', 'go'],
    );
  });

  it('colours each part of a label apart', () => {
    const editor = edit('t.mrg', '(NP-SBJ-1 (NN 🦉) (-NONE- *))');
    const colours = CORPUS_LANGUAGE.colours(editor.document, 0, 0).map(
      ({ range, kind }) => `${editor.textIn(range)} ${kind}`,
    );
    assert.deepEqual(colours, [
      'NP keyword',
      'SBJ modifier',
      '1 modifier',
      'NN type',
      '🦉 variable',
      '-NONE- keyword',
      '* string',
    ]);
  });

  it('suggests a tag for a word, a label for children, and a function tag after a hyphen', async () => {
    const first = async (line) => (await edit('t.mrg', BANK + line).ask('suggestions'))[0].label;
    assert.equal(await first('(ROOT (S (NP (DT the) ($0 crane))))'), 'NN');
    assert.equal(await first('(ROOT ($0 (IN in) (NP (NN crane))))'), 'PP');
    assert.equal(await first('(ROOT (NP-$0 (NN crane)))'), 'SBJ');
    assert.deepEqual(await edit('t.mrg', BANK.replace('crane', 'cr$0ane')).ask('suggestions'), []);
  });

  it('ranks labels for a wrap by the children, and lists where a node can move', async () => {
    const editor = edit('t.mrg', `${BANK}(S (VP (VBZ sees)) ($0IN in) (NP (NNS ponds))$1)`);
    const { wrap, targets, words } = await editor.request('treeChoices', { range: editor.range });
    assert.deepEqual([wrap[0], words], [{ label: 'PP', detail: '1 like it · prepositional phrase' }, 'in ponds']);
    assert.deepEqual(
      targets.map(({ label }) => label),
      ['VP'],
    );
  });

  it('renames a category without its function tags, or a word of the same spelling', async () => {
    const editor = edit('t.mrg', '(S (N$0P-SBJ (NN NP)) (WHNP (NP (NP x))))');
    const { files } = await editor.ask('rename', { args: ['DP', false] });
    assert.equal(editor.after(files[0].edits), '(S (DP-SBJ (NN NP)) (WHNP (DP (NP x))))');
    await assert.rejects(editor.ask('rename', { args: ['DP-2', false] }), /index of a trace/);
  });

  it('parses a tagged line in place, keeping its tags and the file’s wrapper', async () => {
    const editor = edit('t.mrg', `${BANK.replaceAll('ROOT', '')}$0the/DT sees/NN sees frogs/NEW\n`);
    const { edit: change, placement } = await editor.request('annotate', {
      verb: 'parse',
      range: editor.range,
      text: '',
    });
    assert.equal(placement, 'replace');
    assert.equal(
      change.newText,
      '( (S\n    (NP (DT the) (NN sees))\n    (VP\n      (VBZ sees)\n      (NP (NEW frogs)))))',
    );
  });

  it('compares a tree with the parser’s, and takes that with its own function tags and traces', async () => {
    const written =
      '(TOP (S (NP-SBJ-1 (DT the) (NNS crane)) (VP (VBZ sees) (NP (NP (NNS frogs)) (ADVP (IN in) (NP (NNS ponds)))) (NP (-NONE- *-1)))))';
    const editor = edit('t.mrg', written, { files: { 'bank.mrg': BANK } });
    const { view, edits } = await editor.request('compare', {
      model: { uri: editor.uriOf('bank.mrg') },
      position: editor.range.start,
    });
    const differences = (tree) =>
      tree.filter(({ differs }) => differs).map(({ label, differs }) => `${label} ${differs}`);
    assert.deepEqual(differences(view.written), ['NNS tag', 'NP bracket', 'ADVP label']);
    assert.deepEqual(differences(view.parsed), ['NN tag', 'PP label']);
    assert.deepEqual(view.brackets, { shared: 5, written: 7, parsed: 6 });
    assert.equal(
      editor.apply(edits),
      '(TOP (S (NP-SBJ-1 (DT the) (NN crane)) (VP (VBZ sees) (NP (NNS frogs)) (PP (IN in) (NP (NNS ponds))) (NP (-NONE- *-1)))))',
    );
    assert.deepEqual(
      (await editor.request('compare', { model: { uri: editor.uriOf('bank.mrg') }, position: editor.range.start }))
        .edits,
      [],
    );
  });
});
