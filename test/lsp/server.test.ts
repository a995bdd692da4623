import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver/node';
import { applyEdits } from '../../server/src/core/formats/lines';
import { at, startServer } from '../support/lsp-client';
import { file } from '../support/scratch';
import { FERME, SHORT_SUM, TWO_TREES } from '../support/texts';

describe('the language server', () => {
  let server;
  let count = 0;
  before(async () => (server = await startServer({ handlesCommands: true })));
  after(() => server.stop());

  async function open(name, text) {
    const uri = `untitled:${count++}-${name}`;
    return { uri, diagnostics: await server.open(uri, text) };
  }

  /** The placement, and the text after the edit. */
  async function annotate(verb, modelText, name, text, start, end = start) {
    const model = { uri: `untitled:model${count++}`, text: modelText };
    const uri = name.endsWith('.txt') ? 'untitled:plain' : (await open(name, text)).uri;
    const { placement, edit } = await server.request('treellis/annotate', {
      model,
      verb,
      uri,
      range: { start, end },
      text,
    });
    return [placement, applyEdits(text, [edit])];
  }

  it('lints while typing, and clears on closing', async () => {
    const { uri, diagnostics } = await open('g.pcfg', SHORT_SUM);
    assert.deepEqual(
      diagnostics.map(({ code, range }) => [code, range.start.line]),
      [['sum-not-one', 2]],
    );
    assert.deepEqual(await server.edit(uri, at(2, 15), '7', at(2, 16)), []);
    assert.equal((await server.edit(uri, at(1, 0), '?? '))[0].code, 'syntax');
    assert.deepEqual(await server.close(uri), []);
  });

  it('offers to rescale a symbol, to adjust one rule, and to fix the file', async () => {
    const { uri, diagnostics } = await open('g.pcfg', SHORT_SUM.replace("'cranes' [1.0]", "'cranes' [0.9]"));
    const actions = await server.request('textDocument/codeAction', {
      textDocument: { uri },
      range: diagnostics[0].range,
      context: { diagnostics },
    });
    assert.deepEqual(
      actions.map(({ title }) => title),
      [
        'Rescale V to sum to 1',
        "Give the gap to V -> 'wade' (0.5 becomes 0.7)",
        "Give the gap to V -> 'dance' (0.3 becomes 0.5)",
        'Rescale all 2 symbols in this file',
      ],
    );
  });

  it('moves a lens with the cursor', async () => {
    const { uri } = await open('c.pos', FERME);
    const refreshed = server.next('workspace/codeLens/refresh');
    await server.notify('treellis/cursor', { uri, position: at(2, 3) });
    await refreshed;
    const lenses = await server.request('textDocument/codeLens', { textDocument: { uri } });
    assert.equal(lenses.find(({ command }) => command.title === 'Show trellis').range.start.line, 2);
  });

  it('follows a model’s unsaved edits', async () => {
    const { uri } = await open('c.pos', FERME);
    const explain = () => server.request('treellis/explain', { model: { uri }, verb: 'tag', sentence: { text: 'oh' } });
    assert.equal((await explain()).columns[0].unknown, true);
    await server.edit(uri, at(3, 0), 'oh/INTJ\n');
    assert.deepEqual((await explain()).bestTags, ['INTJ']);
  });

  it('tags a corpus in place, and keeps given tags, comments and spacing', async () => {
    const text = 'la ferme\n# mine\nil/X  voit/Y\n  la/P\tferme\n';
    assert.deepEqual(await annotate('tag', FERME, 'c.pos', text, at(0, 4), at(4, 0)), [
      'replace',
      'la/D ferme/N\n# mine\nil/X  voit/Y\n  la/P\tferme/V\n',
    ]);
  });

  it('never replaces annotation unasked', async () => {
    assert.equal((await annotate('tag', FERME, 'c.pos', 'il/X voit/Y\n', at(0, 0)))[0], 'show');
    assert.equal((await annotate('parse', TWO_TREES, 't.mrg', TWO_TREES, at(0, 5)))[0], 'show');
    assert.equal((await annotate('tag', FERME, 't.mrg', TWO_TREES, at(0, 5)))[0], 'show');
  });

  it('parses raw text in a treebank', async () => {
    assert.deepEqual(await annotate('parse', TWO_TREES, 't.mrg', '(N a)\nfrogs wade\n', at(1, 2)), [
      'replace',
      '(N a)\n(S\n  (NP (N frogs))\n  (VP (V wade)))\n',
    ]);
  });

  it('joins wrapped lines of plain text, and leaves a sentence that fails as it was', async () => {
    const text = ' a\nb. A  c,\nb.\n\na b.\n';
    assert.deepEqual(await annotate('parse', "S -> 'a' 'b' '.'", 'n.txt', text, at(0, 0), at(5, 0)), [
      'offer',
      ' (S a b .)\nA  c,\nb.\n\n(S a b .)\n',
    ]);
  });

  it('gives the tree at the cursor, with ranges in the document', async () => {
    const { uri } = await open('t.mrg', TWO_TREES);
    const { tree } = await server.request('treellis/sentenceAt', { uri, position: at(1, 5) });
    assert.deepEqual(tree.find(({ label }) => label === 'NP').range, { start: at(1, 3), end: at(1, 18) });
  });

  it('saves a model that can be chosen again, but never over its corpus', async () => {
    const [corpus, target] = [file('c.pos', FERME), file('m.treellis')];
    const save = (path) =>
      server.request('treellis/saveModel', {
        model: { uri: pathToFileURL(corpus).href },
        verb: 'tag',
        targetUri: pathToFileURL(path).href,
      });
    await save(target);
    assert.deepEqual(await server.request('treellis/inspect', { model: { uri: pathToFileURL(target).href } }), {
      format: 'model',
      verbs: ['tag'],
    });
    await assert.rejects(save(corpus), /is an input/);
    assert.equal(readFileSync(corpus, 'utf8'), FERME);
  });

  it('lints during a job, reports its progress, and cancels it', async () => {
    const model = { uri: 'untitled:slow', text: "S -> S S [0.5] | 'a' [0.5]" };
    const text = `${'a '.repeat(250)}\n\n`.repeat(5000);
    const source = new CancellationTokenSource();
    const progress = server.next('treellis/progress');
    const range = { start: at(0, 0), end: at(0, 0) };
    const job = server.request(
      'treellis/annotate',
      { model, verb: 'parse', uri: 'untitled:plain', range, text, progressId: 7 },
      source.token,
    );
    assert.equal((await progress).progressId, 7);
    assert.equal((await open('g.pcfg', SHORT_SUM)).diagnostics.length, 1);
    source.cancel();
    await assert.rejects(job, { code: LSPErrorCodes.RequestCancelled });
    assert.equal(
      (await server.request('treellis/explain', { model, verb: 'parse', sentence: { text: 'a a' } })).parses,
      '1',
    );
  });

  it('says what is wrong with an empty corpus', async () => {
    const { uri } = await open('c.pos', '');
    await assert.rejects(
      server.request('treellis/prepare', { model: { uri }, verb: 'tag' }),
      /c\.pos: it has no tagged sentence/,
    );
  });
});

describe('the language server, in an editor without our client', () => {
  it('runs the commands of the lenses that it shows', async () => {
    const server = await startServer();
    try {
      const [uri, text] = ['untitled:c.pos', `${FERME}il voit\n`];
      await server.open(uri, text);
      const commands = (await server.request('textDocument/codeLens', { textDocument: { uri } }))
        .map(({ command }) => command)
        .filter(({ command }) => command);
      assert.deepEqual(
        commands.filter(({ command }) => !server.capabilities.executeCommandProvider.commands.includes(command)),
        [],
      );
      const applied = server.next('workspace/applyEdit');
      await server.request(
        'workspace/executeCommand',
        commands.find(({ title }) => title === 'Tag sentence'),
      );
      assert.equal(applyEdits(text, (await applied).edit.changes[uri]), `${FERME}il/CL voit/V\n`);
    } finally {
      server.stop();
    }
  });
});
