import assert from 'node:assert/strict';
import { fileURLToPath } from 'node:url';
import { edit } from '../../support/editor';
import { treellis } from '../../support/scratch';

const reportOf = (editor, report) => editor.request('report', { verb: 'tag', report });

/** The concordance of each row must have as many lines as its count says. */
function checkSearches(editor, { rows, links }, countColumn) {
  const searches = links.filter(({ search }) => search);
  const found = searches.map(({ search }) =>
    Number(treellis(['search', search.pattern, fileURLToPath(editor.uri), '--count']).stdout),
  );
  assert.ok(found.length > 0);
  assert.deepEqual(
    found,
    searches.map(({ row }) => rows[row][countColumn]),
  );
}

describe('the searches that a report links to', () => {
  it('find a collocation as it was counted', async () => {
    const editor = edit('a.pos', 'a.b/JJ "/NN\nA.B/NN "/NNS\na.b/VB "/NN\naxb/JJ "/NN\n"/NN so/RB a.b/JJ\n');
    for (const own of [{}, { pattern: 'AN, NN', ignoreCase: true }, { window: 2 }, { measure: 'offset' }]) {
      const choices = { minCount: 1, word: 'a.b', ...own };
      const [table] = (await reportOf(editor, { kind: 'collocations', choices })).tables;
      checkSearches(editor, table, 1);
      for (const { view } of table.links) if (view) checkSearches(editor, view.tables[0], 1);
    }
  });

  it('find a rule under any function tags, and with no further child', async () => {
    const editor = edit('a.mrg', '(S (NP-SBJ (PRP$ my) (N owl)) (NP (PRP$ my) (N barn) (N owl)) (. .))\n');
    const { tables } = await reportOf(editor, { kind: 'overview' });
    checkSearches(
      editor,
      tables.find(({ caption }) => caption === 'Commonest rules'),
      2,
    );
  });
});

describe('the reports on a corpus', () => {
  it('count a whole named corpus, with its unsaved edits', async () => {
    const settings = { corpora: { Birds: ['*.pos'] } };
    const editor = edit('a.pos', 'barn/N cat/N\n', { files: { 'b.pos': 'barn/N owl/N\n' }, settings });
    editor.replace('cat', 'owl');
    const { title, tables } = await reportOf(editor, { kind: 'collocations', choices: { minCount: 1 } });
    assert.deepEqual(
      [title, tables[0].rows.map((row) => row.slice(0, 2))],
      ['Collocations in Birds', [['barn owl', 2]]],
    );
  });

  it('compare two files of one named corpus, and link each tag to its own file', async () => {
    const settings = { corpora: { Birds: ['*.pos'] } };
    const editor = edit('a.pos', 'owls/N duck/V\n', { files: { 'b.pos': '\nowls/N duck/N\n' }, settings });
    const { tables } = await reportOf(editor, { kind: 'agreement', other: { uri: editor.uriOf('b.pos') } });
    const [first, second] = tables[0].links.map(({ place }) => place);
    assert.deepEqual(tables[0].rows, [['a.pos:1', 'V', 'N', 'owls [duck]']]);
    assert.deepEqual(
      [editor.textIn(first.range), second.uri, second.range.start.line],
      ['duck/V', editor.uriOf('b.pos'), 1],
    );
  });

  it('lead to the word at which two texts part, in a file with a word on each line', async () => {
    const editor = edit('a.pos', 'owls\tN\nhunt\tV\nmice\tN\n\n', { files: { 'b.pos': 'owls/N hunt/V rats/N\n' } });
    const { paragraphs, tables } = await reportOf(editor, { kind: 'agreement', other: { uri: editor.uriOf('b.pos') } });
    assert.match(paragraphs[0], /a\.pos:3 has “mice” where b\.pos:1 has “rats”/);
    assert.equal(editor.textIn(tables[0].links[0].place.range), 'mice\tN');
  });

  it('tell two files of one name apart by their folders', async () => {
    const editor = edit('ann/a.pos', 'owls/N\n', { files: { 'bob/a.pos': 'owls/V\n' } });
    const { title } = await reportOf(editor, { kind: 'agreement', other: { uri: editor.uriOf('bob/a.pos') } });
    assert.equal(title, 'Agreement of ann/a.pos and bob/a.pos');
  });

  it('open the examples of a cell of the confusion matrix', async () => {
    const editor = edit('a.pos', `${'the/D owl/N\n'.repeat(5)}the/D owl/V\n`);
    const { tables } = await reportOf(editor, { kind: 'cross-validation', folds: 2 });
    const { rows, columns, links } = tables.find(({ isMatrix }) => isMatrix);
    const { view } = links.find(({ row, column }) => rows[row][0] === 'V' && columns[column].title === 'N');
    assert.deepEqual(view.tables[0].rows, [['a.pos:6', 'owl', 'the [owl]']]);
    assert.deepEqual(view.tables[0].links[0].place.range, editor.find('owl/V'));
  });
});
