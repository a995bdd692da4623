import assert from 'node:assert/strict';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { nameOf, placeOf } from '../../server/src/core/files/file-uris';
import { corpusFiles, corpusOf } from '../../server/src/core/files/project';
import { applyEdits } from '../../server/src/core/formats/lines';
import { disk, uriOfPath } from '../../server/src/hosts/node/disk';
import { DEFAULT_SETTINGS } from '../../server/src/protocol/settings';
import { at, startServer } from '../support/lsp-client';
import { folder } from '../support/scratch';
import { conlluRow, FERME } from '../support/texts';

const HALF = "S -> 'a' [0.5]\n";
const PUBLISHED = 'textDocument/publishDiagnostics';
const uriOf = (...parts) => pathToFileURL(join(...parts)).href;
const sumIs = (severity) => ({ check: { severity: { 'sum-not-one': severity } } });
const severities = (diagnostics) => diagnostics.map(({ severity }) => severity);

let server;
async function start(options, roots = [], workspace = {}) {
  const workspaceFolders = roots.map((uri) => ({ uri, name: '' }));
  server = await startServer(options, { workspaceFolders, capabilities: { workspace } });
}
async function publishedAfter(method, params) {
  const published = server.next(PUBLISHED);
  await server.notify(method, params);
  return (await published).diagnostics;
}
const ask = (feature, uri, params) => server.request(`textDocument/${feature}`, { textDocument: { uri }, ...params });

