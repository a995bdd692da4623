import assert from 'node:assert/strict';
import fc from 'fast-check';
import { changesOf, pinsToWrite } from '../../../server/src/protocol/trellis-changes';
import { edit } from '../../support/editor';

const CORPUS = 'they/P saw/V her/D duck/N\n'.repeat(3) + 'they/P saw/V her/P duck/V\n'.repeat(2) + 'a/D saw/N\n';
const WORDS = ['they', 'saw', 'her', 'duck'];
const HMM = "start -> D [0.5] | N [0.5]\nD -> N [1.0]\nN -> stop [1.0]\nD emits 'a' [1.0]\nN emits 'saw' [1.0]\n";

const lastLine = (editor): string => editor.text().split('\n').at(-1);

async function trellis(editor, tags?, model = { uri: editor.uri }) {
  const place = { uri: editor.uri, position: editor.range.start };
  const { sentence } = await editor.request('sentenceAt', place);
  const pins = tags && [{ words: sentence.words, tags }];
  return editor.request('explain', { verb: 'tag', model, sentence, place, pins });
}

async function write(editor, params = {}): Promise<string> {
  const { edit } = await editor.request('annotate', { verb: 'tag', range: editor.range, text: '', ...params });
  editor.apply([edit]);
  return lastLine(editor);
}

describe('applying a trellis', () => {
  it('offers no change to a sentence that a person tagged, until she pins a word', async () => {
    const editor = edit('c.pos', `${CORPUS}$0they/P saw/N her/D duck/N`);
    const free = await trellis(editor);
    assert.deepEqual([free.bestTags, changesOf(free)], [['P', 'V', 'D', 'N'], []]);
    const pinned = await trellis(editor, [null, null, 'P', null]);
    assert.deepEqual(changesOf(pinned), [{ word: 'her', from: 'D', to: 'P' }]);
    assert.equal(await write(editor, { pins: [pinsToWrite(pinned)] }), 'they/P saw/N her/P duck/N');
  });

  it('decides the guesses again around a pin, and counts them', async () => {
    const editor = edit('c.pos', `${CORPUS}$0they saw her duck`);
    assert.equal(await write(editor), 'they/P saw/V her/D duck/N');
    assert.deepEqual(changesOf(await trellis(editor)), []);
    const view = await trellis(editor, [null, null, 'P', null]);
    assert.equal(changesOf(view).length, 2);
    assert.equal(await write(editor, { pins: [pinsToWrite(view)] }), 'they/P saw/V her/P duck/V');
  });

  it('writes the path on show, which need not be the best', async () => {
    const editor = edit('c.pos', `${CORPUS}$0they saw her duck`);
    const view = await trellis(editor);
    const { tags } = view.paths[1];
    const expected = WORDS.map((word, at) => `${word}/${tags[at]}`).join(' ');
    assert.equal(await write(editor, { pins: [pinsToWrite(view, tags)] }), expected);
  });

  it('holds a hand-written model to the written tags too', async () => {
    const editor = edit('c.pos', `${CORPUS}$0a/D saw`, { files: { 'm.hmm': HMM } });
    const view = await trellis(editor, undefined, { uri: editor.uriOf('m.hmm') });
    assert.deepEqual(changesOf(view), [{ word: 'saw', from: undefined, to: 'N' }]);
  });

  it('changes just the tags that it lists, and a written tag only at a pin', async () => {
    const tags = fc.array(fc.constantFrom(null, 'P', 'V', 'D', 'N', 'X'), { minLength: 4, maxLength: 4 });
    await fc.assert(
      fc.asyncProperty(tags, tags, async (written, pins) => {
        fc.pre(written.filter(Boolean).length > 2);
        const line = (own) => WORDS.map((word, at) => (own[at] ? `${word}/${own[at]}` : word)).join(' ');
        const editor = edit('c.pos', `${CORPUS}$0${line(written)}`);
        const view = await trellis(editor, pins);
        const changes = changesOf(view);
        fc.pre(changes.length > 0);
        const expected = WORDS.map((word, at) => changes.find((change) => change.word === word)?.to ?? written[at]);
        assert.equal(await write(editor, { pins: [pinsToWrite(view)] }), line(expected));
        written.forEach((tag, at) => tag && assert.equal(expected[at], pins[at] ?? tag));
      }),
      { seed: 3, numRuns: 40 },
    );
  });

  it('is not offered for a selection of written tags or trees', async () => {
    for (const [name, text, verb] of [
      ['c.pos', `${CORPUS}$0they/P saw/N$1`, 'tag'],
      ['t.mrg', '(S (N owls) (V hoot))\n$0(S (X owls) (V hoot))$1', 'parse'],
    ]) {
      const editor = edit(name, text);
      assert.equal((await editor.request('annotate', { verb, range: editor.range, text: '' })).placement, 'show');
    }
  });
});
