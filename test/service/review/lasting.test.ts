import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import {
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { openFiles } from '../../../server/src/core/files/open-files';
import { unreviewedLines } from '../../../server/src/core/sources/review/unreviewed';
import { readSourceFile } from '../../../server/src/core/sources/source';
import { uriOfPath } from '../../../server/src/hosts/node/disk';
import { DEFAULT_SETTINGS } from '../../../server/src/protocol/settings';
import { Workspace } from '../../../server/src/service/documents/workspace';
import { folder } from '../../support/scratch';
import { slowFiles } from '../../support/slow-files';
import { conlluRow } from '../../support/texts';
import { annotating, GOLD, LIST, marked, RAW, tagged } from './support';

const read = (path) => readFileSync(path, 'utf8');
const change = (path, edit) => writeFileSync(path, edit(read(path)));

/** As a job sees a closed file. */
async function onDisk(path, options = {}) {
  const [opened] = await openFiles(slowFiles, [{ name: path, storedAt: uriOfPath(path), options }]);
  return unreviewedLines(readSourceFile(opened));
}

/** Opens a file in a new server. */
async function reopen(path, { text = read(path), storage = undefined } = {}) {
  const workspace = new Workspace(slowFiles);
  workspace.configure(DEFAULT_SETTINGS);
  workspace.reviews.backups.folder = storage && uriOfPath(storage);
  return { workspace, document: await workspace.open(pathToFileURL(path).href, 1, text) };
}

async function expectMarks(path, expected) {
  assert.deepEqual(
    { closed: await onDisk(path), open: marked((await reopen(path)).document) },
    { closed: expected, open: expected },
  );
}

describe('the review state', () => {
  it('is written with the saved text, and at once by an Accept with no edit', async () => {
    const editor = annotating();
    await editor.annotate();
    await editor.accept(6);
    assert.equal(editor.list(), undefined);
    await editor.save();
    await expectMarks(editor.path, [7, 8, 9]);
    await editor.accept(8);
    await expectMarks(editor.path, [7, 9]);
    await editor.request('accept');
    assert.deepEqual(readdirSync(editor.root), ['c.pos']);
  });

  it('keeps the saved guess while its correction is accepted but not saved, and after a revert', async () => {
    const editor = await tagged();
    await editor.replace('mouse/N hoots', 'mouse/X hoots');
    await editor.accept(9);
    await expectMarks(editor.path, [6, 7, 8, 9]);
    await editor.setText(read(editor.path));
    await editor.workspace.reviews.store(editor.document);
    assert.deepEqual(editor.marked(), [6, 7, 8, 9]);
    await expectMarks(editor.path, [6, 7, 8, 9]);
  });

  it('describes the saved text when the user has gone on before the save is told', async () => {
    const editor = annotating();
    await editor.annotate();
    const saved = editor.text();
    await editor.setText(GOLD + RAW);
    writeFileSync(editor.path, saved);
    await editor.workspace.reviews.store(editor.document, { isSaved: true });
    await expectMarks(editor.path, [6, 7, 8, 9]);
  });

  it('comes back with unsaved text after a reload, and not with the saved text', async () => {
    const [editor, storage] = [annotating(), folder()];
    editor.workspace.reviews.backups.folder = uriOfPath(storage);
    await editor.annotate();
    await editor.accept(8);
    assert.deepEqual(marked((await reopen(editor.path, { text: editor.text(), storage })).document), [6, 7, 9]);
    assert.deepEqual(
      marked((await reopen(editor.path, { text: `a/D b/N\n${editor.text()}`, storage })).document),
      [7, 8, 10],
    );
    assert.deepEqual(marked((await reopen(editor.path, { storage })).document), []);
    assert.deepEqual([readdirSync(storage), editor.list()], [[], undefined]);
  });

  it('comes back with an undo after the file was closed and opened', async () => {
    const editor = await tagged();
    const guessed = editor.text();
    await editor.replace('mouse/N hoots', 'mouse/X hoots');
    await editor.request('accept');
    await editor.save();
    const document = await editor.workspace.open(editor.uri, 1, editor.text());
    await editor.workspace.change(editor.uri, [{ text: guessed }], 2);
    assert.deepEqual(marked(document), [9]);
  });

  it('outlasts edits outside the editor', async () => {
    const { path } = await tagged();
    change(path, (text) => `# new\nthe/D owl/N hoots/V ./.\n${text}`.replace('a/D mouse/N hoots', 'a/D mouse/X hoots'));
    await expectMarks(path, [8, 9, 10, 11]);
    change(path, (text) => text.replaceAll('owl', 'hawk').replaceAll('\n', '\r\n'));
    await expectMarks(path, [8, 9, 10, 11]);
  });

  it('outlasts a split and a join outside the editor', async () => {
    const { path } = await tagged();
    change(path, (text) => text.replace('sees/V the/D owl/N in/P a/D', 'sees/V the/D owl/N\nin/P a/D'));
    await expectMarks(path, [6, 7, 8, 9, 10]);
    change(path, (text) => text.replace('./.\na/D owl/N sleeps', './. a/D owl/N sleeps'));
    await expectMarks(path, [5, 6, 7, 8, 9]);
  });

  it('does not pass to a person’s copy when the guessed one is deleted outside the editor', async () => {
    const { path } = await tagged();
    change(path, (text) => text.split('\n').toSpliced(7, 1).join('\n'));
    await expectMarks(path, [6, 7, 8]);
  });

  it('does not pass to a person’s similar sentence when the guesses are deleted outside the editor', async () => {
    const { path } = await tagged();
    writeFileSync(path, `the/D cat/N sees/V the/D owl/N in/P a/D tree/N ./.\n${GOLD}`);
    await expectMarks(path, []);
  });

  it('is read again when another program changes an open file', async () => {
    const editor = await tagged();
    change(editor.path, (text) => `a/D owl/N sleeps/V ./.\n${text}`);
    await editor.setText(read(editor.path));
    assert.deepEqual(editor.marked(), [7, 8, 9, 10]);
  });

  it('keeps a guess a guess when its tag is renamed while the file is closed', async () => {
    const { path } = await tagged();
    const [uri, workspace] = [pathToFileURL(path).href, new Workspace(slowFiles)];
    const flagsIn = ({ corpus, guesses }) => corpus.summaries.map((summary) => guesses.in(summary));
    const before = flagsIn((await reopen(path)).document);
    workspace.reviews.renameTag(uri, 'N', 'NOUN');
    const document = await workspace.open(uri, 1, read(path));
    await workspace.change(uri, [{ text: read(path).replace(/\/N\b/g, '/NOUN') }], 2);
    assert.ok(
      document.corpus.summaries.some((summary) => document.guesses.in(summary)?.[summary.tags.indexOf('NOUN')]),
    );
    assert.deepEqual(flagsIn(document), before);
  });

  it('makes no keystroke in a browser wait for a file, and still follows a reload', async () => {
    const { path, list, beside } = await tagged();
    const asked = [];
    const workspace = new Workspace({ ...slowFiles, stat: (uri) => (asked.push(uri), slowFiles.stat(uri)) });
    workspace.schemes = [];
    const document = await workspace.open(pathToFileURL(path).href, 1, read(path));
    const start = { line: 0, character: 0 };
    asked.length = 0;
    await workspace.change(document.uri, [{ range: { start, end: start }, text: 'x' }], 2);
    assert.deepEqual([asked, marked(document)], [[], [6, 7, 8, 9]]);

    assert.ok(list());
    rmSync(beside(LIST));
    change(path, (text) => `owls/N\nx${text}`);
    await workspace.change(document.uri, [{ range: { start, end: start }, text: 'owls/N\n' }], 3);
    assert.deepEqual(marked(document), []);
  });

  it('follows a file that is renamed before its save has been handled', async () => {
    const editor = annotating();
    await editor.annotate();
    const [saving, moved] = [editor.save(), editor.beside('d.pos')];
    renameSync(editor.path, moved);
    await saving;
    await editor.workspace.reviews.renamed(editor.uri, pathToFileURL(moved).href);
    await expectMarks(moved, [6, 7, 8, 9]);
  });

  it('outlasts a rename and a move while no editor runs, and then takes the new name', async () => {
    const editor = await tagged('raw/c.pos');
    const moved = join(editor.root, 'done', 'd.pos');
    mkdirSync(join(editor.root, 'done'));
    renameSync(editor.path, moved);
    await expectMarks(moved, [6, 7, 8, 9]);
    const { workspace, document } = await reopen(moved);
    await workspace.reviews.store(document, { isSaved: true });
    assert.deepEqual(new Set(editor.list().match(/^\S+\.pos/gm)), new Set(['done/d.pos']));
  });

  it('is not taken over by another file, even when the guessed one is gone', async () => {
    const editor = await tagged();
    writeFileSync(editor.beside('same.pos'), editor.text());
    writeFileSync(editor.beside('twin.pos'), GOLD);
    writeFileSync(editor.beside('hers.pos'), editor.text().replaceAll('a/D', 'a/DET'));
    await expectMarks(editor.beside('same.pos'), []);
    rmSync(editor.path);
    await expectMarks(editor.beside('twin.pos'), []);
    await expectMarks(editor.beside('hers.pos'), []);
  });

  it('follows a folder that the editor moves out of the project', async () => {
    const [editor, elsewhere] = [await tagged('raw/c.pos'), join(folder(), 'moved')];
    renameSync(join(editor.root, 'raw'), elsewhere);
    await editor.workspace.reviews.renamed(editor.uriOf('raw'), pathToFileURL(elsewhere).href);
    await expectMarks(join(elsewhere, 'c.pos'), [6, 7, 8, 9]);
    assert.equal(editor.list(), undefined);
  });

  it('holds under a link to the file', async () => {
    const [{ path }, link] = [await tagged(), join(folder(), 'link.pos')];
    symlinkSync(path, link);
    await expectMarks(link, [6, 7, 8, 9]);
  });

  it('goes along with Save As, but not to an older file with the same text', async () => {
    const editor = annotating();
    await editor.annotate();
    for (const name of ['copy.pos', 'older.pos']) writeFileSync(editor.beside(name), editor.text());
    utimesSync(editor.beside('older.pos'), 1000, 1000);
    for (const name of ['copy.pos', 'older.pos']) await editor.workspace.open(editor.uriOf(name), 1, editor.text());
    await expectMarks(editor.beside('copy.pos'), [6, 7, 8, 9]);
    await expectMarks(editor.beside('older.pos'), []);
  });

  it('goes along when an untitled document is saved', async () => {
    const { workspace, request, beside, uriOf } = annotating();
    const uri = 'untitled:Untitled-1';
    const untitled = await workspace.open(uri, 1, GOLD + RAW, 'treellis-tagged');
    const range = { start: { line: 6, character: 0 }, end: { line: 10, character: 0 } };
    const { edit } = await request('annotate', { uri, model: { uri }, verb: 'tag', range, text: '' });
    await workspace.change(uri, [{ range: edit.range, text: edit.newText }], 2);
    const text = untitled.lines.join('\n');
    writeFileSync(beside('new.pos'), '');
    const document = await workspace.open(uriOf('new.pos'), 1, '');
    await workspace.change(document.uri, [{ text }], 2);
    writeFileSync(beside('new.pos'), text);
    await workspace.reviews.store(document, { isSaved: true });
    await expectMarks(beside('new.pos'), [6, 7, 8, 9]);
  });

  it('adds up the reviews of two windows', async () => {
    const editor = await tagged();
    const other = await reopen(editor.path);
    await editor.accept(6);
    other.document.guesses.accept(other.document.corpus.summaries[8]);
    await other.workspace.reviews.store(other.document);
    await editor.workspace.reviews.refresh();
    assert.deepEqual([editor.marked(), marked(other.document), await onDisk(editor.path)], Array(3).fill([7, 9]));
  });

  it('keeps a guess that one window saves over another’s accepted correction', async () => {
    const editor = await tagged();
    const [other, guessed] = [await reopen(editor.path), editor.text()];
    await editor.replace('mouse/N hoots', 'mouse/X hoots');
    await editor.accept(9);
    await editor.save();
    await other.workspace.reviews.refresh();
    writeFileSync(editor.path, guessed);
    await other.workspace.reviews.store(other.document, { isSaved: true });
    await expectMarks(editor.path, [6, 7, 8, 9]);
  });

  it('is listed when a plain-text document is saved with a model’s tags', async () => {
    const { workspace, request, beside, uriOf } = annotating('c.pos', GOLD, { files: { 'notes.txt': RAW } });
    const [uri, range] = [uriOf('notes.txt'), { start: { line: 0, character: 0 }, end: { line: 4, character: 0 } }];
    const { edit } = await request('annotate', { uri, verb: 'tag', range, text: 'a owl sleeps .\n' });
    await workspace.filesChanged([uri]);
    writeFileSync(beside('notes.txt'), GOLD + edit.newText);
    await workspace.filesChanged([uri]);
    await expectMarks(beside('notes.txt'), [6]);
  });

  it('belongs to the column that was tagged, and outlasts a save in another', async () => {
    const sentence = (tag) => `${conlluRow(1, 'owls', 'NOUN').replace(/^((?:[^\t]*\t){4})_/, `$1${tag}`)}\n`;
    const settings = { files: { '*.conllu': { column: 'xpos' } } };
    const editor = annotating('c.conllu', sentence('NNS') + sentence('_'), { settings });
    await editor.annotate();
    await editor.save();
    const { workspace, document } = await reopen(editor.path);
    await workspace.reviews.store(document, { isSaved: true });
    assert.deepEqual(
      [await onDisk(editor.path, { column: 'upos' }), await onDisk(editor.path, { column: 'xpos' })],
      [[], [2]],
    );
  });

  it('does not spread to a person’s copy of a guess when another column is read', async () => {
    const sentence = (tag) => `${conlluRow(1, 'owls', 'NOUN').replace(/^((?:[^\t]*\t){4})_/, `$1${tag}`)}\n`;
    const settings = { ...DEFAULT_SETTINGS, files: { '*.conllu': { column: 'xpos' } } };
    const editor = annotating('c.conllu', sentence('NNS') + sentence('_'), { settings });
    await editor.annotate();
    await editor.save();
    const { workspace, uri, root } = editor;
    await workspace.close(uri);
    workspace.configure(DEFAULT_SETTINGS, []);
    const document = await workspace.open(uri, 1, read(editor.path));
    assert.deepEqual(marked(document), []);
    workspace.configure(DEFAULT_SETTINGS, [{ root: uriOfPath(root), settings }]);
    assert.deepEqual(marked(document), [2]);
  });

  it('keeps the sentences of a merge conflict in the corpus until it is resolved', async () => {
    const editor = await tagged();
    const [whole, line] = [editor.text(), editor.document.lines[8]];
    writeFileSync(editor.path, whole.replace(line, `<<<<<<< HEAD\n${line}\n=======\n${line}\n>>>>>>> main`));
    const { workspace, document } = await reopen(editor.path);
    await workspace.reviews.store(document, { isSaved: true });
    await workspace.change(document.uri, [{ text: whole }], 2);
    assert.deepEqual(marked(document), [6, 7, 8, 9]);
    writeFileSync(editor.path, whole);
    await expectMarks(editor.path, [6, 7, 8, 9]);
  });
});

describe('a list that cannot be used', () => {
  for (const [text, message] of [
    ['# treellis unreviewed 2\nsomething new\n', /unreviewed:1: it is in format 2/],
    ['# treellis unreviewed 1\nc.pos\tbroken\n', /unreviewed:2: this line is damaged/],
    ['notes\n', /unreviewed:1: it must start with/],
  ] as const) {
    it(`is reported once and left as it is: ${message.source}`, async () => {
      const editor = annotating();
      await editor.annotate();
      writeFileSync(join(editor.root, LIST), text);
      await editor.save();
      await editor.accept(6);
      assert.deepEqual([editor.list(), editor.marked(), editor.complaints.length], [text, [7, 8, 9], 1]);
      assert.match(editor.complaints[0], message);
      await assert.rejects(editor.request('prepare', { verb: 'tag' }), message);

      rmSync(join(editor.root, LIST));
      await editor.workspace.reviews.refresh();
      await expectMarks(editor.path, [7, 8, 9]);
    });
  }

  it('leaves the marks with the editor if it cannot be written', async () => {
    const [editor, storage] = [annotating(), folder()];
    editor.workspace.reviews.backups.folder = uriOfPath(storage);
    // Permissions do not stop an administrator, but a link into a missing folder does.
    symlinkSync(join(editor.root, 'missing', 'list'), join(editor.root, LIST));
    await editor.annotate();
    await editor.save();
    assert.match(editor.complaints.join(), /^Only this editor knows which sentences of c\.pos are unreviewed/);
    assert.deepEqual(marked((await reopen(editor.path, { storage })).document), [6, 7, 8, 9]);
  });
});

describe('two branches that review one file', () => {
  const IDENTITY = ['-c', 'user.name=T', '-c', 'user.email=t@example.org', '-c', 'commit.gpgsign=false'];

  /** Each side has a list in which it has accepted some lines. */
  async function sides(...accepted) {
    const lists = [];
    for (const lines of [[], ...accepted]) {
      const editor = await tagged();
      for (const line of lines) await editor.accept(line);
      lists.push(editor.list());
    }
    return { editor: await tagged(), lists };
  }

  it('merge without a conflict, whichever sentences they take', async () => {
    for (const [ours, theirs] of [
      [6, 7],
      [6, 8],
      [6, 9],
      [7, 8],
      [7, 9],
      [8, 9],
    ]) {
      const { editor, lists } = await sides([ours], [theirs]);
      const files = [1, 0, 2].map((side) => join(folder({ list: lists[side] }), 'list'));
      const merge = spawnSync('git', ['merge-file', '-p', ...files], { encoding: 'utf8' });
      assert.equal(merge.status, 0);
      writeFileSync(join(editor.root, LIST), merge.stdout);
      await expectMarks(
        editor.path,
        [6, 7, 8, 9].filter((line) => line !== ours && line !== theirs),
      );
    }
  });

  it('lose neither a review nor a guess in a conflict', async () => {
    const { editor, lists } = await sides([6, 7], [8]);
    const theirs = lists[2].replace(/^c\.pos.*\ta mouse hoots \.\n/m, '');
    const conflict = `<<<<<<< HEAD\n${lists[1]}||||||| base\n${lists[0]}=======\n${theirs}>>>>>>> other\n`;
    writeFileSync(join(editor.root, LIST), conflict);
    await expectMarks(editor.path, [9]);
    await editor.save();
    assert.doesNotMatch(editor.list(), /^[<=>|]/m);
    await expectMarks(editor.path, [9]);
  });

  it('keep it at the top of their repository, through git mv', async () => {
    const editor = annotating('repo/data/c.pos');
    const git = (...args) =>
      execFileSync('git', [...IDENTITY, ...args], { cwd: join(editor.root, 'repo'), stdio: 'pipe' });
    git('init');
    await editor.annotate();
    await editor.save();
    git('add', '.');
    git('mv', 'data/c.pos', 'moved.pos');
    git('commit', '-m', 'Tag');
    git('clone', '.', '../clone');
    await expectMarks(join(editor.root, 'clone/moved.pos'), [6, 7, 8, 9]);
  });
});
