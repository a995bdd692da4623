import assert from 'node:assert/strict';
import { readTagSet } from '../../../server/src/core/formats/tag-set-file';
import { edit } from '../../support/editor';

const CORPUS = 'the/DT crane/NN wades/VBZ\nthe/DT wades/NNS end/VBP\na/DT crane/NN naps/VBZ\n';
const nameOf = (uri) => uri.split('/').at(-1);

describe('hover in a corpus', () => {
  const said = async (marked, options?) => (await edit('c.pos', marked, options).ask('hover'))?.paragraphs;

  it('counts a word’s tags, in raw text too', async () => {
    assert.deepEqual(await said(CORPUS.replace('wades', 'wa$0des')), ['2 times in this file: VBZ 1 · NNS 1']);
    assert.deepEqual(await said(`${CORPUS}A Cr$0ane.`), [
      'Not tagged anywhere in this file.',
      '2 times as “crane”: NN 2',
    ]);
  });

  it('gives a tag’s meaning, count and commonest words', async () => {
    assert.deepEqual(await said(CORPUS.replace('DT', 'D$0T')), [
      'Determiner: the, a, each',
      '3 tokens in this file (33%)',
      'Commonest: the 2 · a 1',
    ]);
    assert.equal((await said('le/DET héron/NO$0UN'))[0], 'Common noun');
  });

  it('lends no Penn meaning to another tag set, and prefers the user’s own', async () => {
    assert.match((await said('et/C$0C le/ART héron/NOM'))[0], /^1 token/);
    const options = { files: { 'tags.txt': 'DT  mine' }, settings: { tagSetFile: 'tags.txt' } };
    assert.equal((await said(CORPUS.replace('DT', 'D$0T'), options))[0], 'Mine');
    assert.match(
      (await said(CORPUS.replace('DT', 'D$0T'), { settings: { tagSetFile: 'gone.txt' } })).at(-1),
      /gone.txt: no such file/,
    );
  });

  it('follows an edit', async () => {
    const editor = edit('c.pos', CORPUS.replace('wades', 'wa$0des'));
    await editor.ask('hover');
    editor.replace('NNS', 'VBZ');
    assert.deepEqual((await editor.ask('hover')).paragraphs, ['2 times in this file: VBZ 2']);
  });
});

describe('a tag-set file', () => {
  it('reads as people and spreadsheets write it', () => {
    const lines = [
      '# a comment',
      'A\tone, two',
      'B   three, four',
      'C: five',
      'D = six',
      'E,seven eight',
      '"F";"nine"',
      '#\tpound',
      '$,  comma',
      ', comma',
      'G',
      '',
    ];
    assert.deepEqual(Object.fromEntries(readTagSet(lines)), {
      A: 'one, two',
      B: 'three, four',
      C: 'five',
      D: 'six',
      E: 'seven eight',
      F: 'nine',
      '#': 'pound',
      '$,': 'comma',
      ',': 'comma',
      G: '',
    });
  });
});

describe('renaming a tag', () => {
  it('leaves longer tags and words alone, and follows the declared set and alternatives', async () => {
    const editor = edit('c.pos', '# treellis: tags NN NNS JJ\nNN/N$0N cranes/NNS 🦉/NN wet/JJ|NN\n');
    const { files } = await editor.ask('rename', { args: ['N', false] });
    assert.equal(editor.after(files[0].edits), '# treellis: tags N NNS JJ\nNN/N cranes/NNS 🦉/N wet/JJ|N\n');
  });

  it('refuses a name that would not read back, and a word', async () => {
    await assert.rejects(edit('c.pos', 'a/D$0').ask('rename', { args: ['D/E', false] }), /cannot hold “\/”/);
    await assert.rejects(edit('c.pos', '$0a/D').ask('rename', { args: ['b', false] }), /Only a tag/);
  });

  const files = {
    'b.pos': 'frog/NN\n',
    'sub/rows.txt': 'pond\tNN\nthe\tDT\n\nbog\tNN\n',
    'sub/old.pos': Buffer.from('héron/NN été/NN à/IN\n', 'latin1'),
  };

  it('reaches every file of a named corpus, and says which it must leave', async () => {
    const editor = edit('a.pos', 'crane/N$0N', { files, settings: { corpora: { Mine: ['a.pos', 'sub'] } } });
    const renaming = await editor.ask('rename', { args: ['N', false] });
    assert.deepEqual(
      renaming.files.map(({ uri, edits, group }) => [nameOf(uri), edits.length, group]),
      [
        ['a.pos', 1, 'NN → N in Mine (2 files)'],
        ['rows.txt', 2, 'NN → N in Mine (2 files)'],
      ],
    );
    assert.match(renaming.note, /old.pos is in /);
    assert.equal((await editor.ask('references')).flatMap(({ occurrences }) => occurrences).length, 5);
  });

  it('reaches the files beside it only where the user will see a preview', async () => {
    const editor = edit('a.pos', 'crane/N$0N', { files });
    const reached = async (isPreviewed) =>
      (await editor.ask('rename', { args: ['N', isPreviewed] })).files.map(({ uri }) => nameOf(uri));
    assert.deepEqual([await reached(false), await reached(true)], [['a.pos'], ['a.pos', 'b.pos']]);
  });
});
