import assert from 'node:assert/strict';
import { edit } from '../../support/editor';
import { CRANES, FERME, SODAS, TWO_TREES } from '../../support/texts';

/** Opens a file, and records the name of each job that the server gives to a worker. */
function open(name, text, files = {}) {
  const [editor, jobs] = [edit(name, text, { files }), []];
  const { runner } = editor.services;
  const counting = { run: (job) => (jobs.push(job.name), runner.run(job)) };
  editor.services.runner = editor.services.taggers.runner = counting;
  return { ...editor, jobs };
}

const find = (editor, verb, chosen?) => editor.request('findModel', { verb, chosen, source: { uri: editor.uri } });

/** Sends the requests of Tag Selection, and returns the tagged sentence. */
async function tagSelection(editor, chosen?) {
  editor.services.taggers.choose(chosen && { uri: chosen });
  const params = { verb: 'tag', model: await find(editor, 'tag', chosen) };
  assert.equal(await editor.request('checkTagSet', params), null);
  const { sentences } = await editor.request('annotate', { ...params, range: editor.range, text: '' });
  return sentences[0].output;
}

describe('Tag Selection', () => {
  it('runs no job when the corpus is its own tagger', async () => {
    const editor = open('c.pos', `${FERME}$0il la voit$1\n`);
    assert.equal(await tagSelection(editor), 'il/CL la/P voit/V');
    assert.deepEqual(editor.jobs, []);
  });

  it('trains a chosen tagger once, however often it is used', async () => {
    const editor = open('c.pos', 'il/CL ferme/V\n$0il la voit$1\n', { 'model.pos': FERME });
    for (let time = 0; time < 2; time++)
      assert.equal(await tagSelection(editor, editor.uriOf('model.pos')), 'il/CL la/P voit/V');
    assert.deepEqual(editor.jobs, ['tagCounts']);
  });

  it('still sees that the chosen tagger has another tag set', async () => {
    const editor = open('c.pos', 'the/DET owl/NOUN hoots/VERB\n'.repeat(3), { 'model.pos': FERME });
    const model = { uri: editor.uriOf('model.pos') };
    editor.services.taggers.choose(model);
    assert.match((await editor.request('checkTagSet', { verb: 'tag', model })).message, /tag set/);
    assert.deepEqual(editor.jobs, ['tagCounts']);
  });
});

describe('the model that the server finds', () => {
  it('is the chosen one, or else the file itself', async () => {
    const editor = open('t.mrg', TWO_TREES, { 'g.pcfg': CRANES });
    assert.deepEqual(await find(editor, 'parse', editor.uriOf('g.pcfg')), { uri: editor.uriOf('g.pcfg') });
    assert.deepEqual(await find(editor, 'parse'), { uri: editor.uri });
  });

  it('is never plain text, or a file without the annotation', async () => {
    assert.deepEqual(await find(open('t.txt', 'il ferme la porte\n'), 'score'), {});
    assert.deepEqual(await find(open('c.pos', FERME), 'parse'), {});
  });

  it('is missing, with the reason, if the file has nothing to learn from', async () => {
    assert.deepEqual(await find(open('c.pos', 'il la voit\n'), 'tag'), {
      problem: 'c.pos: it has no tagged sentence to train on',
    });
  });
});

describe('the formats to export a model in', () => {
  it('are those that it can be written in, without its own', async () => {
    const formats = async (name, text, verb) =>
      (await open(name, text).request('textFormats', { verb })).map(({ extension }) => extension);
    assert.deepEqual(await formats('m.hmm', SODAS, 'tag'), ['dot']);
    assert.deepEqual(await formats('g.pcfg', "S -> 'a' S [0.5] | 'b' [0.5]\n", 'parse'), ['dot', 'fst']);
    assert.deepEqual(await formats('g.pcfg', CRANES, 'parse'), []);
  });
});
