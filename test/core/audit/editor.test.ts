import assert from 'node:assert/strict';
import { DEFAULT_SETTINGS } from '../../../server/src/protocol/settings';
import { suspectActions } from '../../../server/src/service/audit/hints';
import { diagnostics } from '../../../server/src/service/diagnostics/diagnostics';
import { edit } from '../../support/editor';
import { BAD_TREES, MISTAGGED, TAGGED, textOf, TREES } from './corpora';

async function audited(name: string, lines: string[], options = {}) {
  const editor = edit(name, textOf(lines), options);
  const hints = () =>
    diagnostics(editor.document, DEFAULT_SETTINGS)
      .filter(({ code }) => code === 'suspicious-tag')
      .map(({ range }) => `${range.start.line + 1}:${editor.textIn(range)}`);
  assert.deepEqual(hints(), []);
  const view = await editor.request('audit');
  const ask = (method: string, index = 0, more = {}) => editor.request(method, { audit: view.id, index, ...more });
  const accept = (index = 0) => editor.apply(ask('acceptSuspect', index).edits);
  return { ...editor, view, hints, ask, accept, states: () => ask('suspectStates') };
}

const TOP = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

describe('an audit in the editor', () => {
  it('follows a suspect through edits elsewhere, an accept and its undoing', async () => {
    const editor = await audited('a.pos', [MISTAGGED, ...TAGGED]);
    assert.deepEqual(editor.hints(), ['1:V']);
    editor.apply([{ range: TOP, newText: 'a/D wren/N ./P\n\n' }]);
    assert.deepEqual(editor.hints(), ['3:V']);
    assert.equal(editor.accept().split('\n')[2], MISTAGGED.replace('fox/V', 'fox/N'));
    assert.deepEqual([editor.hints(), editor.states()], [[], ['accepted']]);
    editor.replace(MISTAGGED.replace('fox/V', 'fox/N'), MISTAGGED);
    assert.deepEqual([editor.hints(), editor.states()], [['3:V'], ['open']]);
  });

  for (const [what, changed] of [
    ['the tag', MISTAGGED.replace('fox/V', 'fox/P')],
    ['another tag', MISTAGGED.replace('a/D', 'a/N')],
    ['a word', MISTAGGED.replace('sees', 'saw')],
    ['the number of copies', `${MISTAGGED}\n${MISTAGGED}`],
  ]) {
    it(`accepts nothing once ${what} has changed`, async () => {
      const editor = await audited('a.pos', [MISTAGGED, ...TAGGED]);
      editor.replace(MISTAGGED, changed);
      assert.throws(editor.accept, /has changed since the audit/);
      assert.deepEqual([editor.hints(), editor.states()], [[], ['changed']]);
    });
  }

  it('accepts a phrase and a tag of one tree in turn, after the tree was laid out anew', async () => {
    const { wrong, right } = BAD_TREES.missing;
    const twice = wrong.replace('(D the)', '(V the)');
    const editor = await audited('a.mrg', [twice, ...TREES]);
    editor.replace(twice, twice.replace(' (VP', '\n   (VP'));
    const indices = ['phrase', 'tag'].map((kind) => editor.view.suspects.findIndex((suspect) => suspect.kind === kind));
    for (const index of indices) editor.accept(index);
    assert.equal(editor.text(), textOf([right.replace(' (VP', '\n   (VP'), ...TREES]));
  });

  it('reads unsaved edits, and the other files of a named corpus', async () => {
    const options = { files: { 'b.pos': textOf(TAGGED) }, settings: { corpora: { Woods: ['*.pos'] } } };
    const editor = await audited('a.pos', [MISTAGGED.replace('fox/V', 'fox/N')], options);
    assert.deepEqual(editor.view.suspects, []);
    editor.replace('fox/N sees', 'fox/V sees');
    const { title, suspects } = await editor.request('audit');
    assert.deepEqual(
      [title, suspects[0].examples[0].file, editor.hints()],
      ['Likely errors in Woods', 'b.pos', ['1:V']],
    );
    assert.throws(editor.accept, /This audit is over/);
  });

  it('offers both quick fixes, and keeps a dismissal until it is restored', async () => {
    const editor = await audited('a.pos', [MISTAGGED, ...TAGGED]);
    const [fix, dismissal] = suspectActions(editor.document, editor.find('fox/V'), DEFAULT_SETTINGS);
    assert.deepEqual([fix.title, dismissal.title], ['Change to N', 'Dismiss: keep V']);
    assert.doesNotMatch(editor.after(fix.edits), /fox\/V/);

    await editor.ask('dismissSuspect', 0, { isDismissed: true });
    assert.deepEqual([editor.hints(), editor.states()], [[], ['dismissed']]);
    await editor.ask('dismissSuspect', 0, { isDismissed: false });
    const again = await editor.request('audit');
    assert.equal(again.suspects.length, 1);
    await editor.request('dismissSuspect', { audit: again.id, index: 0, isDismissed: true });
    assert.match((await editor.request('audit')).summary, /^No suspects.*1 dismissed/);
  });
});
