import assert from 'node:assert/strict';
import fc from 'fast-check';
import { rangeAt, wholeLines } from '../../../server/src/core/formats/lines';
import { DEFAULT_SETTINGS } from '../../../server/src/protocol/settings';
import { lenses } from '../../../server/src/service/lenses';
import { annotating, GOLD, marked, RAW, tagged } from './support';

const at = (line, character = 0) => ({ line, character });
const lines = (first, end) => ({ start: at(first), end: at(end) });

describe('the marks of an open corpus', () => {
  it('are on the guessed sentences, and not on a person’s sentence with the same words', async () => {
    const editor = annotating('c.pos', `the owl hoots .\n${GOLD}${RAW}`);
    await editor.annotate();
    assert.equal(editor.document.lines[0], editor.document.lines[1]);
    assert.deepEqual(editor.marked(), [0, 7, 8, 9, 10]);
  });

  it('go from one copy of a sentence at a time', async () => {
    const editor = annotating('c.pos', `${GOLD}a owl sleeps .\na owl sleeps .\n`);
    await editor.annotate();
    assert.deepEqual(await editor.accept(7), { accepted: 1, unreviewed: 1 });
    assert.deepEqual(editor.marked(), [6]);
  });

  it('come back with a redo, but not when a person types the same tags', async () => {
    const editor = annotating();
    await editor.annotate();
    const text = editor.text();
    await editor.accept(6);
    await editor.setText(GOLD + RAW);
    assert.deepEqual(editor.marked(), []);
    await editor.setText(text);
    assert.deepEqual(editor.marked(), [7, 8, 9]);

    await editor.setText(GOLD + RAW);
    for (const [word, tag] of Object.entries({ 'a mouse': '/N', '\na': '/D', hoots: '/V', ' .': '/.' })) {
      const { end } = editor.find(word);
      for (const [step, newText] of [...tag].entries())
        await editor.apply([{ range: rangeAt(at(9, end.character + step)), newText }]);
    }
    assert.deepEqual([editor.document.lines[9], editor.marked()], ['a/D mouse/N hoots/V ./.', []]);
  });

  it('come back when an undo takes back the correction of an accepted sentence', async () => {
    const editor = await tagged();
    await editor.replace('mouse/N hoots', 'mouse/X hoots');
    await editor.accept(9);
    await editor.replace('mouse/X', 'mouse/N');
    assert.deepEqual(editor.document.guesses.in(editor.document.corpus.summaries[9]), [false, true, false, false]);
  });

  it('follow a sentence that is cut and pasted, also into another file', async () => {
    const editor = await tagged('c.pos', { files: { 'other.pos': GOLD } });
    const line = `${editor.document.lines[8]}\n`;
    await editor.apply([{ range: lines(8, 9), newText: '' }]);
    await editor.apply([{ range: lines(2, 2), newText: line }]);
    assert.deepEqual(editor.marked(), [2, 7, 8, 9]);
    const other = await editor.workspace.open(editor.uriOf('other.pos'), 1, GOLD);
    assert.deepEqual(marked(other), []);
    await editor.workspace.change(other.uri, [{ range: lines(6, 6), text: line }], 2);
    assert.deepEqual(marked(other), [6]);
  });

  it('follow a split, a join and a word replaced everywhere', async () => {
    const editor = await tagged();
    await editor.replace(' in/P a/D barn', '\nin/P a/D barn');
    assert.deepEqual(editor.marked(), [6, 7, 8, 9, 10]);
    await editor.replace('\nin/P', ' in/P');
    await editor.setText(editor.text().replaceAll('owl/N', 'barn/N owl/N'));
    assert.deepEqual(editor.marked(), [6, 7, 8, 9]);
  });

  it('stay with their sentences through any insertions and deletions of lines', async () => {
    const step = fc.record({ line: fc.nat(9), removes: fc.boolean(), isWhole: fc.boolean() });
    const property = fc.asyncProperty(fc.array(step, { maxLength: 6 }), async (steps) => {
      const editor = await tagged();
      const flags = Array.from({ length: 10 }, (_, line) => line >= 6);
      for (const [number, { line: wanted, removes, isWhole }] of steps.entries()) {
        const line = wanted % flags.length;
        const change = {
          range: lines(line, removes ? line + 1 : line),
          newText: removes ? '' : `w${number}/N fly/V\n`,
        };
        if (isWhole) await editor.setText(editor.after([change]));
        else await editor.apply([change]);
        flags.splice(line, Number(removes), ...(removes ? [] : [false]));
      }
      assert.deepEqual(
        editor.marked(),
        flags.flatMap((flag, line) => (flag ? line : [])),
      );
    });
    await fc.assert(property, { seed: 3, numRuns: 60 });
  });

  it('are made by a tagger that runs in a worker', async () => {
    const model = "start -> D [1]\nD -> N [1]\nN -> N [1]\nD emits 'a' [1]\nN emits 'owl' [1]\n";
    const editor = annotating('c.pos', 'a/D owl/N\na/D owl\n', { files: { 'm.hmm': model } });
    await editor.annotate({ model: { uri: editor.uriOf('m.hmm') } });
    assert.deepEqual([editor.text(), editor.marked()], ['a/D owl/N\na/D owl/N\n', [1]]);
    assert.deepEqual(editor.document.guesses.in(editor.document.corpus.summaries[1]), [false, true]);
  });

  it('are not made for a pin, and are left on the guesses around one', async () => {
    const editor = await tagged();
    const pin = (line) => {
      const pins = [{ words: ['the', 'owl', 'hoots', '.'], tags: [null, 'V', null, null] }];
      return editor.annotate({ range: wholeLines(line, line), onlyLacking: false, pins });
    };
    await pin(0);
    await pin(7);
    const { guesses, corpus } = editor.document;
    assert.match(editor.document.lines[0], /owl\/V/);
    assert.deepEqual(
      [editor.marked(), guesses.in(corpus.summaries[7])],
      [
        [6, 7, 8, 9],
        [true, false, true, true],
      ],
    );
  });

  it('are made for plain text that is tagged and then opened as a corpus', async () => {
    const editor = annotating('c.pos', GOLD);
    const [uri, text] = ['untitled:Untitled-1', 'a owl sleeps .'];
    const { edit } = await editor.request('annotate', { uri, verb: 'tag', range: wholeLines(0, 0), text });
    assert.deepEqual(marked(await editor.workspace.open(uri, 2, edit.newText, 'treellis-tagged')), [0]);
  });

  it('lead from one sentence to the next, and round', async () => {
    const editor = await tagged();
    await editor.accept(7);
    const from = async (position, backwards?) =>
      (await editor.request('nextUnreviewed', { position, backwards })).range.start.line;
    assert.deepEqual(
      [await from(at(0)), await from(at(6, 3)), await from(at(9)), await from(at(8, 3), true)],
      [6, 8, 6, 6],
    );
    assert.deepEqual(await editor.request('accept'), { accepted: 3, unreviewed: 0 });
    assert.equal(await editor.request('nextUnreviewed', { position: at(0) }), null);
  });

  it('are counted first in a row of four links, before the sizes', async () => {
    const editor = annotating('c.pos', `a owl sleeps .\n${GOLD}${RAW}`);
    await editor.annotate({ range: wholeLines(0, 0) });
    const row = lenses(editor.document, DEFAULT_SETTINGS, at(0)).filter(({ line }) => line === 0);
    assert.deepEqual(
      row.map(({ title }) => title.replace(/^\d+ tokens.*/, 'sizes')),
      ['1 unreviewed', 'Tag all 4 untagged', 'Accept tags', 'Tag again', 'sizes'],
    );
  });
});

