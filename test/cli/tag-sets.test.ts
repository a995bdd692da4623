import assert from 'node:assert/strict';
import { join } from 'node:path';
import { edit } from '../support/editor';
import { folder, treellis } from '../support/scratch';

const ROWS = [
  ['the', 'DET', 'DT', 'B-NP', 'O'],
  ['owl', 'NOUN', 'NN', 'I-NP', 'B-BIRD'],
  ['hunts', 'VERB', 'VBZ', 'B-VP', 'O'],
  ['in', 'ADP', 'IN', 'B-PP', 'O'],
  ['Oslo', 'PROPN', 'NNP', 'B-NP', 'B-LOC'],
];
const sentences = (write: (row: string[], at: number) => string, separator = '\n', end = '\n\n') =>
  (ROWS.map(write).join(separator) + end).repeat(12);
const inline = (column: number) => sentences((row) => `${row[0]}/${row[column]}`, ' ', '\n');
const trees = ([s, np, vp, pp]: string[], column: number) => {
  const [the, owl, hunts, inside, oslo] = ROWS.map((row) => `(${row[column]} ${row[0]})`);
  return `(${s} (${np} ${the} ${owl}) (${vp} ${hunts} (${pp} ${inside} (${np} ${oslo}))))\n`.repeat(12);
};

const FILES = {
  'penn.pos': inline(2),
  'upos.pos': inline(1),
  'both.conllu': sentences(([word, upos, xpos], at) => `${at + 1}\t${word}\t_\t${upos}\t${xpos}\t_\t_\t_\t_\t_`),
  'all.tsv': sentences((row) => row.join('\t')),
  'chunks.iob': sentences((row) => `${row[0]}\t${row[3]}`),
  'names.iob': sentences((row) => `${row[0]}\t${row[4]}`),
  'bioes.iob': sentences((row) => `${row[0]}\t${row[4].replace('B-', 'S-')}`),
  'penn.mrg': trees(['S', 'NP-SBJ', 'VP', 'PP'], 2),
  'upos.mrg': trees(['S', 'NP', 'VP', 'PP'], 1),
  'french.mrg': trees(['SENT', 'SN', 'SV', 'SP'], 2),
  'g.pcfg': "S -> Det Noun [1.0]\nDet -> 'the' [1.0]\nNoun -> 'owl' [1.0]\n",
  'm.hmm': "START -> Hot [1.0]\nHot -> Hot [1.0]\nHot -> 'owl' [1.0]\n",
};

describe('a model of another tag set, on the command line', () => {
  const root = folder(FILES);
  function run(command: string, input = '') {
    const args = command.split(' ').map((arg) => (arg in FILES ? join(root, arg) : arg));
    const { status, stderr, stdout } = treellis(args, input);
    assert.equal(status, 0, stderr);
    return { stdout, told: stderr.replaceAll(join(root, '/'), '') };
  }

  it('is pointed out, with the column that fits', () => {
    assert.match(run('eval -m penn.pos both.conllu').told, /^both.conllu: .*tag set.*DET.*DT.* add --column xpos\.$/m);
    const { stdout, told } = run('eval -m penn.pos both.conllu --column xpos');
    assert.deepEqual([told, stdout.slice(0, 16)], ['', 'Accuracy 100.00%']);
    assert.match(run('eval -m penn.pos all.tsv').told, /add --column 3\./);
    assert.doesNotMatch(run('eval -m penn.pos upos.pos').told, /column/);
  });

  it('may fit if its own corpus is read from another column', () => {
    assert.match(run('eval -m both.conllu penn.pos').told, /Column xpos of both.conllu fits: add --column xpos/);
  });

  it('is not offered a flag that would change the model too', () => {
    assert.match(run('eval -m chunks.iob all.tsv').told, /--column 4 would apply to chunks.iob too/);
  });

  it('is told by the tags or the phrases of a parser, and by the labels of a span finder', () => {
    assert.match(run('eval -m penn.mrg upos.mrg').told, /tag set/);
    assert.match(run('eval -m penn.mrg french.mrg').told, /label set.*SN.*NP/);
    assert.match(run('eval -m g.pcfg penn.mrg').told, /tag set.*Det, Noun/);
    assert.match(run('eval -m m.hmm penn.pos').told, /tag set.*Hot/);
    assert.match(run('eval --as entities -m chunks.iob names.iob').told, /tag set.*BIRD, LOC.*NP/);
    assert.match(run('eval --predicted penn.pos upos.pos').told, /tag set is not the gold’s/);
  });

  it('is not suspected for function tags, another span scheme, or brackets that are given', () => {
    assert.equal(run('eval -m penn.mrg penn.mrg').told, '');
    assert.equal(run('eval -m names.iob bioes.iob').told, '');
    assert.equal(run('eval --as entities -m bioes.iob names.iob').told, '');
    assert.equal(run('parse --keep-brackets -m penn.mrg', '(S (NP the owl) (VP hunts (_ in Oslo)))\n').told, '');
  });

  it('is pointed out where the tags of the input are kept, and only there', () => {
    assert.match(run('tag --keep-tags -m penn.pos both.conllu').told, /tag set.*--column xpos/);
    assert.match(run('tag --keep-tags -m penn.pos', 'the/DET owl/NOUN hunts/VERB\n').told, /standard input: .*tag set/);
    assert.match(run('parse --keep-brackets -m penn.mrg upos.mrg').told, /tag set/);
    assert.equal(run('tag -m penn.pos both.conllu').told, '');
  });
});

describe('a model of another tag set, in Evaluate on a File', () => {
  async function paragraphs(model: string, gold: string) {
    const editor = edit(model, FILES[model], { files: FILES });
    const report = { kind: 'evaluation', gold: { uri: editor.uriOf(gold) } };
    return (await editor.request('report', { verb: model.endsWith('.mrg') ? 'parse' : 'tag', report })).paragraphs;
  }

  it('is scored on the column that fits, and the report starts by saying so', async () => {
    const [note, summary] = await paragraphs('penn.pos', 'both.conllu');
    assert.match(note, /tag set.*scored on column XPOS/);
    assert.match(summary, /^Accuracy 100\.00%/);
  });

  it('gets a warning above its scores where no column fits', async () => {
    assert.match((await paragraphs('penn.pos', 'upos.pos'))[0], /tag set.*say little/);
    assert.match((await paragraphs('penn.mrg', 'upos.mrg'))[0], /tag set.*say little/);
    assert.match((await paragraphs('upos.pos', 'both.conllu'))[0], /^Accuracy/);
  });
});