describe('the language server, in every kind of workspace:', () => {
  afterEach(() => server?.stop());

  describe('several folders', () => {
    it('have their own settings, and an untitled document has the window’s', async () => {
      const [a, b] = [uriOf(folder()), uriOf(folder())];
      await start({ settings: sumIs('info'), folders: { [a]: sumIs('warning'), [b]: sumIs('off') } }, [a, b]);
      const found = [];
      for (const uri of [`${a}/g.pcfg`, `${b}/g.pcfg`, 'untitled:g']) found.push(await server.open(uri, HALF));
      assert.deepEqual(found.map(severities), [[2], [], [3]]);
      const settings = { treellis: {}, folders: { [a]: sumIs('hint') } };
      assert.deepEqual(severities(await publishedAfter('workspace/didChangeConfiguration', { settings })), [4]);
    });

    it('come and go, with the settings on their disk', async () => {
      const saved = (severity) => JSON.stringify({ treellis: sumIs(severity) });
      const root = folder({ '.vscode/settings.json': saved('warning') });
      const own = [{ uri: uriOf(root), name: '' }];
      const changeFolders = (added, removed) =>
        publishedAfter('workspace/didChangeWorkspaceFolders', { event: { added, removed } });
      await start({}, [uriOf(folder())], { workspaceFolders: true });
      assert.deepEqual(severities(await server.open(uriOf(root, 'g.pcfg'), HALF)), [1]);
      assert.deepEqual(severities(await changeFolders(own, [])), [2]);
      writeFileSync(join(root, '.vscode/settings.json'), saved('info'));
      const changes = [{ uri: uriOf(root, '.vscode/settings.json'), type: 2 }];
      assert.deepEqual(severities(await publishedAfter('workspace/didChangeWatchedFiles', { changes })), [3]);
      assert.deepEqual(severities(await changeFolders([], own)), [1]);
    });

    it('keep two corpora of one name apart', async () => {
      const [a, b] = [uriOf(folder({ 'a.pos': FERME })), uriOf(folder({ 'a.pos': FERME }))];
      await start({ settings: { corpora: { main: ['*.pos'] } } }, [a, b]);
      async function isTestedOnItself(gold) {
        const report = { kind: 'evaluation', gold: { uri: `${gold}/a.pos` } };
        const view = await server.request('treellis/report', { model: { uri: `${a}/a.pos` }, verb: 'tag', report });
        return /these very sentences/.test(view.paragraphs.join());
      }
      assert.deepEqual([await isTestedOnItself(a), await isTestedOnItself(b)], [true, false]);
    });
  });

  it('a corpus follows files that appear, change and vanish', async () => {
    const root = folder({ 'a.pos': FERME, 'b.pos': 'owl/BIRD\n' });
    const uri = uriOf(root, 'a.pos');
    await start({ settings: { corpora: { all: ['*.pos'] } } }, [uriOf(root)], { inlayHint: { refreshSupport: true } });
    await server.open(uri, 'la/D ferme/N\n');
    const tags = async () =>
      (await ask('completion', uri, { position: at(0, 3) })).items.map(({ label }) => label).filter((tag) => tag[1]);
    async function tagsAfter(name, type, text?) {
      if (text) writeFileSync(join(root, name), text);
      else rmSync(join(root, name));
      const refreshed = server.next('workspace/inlayHint/refresh');
      await server.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: uriOf(root, name), type }] });
      await refreshed;
      return (await tags()).sort();
    }
    assert.deepEqual(await tags(), ['BIRD']);
    assert.deepEqual(await tagsAfter('c.pos', 1, 'cod/FISH\n'), ['BIRD', 'FISH']);
    assert.deepEqual(await tagsAfter('b.pos', 2, 'ant/INSECT\n'), ['FISH', 'INSECT']);
    assert.deepEqual(await tagsAfter('c.pos', 3), ['INSECT']);
  });

  it('a large corpus completes from the open file until the others are counted', async () => {
    const root = folder({ 'a.pos': FERME, 'b.pos': 'the/D owl/BIRD\n'.repeat(80_000) });
    const uri = uriOf(root, 'a.pos');
    await start({ settings: { corpora: { all: ['*.pos'] } } }, [uriOf(root)], { inlayHint: { refreshSupport: true } });
    const knowsBirds = async () =>
      (await ask('completion', uri, { position: at(0, 3) })).items.some(({ label }) => label === 'BIRD');
    const counted = server.next('workspace/inlayHint/refresh');
    void server.open(uri, 'la/D ferme/N\n');
    assert.equal(await knowsBirds(), false);
    await counted;
    assert.equal(await knowsBirds(), true);
  });

  it('a virtual folder’s settings say how to read its files', async () => {
    const root = 'vscode-vfs://github/me/mes%20arbres';
    await start({ settings: {}, folders: { [root]: { files: { 'é/*.txt': { column: 3 } } } } }, [root]);
    const uri = `${root}/%C3%A9/a.txt`;
    await server.open(uri, 'a\tX\tP\nb\tY\tQ\n', 'treellis-vertical');
    const { sentence } = await server.request('treellis/sentenceAt', { uri, position: at(0, 0) });
    assert.deepEqual(sentence.tags, ['P', 'Q']);
  });

  describe('search, rewrite, audit, reports and training work on', () => {
    const tree = (tag, last) => `(S (NP (DT the) (${tag} owl)) (VP (VBZ hoots) (RB ${last})))\n`;
    const sound = Array.from({ length: 30 }, (_, count) => tree('NN', `x${count}`)).join('');
    const [text, mended] = [sound + tree('VBZ', 'now'), sound + tree('NN', 'now')];
    const root = folder({ 'Mes données (2)/l’été & 100%.mrg': sound });
    const saved = `${uriOf(root)}/${['Mes données (2)', 'l’été & 100%.mrg'].map(encodeURIComponent).join('/')}`;
    for (const [what, uri, name] of [
      ['an untitled document', 'untitled:Untitled-1', 'Untitled-1'],
      ['a virtual file', 'vscode-vfs://github/me/r/100%25%20s%C3%BBr.mrg?ref=a/b', '100% sûr.mrg'],
      ['a file on another machine’s share', 'file://nas/corpora/a.mrg', 'a.mrg'],
      ['an unsaved file with spaces and accents in its name', saved, 'l’été & 100%.mrg'],
    ]) {
      it(what, async () => {
        await start({ handlesCommands: true, settings: {} }, [uriOf(root)]);
        await server.open(uri, text, 'treellis-trees');
        const [model, files] = [{ uri }, { uri }];
        const request = (method, params) => server.request(`treellis/${method}`, params);
        const found = await request('search', { files, pattern: 'NP < VBZ' });
        assert.equal(found.summary.count, 1);
        const rewritten = await request('rewrite', { files, pattern: 'NP < VBZ=v', edit: 'relabel v NN' });
        assert.equal(applyEdits(text, rewritten.files[0].edits), mended);
        const audit = await request('audit', { model });
        assert.equal(audit.title, `Likely errors in ${name}`);
        const { edits } = await request('acceptSuspect', { uri, audit: audit.id, index: 0 });
        assert.equal(applyEdits(text, edits), mended);
        const overview = await request('report', { model, verb: 'tag', report: { kind: 'overview' } });
        assert.ok(overview.title.includes(name), overview.title);
        const targetUri = uriOf(root, 'Mes données (2)', 'modèle 1.treellis');
        await request('train', { model, kind: 'parser', choices: { cycles: 1 }, targetUri });
        assert.ok(readFileSync(fileURLToPath(targetUri)).length > 0);
        rmSync(fileURLToPath(targetUri));
      });
    }
  });

  it('a tag that an edit makes suspect is found in sentences that nobody touched', async () => {
    await start({});
    const uri = 'untitled:tags.pos';
    const lines = (diagnostics) => diagnostics.map(({ range }) => range.start.line);
    assert.deepEqual(await server.open(uri, '# treellis: tags A B\nx/A\nx/B\nx/A\n'), []);
    assert.deepEqual(lines(await server.edit(uri, at(3, 3), 'C')), [3]);
    assert.deepEqual(lines(await server.edit(uri, at(0, 20), 'B')), [2, 3]);
    assert.deepEqual(lines(await server.edit(uri, at(2, 3), 'B')), [3]);
  });

  it('a large grammar is linted once typing pauses, and completed meanwhile', async () => {
    await start({});
    const uri = 'untitled:large.pcfg';
    const rules = Array.from({ length: 6000 }, (_, word) => `N -> 'w${word}' [${word === 0 ? 1 : 0}]\n`);
    await server.open(uri, `S -> N [1]\n${rules.join('')}`);
    const type = (version, character, text) => {
      const contentChanges = [{ range: { start: at(0, character), end: at(0, character) }, text }];
      return server.notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges });
    };
    const published = server.next(PUBLISHED);
    void type(2, 6, ' ');
    const outdated = assert.rejects(ask('documentSymbol', uri), { code: -32801 });
    const completed = ask('completion', uri, { position: at(0, 7) });
    void type(3, 7, 'V');
    assert.ok((await completed).items.some(({ label }) => label === 'N'));
    await outdated;
    const { version, diagnostics } = await published;
    assert.deepEqual([version, diagnostics[0].code], [3, 'undefined-symbol']);
  });

  describe('a byte-order mark', () => {
    const MARK = '\uFEFF';

    it('is no part of the first line', async () => {
      await start({});
      for (const text of [conlluRow(1, 'la', 'D'), '(S (N a))\n(S (N b))\n', '# a comment\na/X b/Y\n'])
        assert.deepEqual(await server.open('untitled:a', MARK + text), []);
    });

    it('counts in the positions of diagnostics, edits and colours', async () => {
      await start({});
      const uri = 'untitled:g.pcfg';
      const [problem] = await server.open(uri, MARK + HALF);
      assert.deepEqual(problem.range.start, at(0, 1));
      const [{ edit }] = await ask('codeAction', uri, { range: problem.range, context: { diagnostics: [] } });
      assert.equal(applyEdits(MARK + HALF, edit.changes[uri]), `${MARK}S -> 'a' [1.0]\n`);
      assert.deepEqual((await ask('semanticTokens/full', uri)).data.slice(0, 3), [0, 1, 1]);
      assert.deepEqual(await server.edit(uri, at(0, 11), '1', at(0, 14)), []);
      const { changes } = await ask('rename', uri, { position: at(0, 2), newName: 'T' });
      assert.deepEqual(changes[uri][0].range, { start: at(0, 1), end: at(0, 2) });
      await server.edit(uri, at(0, 0), '', at(0, 1));
      assert.deepEqual((await ask('prepareRename', uri, { position: at(0, 0) })).range.start, at(0, 0));
    });
  });
});

