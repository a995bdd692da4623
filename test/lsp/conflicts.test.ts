import assert from 'node:assert/strict';
import { applyEdits, rangeOnLine } from '../../server/src/core/formats/lines';
import { startServer } from '../support/lsp-client';

const conflict = (ours, theirs) => `<<<<<<< HEAD\n${ours}\n=======\n${theirs}\n>>>>>>> topic\n`;

describe('the language server, with a merge conflict', () => {
  let server;
  before(async () => (server = await startServer()));
  after(() => server.stop());

  it('offers no action or hint inside it, and formats only the rest', async () => {
    const stretch = conflict("V  ->  'a' [0.7] | 'b' [0.7]", "V  ->  'a' [0.2]");
    const [uri, text] = ['untitled:g.pcfg', `S  ->  V [1.0]\n${stretch}`];
    const diagnostics = await server.open(uri, text);
    assert.deepEqual(
      diagnostics.map(({ code }) => code),
      ['merge-conflict'],
    );
    const textDocument = { uri };
    for (const line of [1, 2, 4]) {
      const params = { textDocument, range: rangeOnLine(line, 0, 5), context: { diagnostics } };
      assert.deepEqual(await server.request('textDocument/codeAction', params), []);
    }
    const edits = await server.request('textDocument/formatting', { textDocument, options: {} });
    assert.equal(applyEdits(text, edits), `S -> V [1.0]\n${stretch}`);
  });

  it('hints at and tags only the sentences around it', async () => {
    const stretch = conflict('owls hoot', 'owls/N hoot');
    const [uri, text] = ['untitled:c.pos', `owls/N hoot/V\nowls\n${stretch}hoot\n`];
    await server.open(uri, text);
    const range = { start: { line: 0, character: 0 }, end: { line: 8, character: 0 } };
    const hints = await server.request('textDocument/inlayHint', { textDocument: { uri }, range });
    assert.deepEqual(
      hints.map(({ position }) => position.line),
      [1, 7],
    );
    const applied = server.next('workspace/applyEdit');
    await server.request('workspace/executeCommand', { command: 'treellis.tagUntagged', arguments: [uri] });
    assert.equal(applyEdits(text, (await applied).edit.changes[uri]), `owls/N hoot/V\nowls/N\n${stretch}hoot/V\n`);
  });
});
