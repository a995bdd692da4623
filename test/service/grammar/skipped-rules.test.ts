import assert from 'node:assert/strict';
import { edit } from '../../support/editor';

const GRAMMAR = "S -> N V [1.0]\nN -> 'owls' [1.0]\nV -> 'hoot' [1.0]\nV -> 'fly [0.5\n";
const CHAIN = 'start -> owls [1.0]\nowls -> hoot [1.0]\nhoot -> stop [1.0]\nfly -> stop [1.0\n';
const SKIPPED = /skipped, on line 4/;

function treebank(text: string) {
  const editor = edit('t.mrg', text, { files: { 'g.pcfg': GRAMMAR, 'h.txt': 'owls hoot\n' } });
  return { editor, params: { verb: 'parse', model: { uri: editor.uriOf('g.pcfg') } } };
}

describe('a grammar’s unreadable rule is named', () => {
  it('when a sentence is parsed in place', async () => {
    const { editor, params } = treebank('(S (N owls) (V hoot))\n$0owls hoot\n');
    assert.match((await editor.request('annotate', { ...params, range: editor.range, text: '' })).note, SKIPPED);
  });

  it('in a comparison, and after re-parsing', async () => {
    const { editor, params } = treebank('(X $0(N owls) (V hoot))\n');
    assert.match((await editor.request('compare', { ...params, position: editor.range.start })).view.note, SKIPPED);
    assert.match((await editor.request('reparse', { ...params, ranges: [editor.range] })).note, SKIPPED);
  });

  it('in a classification', async () => {
    const { editor } = treebank('(N owls)\n');
    const models = [{ uri: 'untitled:chain.hmm', text: CHAIN }, { uri: editor.uriOf('h.txt') }];
    assert.match((await editor.request('classify', { models, text: 'owls hoot' })).skipped.message, SKIPPED);
  });
});
