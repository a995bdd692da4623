import assert from 'node:assert/strict';
import { nameOf } from '../../../server/src/core/files/file-uris';
import { edit } from '../../support/editor';

describe('a tag in a folder with subfolders', () => {
  const files = {
    'part/deep/b.pos': 'frog/NN\n',
    'part/c.mrg': '(S (NN pond) (VB dries))\n',
    'part/notes.txt': 'NN is for nouns.\n',
    'hits.csv': 'tokens,count\n' + 'the/DT owl/NN hunts/VB,2\n'.repeat(5),
    '.hidden/d.pos': 'bog/NN\n',
  };

  it('is found in the files that a search of the folder reads', async () => {
    const found = await edit('a.pos', 'crane/N$0N', { files }).ask('references');
    assert.deepEqual(
      found.map(({ uri }) => nameOf(uri)),
      ['a.pos', 'c.mrg', 'b.pos'],
    );
  });

  it('is renamed in the files of its own kind, and a note names the others', async () => {
    const renaming = await edit('a.pos', 'crane/N$0N', { files }).ask('rename', { args: ['N', true] });
    assert.deepEqual(
      renaming.files.map(({ uri }) => nameOf(uri)),
      ['a.pos', 'b.pos'],
    );
    assert.match(renaming.note, /another kind.*c\.mrg/);
  });
});
