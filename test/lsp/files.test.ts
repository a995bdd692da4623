import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { applyEdits } from '../../server/src/core/formats/lines';
import { DEFAULT_SEVERITIES } from '../../server/src/protocol/settings';
import { at, startServer } from '../support/lsp-client';
import { folder, ROOT } from '../support/scratch';
import { conlluRow, FERME } from '../support/texts';

describe('the language server, on files in a workspace', () => {
  const latin1 = Buffer.from("S -> 'été' [0.5]\n", 'latin1');
  const root = folder({
    'a.pos': 'oh/INTJ\n',
    'b.pos': FERME,
    'g.pcfg': latin1,
    'more/c.txt': FERME,
    'more/README': 'Notes.\n',
  });
  const uriOf = (name) => pathToFileURL(join(root, name)).href;
  let server;
  before(async () => {
    server = await startServer(
      { handlesCommands: true, settings: { corpora: { mine: ['*.pos'] } } },
      { rootUri: uriOf('') },
    );
  });
  after(() => server.stop());

  it('trains on a whole corpus, unsaved edits included', async () => {
    await server.open(uriOf('a.pos'), 'ah/EXCL\n');
    const view = await server.request('treellis/explain', {
      model: { uri: uriOf('b.pos') },
      verb: 'tag',
      sentence: { text: 'ah il oh' },
    });
    assert.deepEqual(
      view.columns.map(({ unknown }) => unknown),
      [false, false, true],
    );
  });

  it('trains on a folder, and says what it skipped', async () => {
    const { summary } = await server.request('treellis/prepare', { model: { uri: uriOf('more') }, verb: 'tag' });
    assert.match(summary, /7 tokens.*README.*skipped/);
  });

  it('offers only to reopen a garbled file, until that is done', async () => {
    const uri = uriOf('g.pcfg');
    const told = server.next('treellis/wrongEncoding');
    const diagnostics = await server.open(uri, latin1.toString('utf8'));
    assert.deepEqual([diagnostics.map(({ code }) => code), (await told).encoding], [['wrong-encoding'], 'windows1252']);
    const actions = await server.request('textDocument/codeAction', {
      textDocument: { uri },
      range: diagnostics[0].range,
      context: { diagnostics },
    });
    assert.deepEqual(
      actions.map(({ title, edit }) => [title, edit]),
      [['Reopen as Windows-1252', undefined]],
    );
    await assert.rejects(server.request('treellis/normalise', { uri }), /Reopen g\.pcfg/);
    assert.equal((await server.edit(uri, at(0, 6), 'été', at(0, 9)))[0].code, 'sum-not-one');
  });

  for (const [name, text, line, tagged] of [
    ['underscores', 'a_X b_Y\nla ferme\n', 1, 'a_X b_Y\nla_D ferme_N\n'],
    ['columns', 'a\tX\nb\tY\nc\tY\n\nla\nferme\n', 5, 'a\tX\nb\tY\nc\tY\n\nla\tD\nferme\tN\n'],
    ['raw text among columns', 'a\tX\nb\tY\n\nil la voit\nc\tY\n', 3, 'a\tX\nb\tY\n\nil\tCL\nla\tP\nvoit\tV\n\nc\tY\n'],
    [
      'CoNLL-U',
      `# n\n${conlluRow(1, 'la', 'D')}${conlluRow(2, 'ferme', '_', 'x')}`,
      0,
      `# n\n${conlluRow(1, 'la', 'D')}${conlluRow(2, 'ferme', 'N', 'x')}`,
    ],
  ]) {
    it(`tags ${name} in their own layout`, async () => {
      const uri = `untitled:${name}`;
      await server.open(uri, text);
      const range = { start: at(line, 0), end: at(line, 0) };
      const { edit } = await server.request('treellis/annotate', {
        model: { uri: 'untitled:m', text: FERME },
        verb: 'tag',
        uri,
        range,
        text: '',
      });
      assert.equal(applyEdits(text, [edit]), tagged);
    });
  }

  it('links each diagnostic to its section of the manual', async () => {
    const [{ codeDescription }] = await server.open('untitled:link', "S -> 'a' [0.5]\n");
    const manual = readFileSync(new URL(codeDescription.href.replace(/#sum-not-one$/, '')), 'utf8');
    assert.equal(manual, readFileSync(join(ROOT, 'docs/diagnostics.md'), 'utf8'));
    assert.deepEqual(
      Object.keys(DEFAULT_SEVERITIES).filter((code) => !manual.includes(`\n### ${code}\n`)),
      [],
    );
  });
});
