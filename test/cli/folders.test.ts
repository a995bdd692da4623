import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { folder, treellis } from '../support/scratch';

const TREES = '(S (D the) (N owls) (A often) (V hunt) (N mice))\n'.repeat(3);
const PROSE = 'Two owls, I think.\n';

const count = (...paths: string[]) => treellis(['search', '"owls"', ...paths, '--count']);

describe('the corpus of a folder', () => {
  it('leaves out an exported concordance, whatever its name, and says so', () => {
    for (const [corpus, text] of Object.entries({ 'a.mrg': TREES, 'a.txt': 'the owls often hunt\n'.repeat(3) })) {
      const path = folder({ [corpus]: text });
      for (const [name, flag] of Object.entries({ 'hits.csv': '--csv', 'hits.out': '--csv', 'hits.json': '--json' }))
        writeFileSync(join(path, name), treellis(['search', '"hunt"', join(path, corpus), flag]).stdout);
      for (const { stdout, stderr } of [count(path), count(join(path, '*'))]) {
        assert.equal(stdout, '3\n');
        assert.match(stderr, /exported results.*hits\.csv, .*hits\.json.*hits\.out/);
      }
    }
  });

  it('leaves out a saved listing and a rewrite’s diff', () => {
    const path = folder({ 'a.pos': 'the/D owls/N hunt/V\n'.repeat(3) });
    writeFileSync(join(path, 'changes.txt'), treellis(['rewrite', 'hunt', 'retag N', path]).stdout);
    writeFileSync(join(path, 'hits.txt'), treellis(['search', 'hunt', path]).stdout);
    assert.equal(count(join(path, '*')).stdout, '3\n');
  });

  it('leaves out a concordance that a spreadsheet saved again, but not a transcript with times', () => {
    const path = folder({ 'my notes.txt': 'the owls often hunt\n'.repeat(3), 'chat.txt': '12:30:45: owls [laughs]\n' });
    const search = (...flags: string[]) => treellis(['search', 'hunt', join(path, 'my notes.txt'), ...flags]).stdout;
    writeFileSync(join(path, 'hits.tsv'), search('--csv').replaceAll(',', '\t'));
    writeFileSync(join(path, 'hits.txt'), search());
    assert.equal(count(path).stdout, '4\n');
  });

  it('leaves out an export from the text to tag or classify', () => {
    const path = folder({ 'a.txt': 'the owls hunt\n' });
    writeFileSync(join(path, 'hits.csv'), treellis(['search', 'hunt', path, '--csv']).stdout);
    const models = folder({ 'a.mrg': TREES, 'b.txt': PROSE });
    const [tagger, other] = [join(models, 'a.mrg'), join(models, 'b.txt')];
    for (const command of [
      ['tag', '-m', tagger],
      ['classify', '--document', '--as', 'lm', '-m', tagger, '-m', other],
    ]) {
      const done = treellis([...command, path, '--json']);
      assert.equal(done.rows().length, 1);
      assert.match(done.stderr, /exported results.*hits\.csv/);
    }
  });

  it('leaves out plain text beside annotated files, in every study of a corpus', () => {
    const path = folder({ 'a-notes.txt': PROSE, 'sub/b.mrg': TREES });
    assert.equal(count(path).stdout, '3\n');
    assert.equal(treellis(['overview', path, '--json']).rows()[0].tokens, 15);
    for (const command of [['search', 'owls'], ['overview'], ['collocations']])
      assert.match(treellis([...command, path]).stderr, /plain text in a folder of annotated files: .*a-notes\.txt/);
  });

  it('keeps plain text that the user named, that stands alone, or that a language model learns from', () => {
    const path = folder({ 'notes.txt': PROSE, 'b.mrg': TREES });
    assert.deepEqual(
      [count(path, join(path, 'notes.txt')), count(join(path, '*')), count(folder({ 'a.txt': PROSE, b: PROSE }))].map(
        ({ stdout }) => stdout,
      ),
      ['4\n', '4\n', '2\n'],
    );
    const model = join(folder(), 'm.treellis');
    treellis(['train', 'lm', path, '-o', model]);
    assert.match(readFileSync(model, 'utf8'), /think/);
  });

  it('never takes a table whose cells look like annotation for a corpus to rewrite', () => {
    const table = 'tokens,count\n' + 'the/D owls/N hunt/V,2\n'.repeat(5);
    const path = folder({ 'a.pos': 'owls/N hunt/V\n', 'table.csv': table });
    treellis(['rewrite', 'owls/N', 'retag V', path, '--write']);
    assert.deepEqual(
      ['a.pos', 'table.csv'].map((name) => readFileSync(join(path, name), 'utf8')),
      ['owls/V hunt/V\n', table],
    );
  });
});
