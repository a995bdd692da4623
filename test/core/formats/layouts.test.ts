import assert from 'node:assert/strict';
import fc from 'fast-check';
import { convert } from '../../../server/src/core/operations/convert';
import { sentencesOf, sourceOfText } from '../../../server/src/core/sources/source';
import { codesOf, problemsOf } from '../../support/problems';
import { conlluRow, modelOf } from '../../support/texts';

const EXPECTED = 'La/DET grue/NOUN danse/VERB ./PUNCT\nQui/PRON dort/VERB ?/PUNCT';
const SENTENCES = EXPECTED.split('\n').map((line) => line.split(' ').map((token) => token.split('/')));
const written = (token, between, after, before = '') =>
  SENTENCES.map((tokens) => before + tokens.map(([w, t], at) => token(w, t, at + 1)).join(between) + after).join('');

const LAYOUTS = {
  underscores: written((w, t) => `${w}_${t}`, ' ', '\n'),
  bars: written((w, t) => `${w}|${t}`, ' ', '\n'),
  Brown: written((w, t) => `${w}/${t}`, ' ', ' \n', '\n\n\t'),
  Penn: '*x* A header *x*\n\n[ La/DET grue/NOUN ]\n\ndanse/VERB ./PUNCT \n\n[ Qui/PRON ]\ndort/VERB ?/PUNCT \n==========\n',
  compounds: '[La/DET grue/NOUN]np danse/VERB ./PUNCT\nQui/PRON dort/VERB ?/PUNCT\n',
  'markup over lines': `<doc id="1">\n${written((w, t) => `${w}_${t}`, '\n', '\n</s>\n', '<s n="1">\n')}</doc>\n`,
  'markup within a line': written((w, t) => `${w}/${t}`, ' ', '</s>', '<s>'),
  'a token a line': written((w, t) => `${w}/${t}`, '\n', '\n\n'),
  'a token a line, with ###': written((w, t) => `${w}/${t}`, '\n', '\n###/###\n'),
  'lemmas last': written((w, t) => `${w}/${t}/${w.toLowerCase()}`, ' ', '\n'),
  'lemmas in the middle': written((w, t) => `${w}|${w.toLowerCase()}|${t}`, ' ', '\n'),
  'tagged boundaries': written((w, t) => `${w}/${t}`, ' ', ' </s>/</s>\n', '<s>/<s> '),
  'tags first': written((w, t) => `${t}\t${w}`, '\n', '\n\n'),
  spreadsheet: `word\ttag\n${written((w, t) => `"${w}"\t"${t}"`, '\n', '\n\n')}`,
  'titles in capitals': `Word\tPOS\n${written((w, t) => `${w}\t${t}`, '\n', '\n\n')}`,
  'quoted titles': `"ID"\t"FORM"\t"UPOS"\n${written((w, t, id) => `"${id}"\t"${w}"\t"${t}"`, '\n', '\n\n')}`,
  'joined CoNLL-U files': written((w, t, id) => conlluRow(id, w, t), '', '\n', '\uFEFF# sent_id = 1\n'),
  TnT: `%% a note\n${written((w, t) => `${w}\t\t${t}`, '\n', '\n\n')}`,
  TreeTagger: written((w, t) => `${w}\t${t}\t${w.toLowerCase()}`, '\n', '\n'),
  'lemma first': written((w, t) => `${w}\t${w.toLowerCase()}\t${t}`, '\n', '\n</s>\n', '<s>\n'),
  'numbered rows': written((w, t, id) => `${id}\t${w}\t${t}`, '\n', '\n\n'),
  'CoNLL-2003': `-DOCSTART- -X- O O\n\n${written((w, t) => `${w} ${t} I-NP O`, '\n', '\n\n')}`,
  'CoNLL-U': written((w, t, id) => conlluRow(id, w, t), '', '\n', '# sent_id = 1\n'),
  'trees with headers': `/*\nA note (1).\n*/\n*x* more\n${written((w, t) => `(${t} ${w})`, ' ', '))\n</S>\n', '<S ID=1>\n( (S ')}`,
};

const converted = (text, to, options = {}, warnings = []) =>
  [...convert(sourceOfText('f.txt', text, options), to, (message) => warnings.push(message))].join('\n');