describe('Windows paths', () => {
  it('are the same however an editor spells the URI', () => {
    for (const uri of [
      'file:///c%3A/Mes%20arbres/%C3%A9.mrg',
      'file:///C:/Mes arbres/é.mrg',
      'FILE:///C%3a/Mes arbres/é.mrg',
    ])
      assert.deepEqual([placeOf(uri), nameOf(uri)], ['file:///c%3A/Mes%20arbres/%C3%A9.mrg', 'é.mrg']);
    assert.equal(placeOf('file://NAS/share/100%.mrg'), 'file://nas/share/100%25.mrg');
  });

  it('may stand in globs, as may parentheses', async () => {
    const root = folder({ 'data/old (2)/a.pos': '', 'data/[x]/b.pos': '' });
    for (const [glob, name] of [
      ['data\\old (2)\\*.pos', 'data/old (2)/a.pos'],
      ['data/\\[x\\]/@(b|c).pos', 'data/[x]/b.pos'],
    ]) {
      const project = { root: uriOfPath(root), settings: { ...DEFAULT_SETTINGS, corpora: { own: [glob] } } };
      const uri = uriOfPath(join(root, name));
      assert.deepEqual([await corpusFiles(disk, project, 'own'), corpusOf(project, uri)], [[uri], 'own']);
    }
  });
});
