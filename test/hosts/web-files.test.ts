import assert from 'node:assert/strict';
import { UserError } from '../../server/src/core/util/errors';
import { remoteFiles } from '../../server/src/hosts/web/editor';
import { editorFileSystem } from '../../server/src/hosts/web/files';

const ENTRIES = {
  'vfs:/data': { type: 2 },
  'vfs:/data/a.pos': { type: 1, size: 5, mtime: 7 },
  'vfs:/data/locked.pos': { type: 1, permissions: 1 },
};

describe('The files of a browser’s editor', () => {
  let files, written, extension;

  /** Answers as the extension does, over a real port. */
  function answer(method, uri, bytes) {
    const failure = (code, message = 'whatever the provider says') => ({ failure: { code, message } });
    if (method === 'isWritable') return { result: uri.startsWith('vfs:') };
    if (uri.endsWith('offline')) return failure('Unavailable');
    if (uri.endsWith('huge')) return failure('Unknown', 'over the quota');
    if (method === 'writeFile') return { result: void written.push([uri, [...bytes]]) };
    if (uri.startsWith('https:')) {
      if (method === 'stat') return { result: { type: 1, size: 0, mtime: 0 } };
      return uri.endsWith('a.pos') ? { result: new Uint8Array(3) } : failure('Unknown');
    }
    if (!ENTRIES[uri]) return failure('FileNotFound');
    if (method === 'readFile') return failure(ENTRIES[uri].type === 2 ? 'FileIsADirectory' : 'NoPermissions');
    return { result: method === 'stat' ? ENTRIES[uri] : Object.entries({ 'a.pos': 1, part: 2, link: 66 }) };
  }

  beforeEach(() => {
    const { port1, port2 } = new MessageChannel();
    [extension, written, files] = [port1, [], editorFileSystem(remoteFiles(port2))];
    extension.onmessage = ({ data: { method, args, reply } }) => reply.postMessage(answer(method, ...args));
  });
  afterEach(() => extension.close());

  const causeOf = (work) =>
    work.then(assert.fail, (error) => (error instanceof UserError ? error.message : assert.fail(error)));

  it('fail with the causes of a disk', async () => {
    const causes = await Promise.all(
      [
        files.read('vfs:/data/none'),
        files.read('vfs:/data'),
        files.read('vfs:/data/locked.pos'),
        files.write('vfs:/none/a.pos', ''),
        files.write('vfs:/data', ''),
        files.write('vfs:/data/locked.pos', ''),
        files.checkWritable('https://host/a.pos'),
        files.stat('vfs:/offline'),
        files.read('vfs:/huge'),
      ].map(causeOf),
    );
    const ofDisk = ['no such file or folder', 'it is a folder', 'permission denied'];
    const others = ['the disk is read-only', 'its file system is not available', 'over the quota'];
    assert.deepEqual(causes, [...ofDisk, ...ofDisk, ...others]);
    assert.deepEqual(written, []);
  });

  it('are written as UTF-8, and a link to a folder is not listed as a folder', async () => {
    await files.write('vfs:/data/new.pos', 'é');
    assert.deepEqual(written, [['vfs:/data/new.pos', [0xc3, 0xa9]]]);
    const folders = (await files.list('vfs:/data')).filter(({ isFolder }) => isFolder);
    assert.deepEqual(folders, [{ name: 'part', isFolder: true, isFile: false }]);
  });

  it('are missing without a failure, also on a web server, for which VS Code finds every file', async () => {
    assert.equal(await files.stat('vfs:/data/none'), undefined);
    assert.equal(await files.stat('https://host/none'), undefined);
    assert.equal((await files.stat('https://host/a.pos')).size, 3);
  });
});