describe('layouts of corpora', () => {
  for (const [name, text] of Object.entries(LAYOUTS)) {
    it(`${name} reads as its sentences, without problems`, () => {
      assert.equal(converted(text, 'word-tag'), EXPECTED);
      assert.deepEqual(codesOf('f.txt', text), []);
    });
  }

  it('undo Penn’s escapes and take the first of its alternative tags', () => {
    assert.equal(converted('1\\/2/CD fast/JJ|RB a/N|X\n', 'word-tag'), '1/2/CD fast/JJ a/N|X');
  });

  it('undo a spreadsheet’s quoting of commas and quotation marks, and no other', () => {
    const text = '"1,000"\tCD\n","\t","\n""""\tQ\n"5""x"\tNN\n"\tQ\n""\tQ\n"a"\tNN\n';
    assert.equal(converted(text, 'word-tag'), '1,000/CD ,/, "/Q 5"x/NN "/Q ""/Q "a"/NN');
    const written = ({ start, end }) => text.split('\n')[start.line].slice(start.character, end.character);
    const [{ slots }] = sentencesOf(sourceOfText('f.txt', text));
    assert.equal(
      slots()
        .map(({ word, range }) => `${written(word)}/${written(range)}`)
        .join(' '),
      '1,000/CD ,/, ""/Q 5""x/NN "/Q ""/Q "a"/NN',
    );
  });

  it('find tags before their words, however many of those are numbers and punctuation', () => {
    assert.equal(converted('CD\t3\n,\t,\nCD\t2\nVB\tgo\n.\t!\n', 'word-tag'), '3/CD ,/, 2/CD go/VB !/.');
  });

  it('say which column they read, and take another', () => {
    assert.match(problemsOf('f.txt', LAYOUTS['CoNLL-2003'])[0].message, /column 2 of 4/);
    assert.match(converted(LAYOUTS['CoNLL-2003'], 'word-tag', { column: 3 }), /^La\/I-NP /);
    assert.equal(converted(conlluRow(1, 'a', 'DET', 'DT'), 'word-tag', { column: 'xpos' }), 'a/DT');
    assert.throws(() => converted(LAYOUTS.TnT, 'word-tag', { column: 5 }), /it has 2 columns/);
  });

  it('leave short lines of prose, and tables of numbers, alone', () => {
    for (const text of ['Dear Sir\nThank you\n\nGood night\nSleep well\n', 'cats 12\ndogs 7\n\nowls 3\n']) {
      assert.equal(sourceOfText('f.txt', text).format.name, 'text');
    }
    assert.equal(sourceOfText('f.txt', '\\data\\\n-1.0\ta b\n-2.0\tb a\n').format.name, 'arpa');
  });
});

describe('CoNLL-U', () => {
  const text = [
    conlluRow(1, 'va', 'VERB'),
    conlluRow('2-3', 'au'),
    conlluRow(2, 'à', 'ADP'),
    conlluRow(3, 'le', 'DET'),
    conlluRow('3.1', 'x'),
    conlluRow(4, '10 000', 'NUM'),
  ].join('');

  it('counts neither ranges nor empty nodes as words, and keeps spaces in words', () => {
    assert.deepEqual([...sentencesOf(sourceOfText('f.txt', text))][0].words, ['va', 'à', 'le', '10 000']);
  });

  it('has the same words with other columns, named as in CoNLL-U Plus or not', () => {
    const rows = text
      .trimEnd()
      .split('\n')
      .map((line) => line.split('\t'));
    const file = (names, cells) =>
      (names && `# global.columns = ${names}\n`) + `${rows.map((row) => cells(row).join('\t')).join('\n')}\n\n`;
    const plus = file('ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC PARSEME:MWE', (row) => [...row, '*']);
    const tenOthers = file('ID FORM UPOS A B C D E F G', (row) => [...row.toSpliced(2, 1), 'O']);
    for (const own of [plus, tenOthers, file('', ([id, form, , upos]) => [id, form, upos])]) {
      assert.equal(
        converted(own, 'word-tag', { hint: own === tenOthers ? 'conllu' : undefined }),
        'va/VERB à/ADP le/DET 10_000/NUM',
      );
      assert.deepEqual(codesOf('f.txt', own), []);
    }
    assert.equal(converted(tenOthers, 'word-tag', { column: 'g' }), 'va/O à/O le/O 10_000/O');
    assert.throws(() => converted(tenOthers, 'word-tag', { column: 'xpos' }), /cannot be in “xpos”/);
  });

  it('teaches its tagger to split contractions', () => {
    assert.deepEqual(modelOf('f.conllu', text).tokenizer.words('Au lac, va au bal'), [
      'À',
      'le',
      'lac',
      ',',
      'va',
      'à',
      'le',
      'bal',
    ]);
  });

  it('warns of what a conversion loses', () => {
    const warnings = [];
    assert.equal(converted(text, 'word-tag', {}, warnings), 'va/VERB à/ADP le/DET 10_000/NUM');
    assert.match(warnings.join('\n'), /does not hold its lemmas[^]*a space inside a word/);
  });
});

