import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { readUnreviewedList, writeUnreviewedList } from '../../../server/src/core/formats/unreviewed-list';
import { entriesOf } from '../../../server/src/core/sources/review/marks';
import { folder, ROOT, treellis } from '../../support/scratch';
import { annotating, LIST, marked, tagged, unreviewedIn } from './support';

const TREES = '(S (NP (D the) (N hérisson)) (VP (V hoots)))\n';

describe('the list of unreviewed sentences', () => {
  const fixture = () => readFileSync(join(ROOT, 'test/fixtures/format-1/unreviewed.txt'), 'utf8');

  /** A corpus with an accepted sentence and a corrected tag, and a treebank with a parsed sentence. */
  async function project() {
    const editor = await tagged('c.pos', { files: { 'trees/t.mrg': '' } });
    await editor.accept(6);
    await editor.replace('mouse/N hoots', 'mouse/X hoots');
    await editor.save();
    const { workspace, uriOf } = editor;
    const uri = uriOf('trees/t.mrg');
    const document = await workspace.open(uri, 1, `${TREES}the hérisson hoots\n`);
    const start = { line: 1, character: 0 };
    const { edit } = await editor.request('annotate', {
      uri,
      model: { uri },
      verb: 'parse',
      range: { start, end: start },
    });
    await workspace.change(uri, [{ range: edit.range, text: edit.newText }], 2);
    const treebank = document.lines.join('\n');
    writeFileSync(editor.beside('trees/t.mrg'), treebank);
    await workspace.reviews.store(document, { isSaved: true });
    return { list: editor.list(), corpus: editor.text(), treebank };
  }

  it('is written as in format 1', async () => {
    assert.equal((await project()).list, fixture());
  });

  it('is read in format 1, also with a byte-order mark and CRLF, and finds an edited sentence', async () => {
    const { corpus, treebank } = await project();
    const list = `\uFEFF${fixture().replaceAll('\n', '\r\n')}`;
    const editor = annotating('c.pos', corpus.replace('a/D barn/N ./.\na/D mouse/X', 'a/D shed/N ./.\na/D mouse/X'), {
      files: { [LIST]: list, 'trees/t.mrg': treebank },
    });
    await editor.opened;
    assert.deepEqual(marked(editor.document), [7, 8, 9]);
    assert.deepEqual(editor.document.guesses.in(editor.document.corpus.summaries[9]), [true, false, true, true]);
    assert.equal(unreviewedIn(editor.root), 4);
  });

  it('keeps the lines of a layer that it does not know', async () => {
    const { corpus } = await project();
    const lemmas = 'c.pos\t0123456789ab\t1/1\t-\tlemma\tguessed\tAB\towl _\towls hoot\n';
    const root = folder({ 'c.pos': corpus, [LIST]: fixture().replace(/^trees.*\n/m, lemmas) });
    assert.equal(treellis(['accept', root, '--json']).rows()[0].accepted, 3);
    assert.ok(readFileSync(join(root, LIST), 'utf8').includes(lemmas));
  });

  it('holds any file name, words and tags', () => {
    const odd = fc.constantFrom('_', '|', '%41', '#', ' ', '\t', '\n', '\u2028', '<<<<<<<', 'é', 'a');
    const text = fc.array(odd, { minLength: 1, maxLength: 3 }).map((parts) => parts.join(''));
    const property = fc.property(text, fc.array(fc.tuple(text, text), { minLength: 1 }), (name, tokens) => {
      const [words, tags] = [0, 1].map((side) => tokens.map((token) => token[side]));
      const entries = entriesOf([{ words, tags }], () => ({ tags: tags.map((tag) => new Set([tag])) }));
      const list = new Map([[name, { entries, reviews: [] }]]);
      assert.deepEqual(readUnreviewedList(writeUnreviewedList(list)), { list, fault: undefined });
    });
    fc.assert(property, { seed: 1 });
  });
});
