import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { rangeAt, wholeLines } from '../../../server/src/core/formats/lines';
import { unreviewedRanges } from '../../../server/src/service/review/unreviewed-ranges';
import { edit } from '../../support/editor';
import { treellis } from '../../support/scratch';
import { slowFiles } from '../../support/slow-files';

export const LIST = '.treellis-unreviewed';

/** Six lines that a person tagged. */
export const GOLD = [
  'the/D owl/N hoots/V ./.',
  'a/D cat/N sleeps/V ./.',
  'the/D cat/N sees/V a/D mouse/N ./.',
  'a/D mouse/N sees/V the/D owl/N in/P the/D barn/N ./.',
  'the/D mouse/N sleeps/V in/P a/D barn/N ./.',
  'owls/N hoot/V ./.',
  '',
].join('\n');

/** Lines 6 to 9 after `GOLD`. The second has the words of the first gold sentence. */
export const RAW = 'a owl sleeps .\nthe owl hoots .\nthe cat sees the owl in a barn .\na mouse hoots .\n';

export const marked = (document) => unreviewedRanges(document).map(({ start }) => start.line);

/** An open corpus with the steps of an annotator. */
export function annotating(name = 'c.pos', text = GOLD + RAW, options = {}) {
  const editor = edit(name, text, { ...options, fileSystem: slowFiles });
  const { workspace } = editor.services;
  editor.change = (changes) => workspace.change(editor.uri, changes, editor.document.version + 1);
  const path = fileURLToPath(editor.uri);
  const root = path.slice(0, -name.length - 1);
  const complaints = [];
  workspace.changes.on('complaint', (message) => complaints.push(message));
  return {
    ...editor,
    workspace,
    path,
    root,
    complaints,
    marked: () => marked(editor.document),
    list: () => (existsSync(join(root, LIST)) ? readFileSync(join(root, LIST), 'utf8') : undefined),
    async annotate(params = {}) {
      const all = { verb: 'tag', range: wholeLines(0, 999), text: '', onlyLacking: true };
      await editor.apply([(await editor.request('annotate', { ...all, ...params })).edit]);
    },
    accept: (line) => editor.request('accept', { range: rangeAt({ line, character: 0 }) }),
    setText: (newText) => editor.change([{ text: newText }]),
    save() {
      writeFileSync(path, editor.text());
      return workspace.reviews.store(editor.document, { isSaved: true });
    },
    beside: (other) => join(dirname(path), other),
  };
}

/** `GOLD` and `RAW`, tagged and saved. */
export async function tagged(name = 'c.pos', options = {}) {
  const editor = annotating(name, GOLD + RAW, options);
  await editor.annotate();
  await editor.save();
  return editor;
}

export const unreviewedIn = (path, ...flags) => treellis(['stats', '--json', path, ...flags]).rows()[0].unreviewed;
