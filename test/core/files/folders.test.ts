import assert from 'node:assert/strict';
import { realpathSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import {
  foldersAbove,
  isInside,
  nameOf,
  pathOf,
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

  it('are matched by an absolute glob, and by one that leaves the project and comes back', async () => {
    for (const glob of [`${path}/d/*.pos`, '../d/*.pos']) {
      const project = { root: `${root}/d`, settings: { corpora: { mine: [glob] } } };
      assert.deepEqual(await paths(corpusFiles(slowFiles, project, 'mine')), ['d/e.pos']);
    }
  });

  it('are matched by a glob with an escape, or with an exclamation mark in a name', async () => {
    const root = uriOfPath(folder({ 'd/a[1].pos': '', 'd/a1.pos': '', 'd/!b.pos': '' }));
    const project = { root, settings: { corpora: { mine: ['d/*\\[1\\].pos', 'd/!b*'] } } };
    assert.deepEqual((await corpusFiles(slowFiles, project, 'mine')).map(nameOf), ['!b.pos', 'a[1].pos']);
  });

  it('are matched once, though a link gives one a second name', async () => {
    const linked = folder({ 'a.pos': '' });
    symlinkSync('a.pos', join(linked, 'latest.pos'));
    const project = { root: uriOfPath(linked), settings: { corpora: { mine: ['*.pos'] } } };
    assert.deepEqual((await corpusFiles(slowFiles, project, 'mine')).map(nameOf), ['a.pos']);
  });

  it('are found by a path that goes up from a link to a folder', () => {
    const linked = realpathSync(folder({ 'd/f/a.pos': '' }));
    symlinkSync('d/f', join(linked, 'link'));
    for (const above of ['link/..', 'link/./..', 'link//..', 'link/../f/..'])
      for (const rest of ['', '/b.pos'])
        assert.equal(uriOfPath(`${linked}/${above}${rest}`), uriOfPath(`${linked}/d${rest}`));
  });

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

  it('has one place, even with a slash too many or with dots in its path', () => {
    for (const uri of ['file:////data/a.pos', 'file:///data//a.pos', 'file:///data/b/../a.pos'])
      assert.equal(placeOf(uri), 'file:///data/a.pos');
    assert.equal(pathOf('file:////data/a.pos'), pathOf('file:///data/a.pos'));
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
