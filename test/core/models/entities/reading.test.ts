import assert from 'node:assert/strict';
import { isSpanCorpus } from '../../../../server/src/core/corpus/span-corpus';
import { scoreSpans } from '../../../../server/src/core/evaluation/score-spans';
import { ENTITIES } from '../../../../server/src/core/models/entities/kind';
import { predictedSpanSentences } from '../../../../server/src/core/models/entities/span-sentences';
import { sourceOfText } from '../../../../server/src/core/sources/source';
import { conlluRow, FERME, QUIET } from '../../../support/texts';
import { finderOf, NAMES, sentenceOf } from './corpus';

function read(text, options = {}) {
  const warnings = [];
  const monitor = { ...QUIET, warn: (message) => warnings.push(message) };
  const sentences = [...ENTITIES.read([sourceOfText('c.txt', text, options)], options, monitor)];
  return { tags: sentences.map(({ tags }) => tags.join(' ')).join(' | '), warnings: warnings.join('\n') };
}

const WORDS = ['Ada', 'Quill', 'Bram', 'left', 'York'];
const IOB2 = 'B-PER I-PER B-PER O B-LOC';
const rowsOf = (tags, row = (word, tag) => `${word}\t${tag}\n`) =>
  tags
    .split(' ')
    .map((tag, at) => row(WORDS[at], tag, at + 1))
    .join('');

const CONLL_2003 =
  '-DOCSTART- -X- -X- O\n\nAda NNP I-NP I-PER\nleft VBD I-VP O\n\nNew NNP I-NP I-LOC\nYork NNP I-NP I-LOC\n';

describe('reading spans', () => {
  const schemes = {
    IOB2,
    IOB1: 'I-PER I-PER B-PER O I-LOC',
    BIOES: 'B-PER E-PER S-PER O S-LOC',
    BILOU: 'B-PER L-PER U-PER O U-LOC',
    IOE: 'I-PER E-PER I-PER O I-LOC',
    'places after labels': 'PER_B PER_I PER_B O LOC_B',
  };
  for (const [name, tags] of Object.entries(schemes))
    it(`takes ${name}`, () => assert.deepEqual(read(rowsOf(tags)), { tags: IOB2, warnings: '' }));

  it('takes bare labels, and places without labels', () => {
    assert.equal(read(rowsOf('PER PER LOC O LOC')).tags, 'B-PER I-PER B-LOC O B-LOC');
    assert.equal(read(rowsOf('P P O O L')).tags, 'B-P I-P O O B-L');
    assert.equal(read(rowsOf('B E S O S')).tags, 'B I B O B');
  });

  it('takes word/TAG text and CoNLL-U', () => {
    assert.equal(read(rowsOf(IOB2, (word, tag) => `${word}/${tag} `)).tags, IOB2);
    assert.equal(read(rowsOf(IOB2, (word, tag, id) => conlluRow(id, word, 'X', tag))).tags, IOB2);
    const inMisc = (word, tag, id) => conlluRow(id, word, 'X').replace(/_\n/, `NER=${tag}|SpaceAfter=No\n`);
    assert.equal(read(`# text = …\n${rowsOf(IOB2, inMisc)}`).tags, IOB2);
  });

  it('takes the last column of span tags, unless one is named', () => {
    assert.equal(read(CONLL_2003).tags, 'B-PER O | B-LOC I-LOC');
    assert.match(read(CONLL_2003).warnings, /c\.txt: Spans are read from column 4/);
    assert.deepEqual(read(CONLL_2003, { column: '3' }), { tags: 'B-NP B-VP | B-NP I-NP', warnings: '' });
    assert.equal(read(rowsOf(IOB2, (word, tag, id) => `${id}\t${word}\t${tag}\t-\tkim\n`)).tags, IOB2);
    const [first] = predictedSpanSentences(sourceOfText('c.txt', CONLL_2003), {}, QUIET);
    assert.deepEqual(first.tags, ['B-PER', 'O']);
  });

  it('refuses other tags, unless their column is named', () => {
    assert.throws(() => read(FERME), /c\.txt: it has no span tags such as B-PER.*“CL”/);
    const fields = read(rowsOf('NAME NAME NAME STREET CITY'), { column: '2' });
    assert.equal(fields.tags, 'B-NAME I-NAME I-NAME B-STREET B-CITY');
    assert.match(fields.warnings, /each run of one tag/);
  });

  it('reads a file of nothing but O, though it cannot train on that alone', () => {
    assert.equal(read(rowsOf('O O O')).tags, 'O O O');
    assert.throws(() => finderOf(rowsOf('O O O')), /no span to learn from/);
  });

  it('refuses other kinds’ options, and too many labels', () => {
    assert.throws(() => finderOf(NAMES, { order: 3 }), /no option “order”/);
    const many = Array.from({ length: 201 }, (_, label) => `word/B-L${label}\n`).join('');
    assert.throws(() => finderOf(many), /more than 200 labels/);
  });

  it('tells span tags from parts of speech', () => {
    const judge = (counts) => isSpanCorpus(new Map(Object.entries(counts)));
    const spans = [
      { O: 900, 'B-PER': 2 },
      { 'B-NP': 5, 'I-NP': 7 },
      { O: 50, PERSON: 9 },
      { B: 3, I: 2, O: 9 },
    ];
    const others = [{}, { O: 9 }, { NN: 9, VB: 4 }, { N: 40, V: 40, O: 7, B: 1 }, { _: 90, 'Case=Nom': 10 }];
    assert.deepEqual(spans.filter(judge), spans);
    assert.deepEqual(others.filter(judge), []);
  });
});

describe('scoring spans', () => {
  const gold = [sentenceOf('Ada/B-PER Quill/I-PER Bram/B-PER left/O York/B-LOC'), sentenceOf('Bath/B-LOC')];

  it('counts only exact spans, in all and by label', () => {
    const { figures, tables } = scoreSpans(gold, [{ tags: ['B-PER', 'O', 'S-PER', 'O', 'I-ORG'] }, {}]);
    assert.deepEqual([figures.precision, figures.recall, figures.f1], [100 / 3, 25, 200 / 7]);
    assert.deepEqual(tables[0].rows, [
      ['LOC', null, 0, 0, 2, 0, 0],
      ['PER', 50, 50, 50, 2, 2, 1],
      ['ORG', 0, null, 0, 0, 1, 0],
    ]);
  });

  it('gives the gold full marks, and needs some', () => {
    assert.equal(
      scoreSpans(gold, gold).summary,
      'F1 100.00 (precision 100.00, recall 100.00) on 4 spans in 2 sentences',
    );
    assert.throws(() => scoreSpans([], []), /no annotated sentence/);
  });
});
