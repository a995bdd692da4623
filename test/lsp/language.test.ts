import assert from 'node:assert/strict';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { applyEdits } from '../../server/src/core/formats/lines';
import { at, startServer } from '../support/lsp-client';
import { folder } from '../support/scratch';
import { CRANES, FERME } from '../support/texts';

describe('text features, through standard LSP', () => {
  let server;
  const root = folder({ 'a.pos': FERME, 'b.pos': 'je/CL\n' });
  const uriOf = (name) => pathToFileURL(join(root, name)).href;
  const ask = (feature, name, params = {}) =>
    server.request(`textDocument/${feature}`, { textDocument: { uri: uriOf(name) }, ...params });
  const everything = { range: { start: at(0, 0), end: at(99, 0) } };

  before(async () => {
    const workspace = { workspaceEdit: { documentChanges: true, changeAnnotationSupport: {} } };
    server = await startServer(
      {},
      { capabilities: { workspace, textDocument: { hover: { contentFormat: ['markdown'] } } } },
    );
  });
  after(() => server.stop());

  it('navigates a grammar', async () => {
    await server.open(uriOf('g.pcfg'), CRANES);
    const lines = (places) => places.map(({ range }) => range.start.line);
    assert.deepEqual(lines(await ask('definition', 'g.pcfg', { position: at(1, 9) })), [2]);
    assert.deepEqual(
      lines(await ask('references', 'g.pcfg', { position: at(4, 0), context: { includeDeclaration: false } })),
      [2, 3],
    );
    assert.equal((await ask('documentSymbol', 'g.pcfg')).length, 6);
    await assert.rejects(ask('prepareRename', 'g.pcfg', { position: at(0, 3) }), /Only a symbol/);
  });

  it('keeps users’ text text in a hover', async () => {
    await server.open(uriOf('h.pos'), '![x](y)<b>/N a/N\n');
    const { contents } = await ask('hover', 'h.pos', { position: at(0, 11) });
    assert.match(contents.value, /Commonest\\: \\!\\\[x\\\]\\\(y\\\)\\<b\\> 1/);
  });

  it('opens a preview with every change ticked for a rename that reaches other files', async () => {
    await server.open(uriOf('a.pos'), FERME);
    const { documentChanges, changeAnnotations } = await ask('rename', 'a.pos', { position: at(0, 4), newName: 'PRO' });
    assert.deepEqual(
      documentChanges.map(({ textDocument }) => textDocument),
      [
        { uri: uriOf('a.pos'), version: 1 },
        { uri: uriOf('b.pos'), version: null },
      ],
    );
    const unticked = documentChanges
      .flatMap(({ edits }) => edits)
      .filter(({ annotationId }) => changeAnnotations[annotationId].needsConfirmation);
    assert.deepEqual(
      unticked.map(({ range, newText }) => [range, newText]),
      [[{ start: at(0, 5), end: at(0, 5) }, '']],
    );
  });

  it('colours, nests selections and offers tree edits', async () => {
    const text = '(S (NP (N a)) (V b))';
    await server.open(uriOf('t.mrg'), text);
    const { data } = await ask('semanticTokens/range', 't.mrg', everything);
    assert.deepEqual(data.slice(0, 10), [0, 1, 1, 1, 0, 0, 3, 2, 1, 0]);
    const [{ parent }] = await ask('selectionRange', 't.mrg', { positions: [at(0, 10)] });
    assert.deepEqual(parent.range, { start: at(0, 7), end: at(0, 12) });

    const actions = (triggerKind) =>
      ask('codeAction', 't.mrg', {
        range: { start: at(0, 4), end: at(0, 4) },
        context: { diagnostics: [], triggerKind },
      });
    const { edit } = (await actions(1)).find(({ title }) => title === 'Unwrap NP');
    assert.equal(applyEdits(text, edit.documentChanges[0].edits), '(S (N a) (V b))');
    assert.deepEqual(await actions(2), []);
  });

  it('runs the annotation loop with commands, diagnostics and completion alone', async () => {
    const uri = uriOf('loop.pos');
    await server.open(uri, `${FERME}la ferme`);
    assert.deepEqual(
      (await ask('inlayHint', 'loop.pos', everything)).map(({ label }) => label),
      ['/D', '/N'],
    );
    const applying = server.next('workspace/applyEdit');
    await server.request('workspace/executeCommand', { command: 'treellis.tagUntagged', arguments: [uri] });
    const [{ range, newText }] = (await applying).edit.documentChanges[0].edits;
    let problems = await server.edit(uri, range.start, newText, range.end);
    while (problems.length === 0) problems = (await server.next('textDocument/publishDiagnostics')).diagnostics;
    assert.equal(problems[0].code, 'doubtful-tag');

    const {
      items: [{ command }],
    } = await ask('completion', 'loop.pos', { position: problems[0].range.start });
    const published = server.next('textDocument/publishDiagnostics');
    await server.request('workspace/executeCommand', command);
    assert.ok((await published).diagnostics.length < problems.length);
  });

  it('answers nothing for plain text, a closed file or a place past the end', async () => {
    await server.open(uriOf('notes.txt'), 'Just some words.\n');
    for (const name of ['notes.txt', 'closed.pos'])
      assert.equal(await ask('hover', name, { position: at(0, 1) }), null);
    for (const name of ['a.pos', 'g.pcfg', 't.mrg']) {
      assert.equal(await ask('hover', name, { position: at(50, 50) }), null);
      assert.equal((await ask('selectionRange', name, { positions: [at(50, 50)] })).length, 1);
    }
  });
});
