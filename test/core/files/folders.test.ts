import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import {
  foldersAbove,
  isInside,
  nameOf,
  placeOf,
  placeOfName,
  relativePath,
} from '../../../server/src/core/files/file-uris';
import { filesIn } from '../../../server/src/core/files/folders';
import { corpusFiles } from '../../../server/src/core/files/project';
import { uriOfPath } from '../../../server/src/hosts/node/disk';
import { folder } from '../../support/scratch';
import { slowFiles } from '../../support/slow-files';

describe('the files of a folder', () => {
  const names = [
    'a.pos',
    'b #1?.pos',
    'c.mrg',
    'd/e.pos',
    'd/f/100%.pos',
    'd/.g.pos',
    '.h/i.pos',
    'node_modules/j.pos',
  ];
  const path = folder(Object.fromEntries(names.map((name) => [name, ''])));
  symlinkSync(path, join(path, 'd/loop'));
  symlinkSync('missing', join(path, 'broken.pos'));
  const root = uriOfPath(path);
  const paths = async (found) => (await found).map((uri) => relativePath(root, uri));

  it('come in order, without hidden ones and without links to folders', async () => {
    assert.deepEqual(await paths(filesIn(slowFiles, root)), names.slice(0, 5));
    assert.ok((await paths(filesIn(slowFiles, root, { withBrokenLinks: true }))).includes('broken.pos'));
  });

  for (const [globs, expected] of [
    [['*.pos'], ['a.pos', 'b #1?.pos', 'd/e.pos', 'd/f/100%.pos']],
    [['./*.pos'], ['a.pos', 'b #1?.pos']],
    [['d'], ['d/e.pos', 'd/f/100%.pos']],
    [['d/*.pos', 'd/e.pos'], ['d/e.pos']],
    [['./{c.mrg,d/e.pos}'], ['c.mrg', 'd/e.pos']],
    [
      ['.h/*.pos', 'd/.*'],
      ['.h/i.pos', 'd/.g.pos'],
    ],
    [['d/', '!d/f'], ['d/e.pos']],
    [['absent/*.pos'], []],
  ]) {
    it(`are matched by ${globs.join(' and ')}`, async () => {
      const project = { root, settings: { corpora: { mine: globs } } };
      assert.deepEqual(await paths(corpusFiles(slowFiles, project, 'mine')), expected);
    });
  }

  it('are matched by a glob that leaves the project', async () => {
    const project = { root: `${root}/d/f`, settings: { corpora: { mine: ['../*.pos'] } } };
    assert.deepEqual(await paths(corpusFiles(slowFiles, project, 'mine')), ['d/e.pos']);
  });
});

describe('a URI', () => {
  it('has folders above it up to its root, in any scheme', () => {
    assert.deepEqual(foldersAbove('vscode-vfs://github/me/a.pos'), ['vscode-vfs://github/me', 'vscode-vfs://github/']);
    assert.deepEqual(foldersAbove('memory:/a.pos'), ['memory:/']);
  });

  it('is inside a folder only by whole names, and in the same file system', () => {
    const inside = (uri) => isInside(placeOf('file:///data/'), placeOf(uri));
    const uris = ['file://localhost/data/..a', 'file:///data', 'file:///database/a', 'git:/data/a', 'untitled:data'];
    assert.deepEqual(uris.map(inside), [true, true, false, false, false]);
  });

  it('has a name, even if it is malformed', () => {
    const uris = ['untitled:Untitled-1', 'file:///a/100%.mrg', 'git:/a/%C3%A9.pos?%7B%7D', 'file:////a/100%.mrg'];
    assert.deepEqual(uris.map(nameOf), ['Untitled-1', '100%.mrg', 'é.pos', '100%.mrg']);
  });

  it('is found from a name that a setting gives', () => {
    const places = ['../tags.txt', 'sets\\tags.txt', 'C:\\tags.txt', 'other:/tags.txt'].map((name) =>
      placeOfName(name, 'memory:/p/q'),
    );
    assert.deepEqual(places.slice(0, 2), ['memory:/p/tags.txt', 'memory:/p/q/sets/tags.txt']);
    assert.deepEqual(
      places.slice(2).map((place) => place.split(':')[0]),
      ['file', 'other'],
    );
  });
});
