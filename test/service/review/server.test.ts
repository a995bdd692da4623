import assert from 'node:assert/strict';
import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { applyEdits } from '../../../server/src/core/formats/lines';
import { at, startServer } from '../../support/lsp-client';
import { folder, treellis } from '../../support/scratch';
import { GOLD, LIST, RAW, tagged, unreviewedIn } from './support';

describe('the review state, over LSP', () => {
  const servers = [];
  afterEach(() => servers.splice(0).forEach((server) => server.stop()));

  async function start(root, options = {}) {
    const server = await startServer(options, { rootUri: pathToFileURL(root).href });
    servers.push(server);
    const uri = pathToFileURL(join(root, 'c.pos')).href;
    const run = (command, ...args) =>
      server.request('workspace/executeCommand', { command: `treellis.${command}`, arguments: [uri, ...args] });
    const firstLink = async () =>
      (await server.request('textDocument/codeLens', { textDocument: { uri } }))[0].command.title;
    async function told(command) {
      const [{ message }] = await Promise.all([server.next('window/showMessage'), run(command)]);
      return message;
    }
    return { server, uri, run, firstLink, told };
  }

  async function tagAll({ server, uri, run }) {
    await server.open(uri, GOLD + RAW);
    const [{ edit }] = await Promise.all([server.next('workspace/applyEdit'), run('tagUntagged')]);
    const [{ range, newText }] = edit.changes[uri];
    await server.edit(uri, range.start, newText, range.end);
    return applyEdits(GOLD + RAW, edit.changes[uri]);
  }

  it('lasts from one server to the next, and any editor can walk and accept it', async () => {
    const root = folder({ 'c.pos': GOLD + RAW });
    const first = await start(root);
    const text = await tagAll(first);
    await first.run('acceptTags', at(6, 0));
    writeFileSync(join(root, 'c.pos'), text);
    await first.server.notify('textDocument/didSave', { textDocument: { uri: first.uri } });
    assert.equal(await first.firstLink(), '3 unreviewed');
    assert.equal(unreviewedIn(join(root, 'c.pos')), 3);

    const { server, uri, firstLink, told } = await start(root);
    await server.open(uri, text);
    assert.equal(await firstLink(), '3 unreviewed');
    assert.equal(await told('nextUnreviewed'), 'The next of 3 unreviewed sentences is on line 8.');
    assert.equal(await told('nextUnreviewed'), 'The next of 3 unreviewed sentences is on line 9.');
    assert.equal(await told('nextDoubt'), '3 unreviewed sentences, with no doubtful word.');
    assert.equal(await told('acceptAll'), 'Accepted 3 sentences.');
    assert.equal(existsSync(join(root, LIST)), false);
  });

  it('lasts for unsaved text, and is written for an editor that tells of no save', async () => {
    const root = folder({ 'c.pos': GOLD + RAW });
    const first = await start(root);
    const text = await tagAll(first);
    await first.server.request('shutdown');
    const { server, uri, firstLink } = await start(root);
    await server.open(uri, text);
    assert.deepEqual([await firstLink(), existsSync(join(root, LIST))], ['4 unreviewed', false]);
    writeFileSync(join(root, 'c.pos'), text);
    await server.close(uri);
    assert.equal(unreviewedIn(join(root, 'c.pos')), 4);
  });

  it('is sent for the gutter, and follows a rename and a change to the list', async () => {
    const { root, path, uriOf } = await tagged();
    const { server, uri } = await start(root, { handlesCommands: true });
    const [marks] = await Promise.all([
      server.next('treellis/unreviewed'),
      server.open(uri, readFileSync(path, 'utf8')),
    ]);
    assert.deepEqual(marks, { uri, version: 1, count: 4, lines: [[6, 9]] });
    await server.close(uri);

    renameSync(path, join(root, 'd.pos'));
    await server.notify('workspace/didRenameFiles', { files: [{ oldUri: uri, newUri: uriOf('d.pos') }] });
    await server.open(uriOf('d.pos'), readFileSync(join(root, 'd.pos'), 'utf8'));
    assert.doesNotMatch(readFileSync(join(root, LIST), 'utf8'), /c\.pos/);

    treellis(['accept', root]);
    let next = server.next('treellis/unreviewed');
    await server.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: uriOf(LIST), type: 3 }] });
    // The marks may be sent once more before the change is seen.
    while ((await next).count > 0) next = server.next('treellis/unreviewed');
    assert.deepEqual((await next).lines, []);
  });
});