describe('a script without spaces', () => {
  it('is split into the corpus’s words and sentences', () => {
    const { tokenizer } = modelOf('f.pos', '白鹤/n 喜欢/v 跳舞/v 。/w\n青蛙/n 唱歌/v 。/w\n');
    assert.deepEqual(tokenizer.sentences('青蛙喜欢唱歌。白鹤2026跳舞。'), [
      ['青蛙', '喜欢', '唱歌', '。'],
      ['白鹤', '2026', '跳舞', '。'],
    ]);
  });
});

describe('every corpus format', () => {
  // A no-break space at the edge of a word, or after what could be a tag, is read as a separator.
  const word = fc
    .string({ unit: fc.constantFrom(...'aÉя中ש1.,/_|#%-\'"<\u00a0'), minLength: 1, maxLength: 4 })
    .filter((text) => !/^\s|\s$|[/_|].*\s/.test(text));
  const corpus = fc.array(
    fc.array(fc.tuple(word, fc.constantFrom('N', 'V-X', 'PRP$', '.')), { minLength: 1, maxLength: 5 }),
    { minLength: 1, maxLength: 4 },
  );

  for (const format of ['word-tag', 'word_tag', 'word|tag', 'vertical', 'conllu', 'trees']) {
    it(`${format} survives being written and read again`, () => {
      fc.assert(
        fc.property(corpus, (sentences) => {
          const source = sentences
            .map((tokens) => tokens.map(([w, t], at) => conlluRow(at + 1, w, t)).join(''))
            .join('\n');
          const text = `${converted(source, format, { format: 'conllu' })}\n`;
          const read = [...sentencesOf(sourceOfText('f', text, { format }))];
          assert.deepEqual(
            read.map(({ words, tags }) => words.map((w, at) => [w, tags[at]])),
            sentences,
          );
        }),
        { seed: 71, numRuns: 300 },
      );
    });
  }
});

describe('damaged files', () => {
  const GRAMMARS = [
    "S -> A 'b' [0.5] | [0.5]\nA -> S [1]\n",
    '1\tS\tA b\n2\tA\tS\n1\tA\ta\n',
    'S\nS -> A b # 0.5\nA -> a # 1\n',
    '[S] ||| [A] b ||| -0.1\n[A] ||| a ||| 0\n',
    'S ; 1\nS -> A b ; 1\nA -> a ; 1\n',
  ];
  const junk = fc.constantFrom(
    '',
    '\n',
    '\t',
    ' ',
    '(',
    ')',
    '[',
    ']',
    '/',
    '|',
    '|||',
    '#',
    '->',
    "'",
    '\\',
    '<s>',
    '-',
    '0',
    '1e999',
    '.',
    '_',
    '%',
    '*T*',
    '/*',
    '\ud83d',
  );
  const mutation = fc.tuple(fc.nat(300), fc.nat(6), junk);

  it('never make a reader, a lint, a fix or a conversion throw', () => {
    fc.assert(
      fc.property(
        fc.constantFrom(...Object.values(LAYOUTS), ...GRAMMARS),
        fc.array(mutation, { minLength: 1, maxLength: 6 }),
        (sample, mutations) => {
          const text = mutations.reduce(
            (own, [at, length, added]) =>
              own.slice(0, at % (own.length + 1)) + added + own.slice((at % (own.length + 1)) + length),
            sample,
          );
          const source = sourceOfText('f.txt', text);
          fc.pre(source.format.name !== 'text');
          for (const { range, fixes, message } of problemsOf('f.txt', text)) {
            assert.ok(
              range.start.character >= 0 &&
                range.end.character <= source.lines[range.end.line].length &&
                !message.includes('NaN'),
            );
            fixes?.();
          }
          if (source.format.name !== 'pcfg') converted(text, 'trees');
        },
      ),
      { seed: 72, numRuns: 6000 },
    );
  });
});