describe('a tree from Parse in Place', () => {
  const TREES = '(S (NP (D the) (N owl)) (VP (V hoots)))\n(S (NP (D a) (N cat)) (VP (V sleeps)))\n';
  async function parsed() {
    const editor = annotating('t.mrg', `${TREES}the cat hoots\n`);
    await editor.annotate({ verb: 'parse' });
    return editor;
  }

  it('is unreviewed through edits, even while it lacks a bracket, until it is accepted', async () => {
    const editor = await parsed();
    assert.deepEqual(editor.marked(), [2]);
    await editor.replace('(V hoots)', '(X (V hoots)');
    await editor.save();
    await editor.replace('(V hoots)', '(W hoots))');
    assert.deepEqual(editor.marked(), [2]);
    await editor.accept(2);
    assert.deepEqual(editor.marked(), []);
  });

  it('is unreviewed again when an undo brings it back', async () => {
    const editor = await parsed();
    await editor.replace('(VP', '(XP');
    await editor.accept(2);
    await editor.replace('(XP', '(VP');
    assert.deepEqual(editor.marked(), [2]);
  });

  it('is not learned from', async () => {
    const editor = await parsed();
    assert.match((await editor.request('trainGrammar')).summary, /t\.mrg:3: left out 1 unreviewed sentence/);
  });
});
