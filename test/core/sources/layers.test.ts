import assert from 'node:assert/strict';
import { LAYER_NAMES, layersOf } from '../../../server/src/core/corpus/layers';
import { leaf, phrase } from '../../../server/src/core/corpus/tree';
import { convert } from '../../../server/src/core/operations/convert';
import { pairSentences } from '../../../server/src/core/reports/agreement/pair-sentences';
import { uncomparedLayers } from '../../../server/src/core/reports/agreement/uncompared-layers';
import { plainSentences } from '../../../server/src/core/sources/plain-sentences';
import { sentencesOf, sourceOfText } from '../../../server/src/core/sources/source';
import { sampleTagColumns } from '../../../server/src/core/sources/tag-columns';
import { CorpusReading } from '../../../server/src/service/documents/corpus-reading';

const rows = (...lines) =>
  lines.map((line) => (line.startsWith('#') ? line : line.replaceAll(' ', '\t'))).join('\n') + '\n';

const FILES = {
  'full.conllu': rows(
    '# sent_id = owls-1',
    '# text = Léa va au bois',
    '# text_en = Léa goes to the woods',
    '1 Léa Léa PROPN NPP Number=Sing 2 nsubj 2:nsubj NER=B-PER',
    '2 va aller VERB V _ 0 root 0:root _',
    '2.1 court courir VERB _ _ _ _ 2:conj _',
    '3-4 au _ _ _ _ _ _ _ _',
    '3 à à ADP P _ 5 case 5:case _',
    '4 le le DET DET _ _ _ _ _',
    '5 bois bois NOUN NC _ 2 obl 2:obl NER=B-LOC|SpaceAfter=No',
  ),
  'bare.conllu': rows('1 Owls _ NOUN _ _ _ _ _ _', '2 hunt _ VERB _ _ _ _ _ _'),
  'bad-range.conllu': rows('1-3 au _ _ _ _ _ _ _ _', '1 à _ ADP _ _ _ _ _ _', '2 le _ DET _ _ _ _ _ _'),
  'names.conll': rows('New NNP new B-LOC', 'York NNP york I-LOC', 'sleeps VBZ sleep O'),
  'names.vrt': '<s>\n<name>\nYork\tNNP\n</name>\nsleeps\tVBZ\n</s>\n',
  'plain.pos': 'Owls/NNS hunt/VBP\n',
  'middle.pos': 'Owls/owl/NNS hunted/hunt/VBD ././.\n',
  'last.pos': 'Owls/NNS/owl hunted/VBD/hunt ././.\n',
  'undecided.pos': 'Owls/NNS hunt/VBP|NN\n',
  'compound.pos': '[New/NNP York/NNP]NP sleeps/VBZ\n',
  'chunks.pos': '======================================\n\n[ Owls/NNS ]\nhunt/VBP ./.\n',
  'marked.pos': '<s> Owls/NNS hunt/VBP </s>\n',
  'tree.psd': '( (IP (N owls) (V hunt)) (ID TALE,1.2))\n',
};

const source = (name) => sourceOfText(name, FILES[name]);
function read(name) {
  const [{ line, ...sentence }] = plainSentences(source(name));
  assert.equal(line, { 'names.vrt': 3, 'chunks.pos': 3 }[name] ?? 1, name);
  return sentence;
}

describe('the layers of a sentence', () => {
  it('are all the columns, rows and comments of CoNLL-U', () => {
    assert.deepEqual(read('full.conllu'), {
      id: 'owls-1',
      text: 'Léa va au bois',
      words: ['Léa', 'va', 'à', 'le', 'bois'],
      tags: ['PROPN', 'VERB', 'ADP', 'DET', 'NOUN'],
      columns: {
        lemma: ['Léa', 'aller', 'à', 'le', 'bois'],
        upos: ['PROPN', 'VERB', 'ADP', 'DET', 'NOUN'],
        xpos: ['NPP', 'V', 'P', 'DET', 'NC'],
        feats: ['Number=Sing', null, null, null, null],
        deps: ['2:nsubj', '0:root', '5:case', null, '2:obl'],
        misc: ['NER=B-PER', null, null, null, 'NER=B-LOC|SpaceAfter=No'],
      },
      dependencies: { heads: [2, 0, 5, null, 2], relations: ['nsubj', 'root', 'case', null, 'obl'] },
      spans: [
        { label: 'PER', start: 0, end: 1 },
        { label: 'LOC', start: 4, end: 5 },
      ],
      contractions: [{ form: 'au', start: 2, end: 4 }],
      emptyNodes: [{ id: '2.1', word: 'court', columns: { lemma: 'courir', upos: 'VERB', deps: '2:conj' } }],
      comments: ['# sent_id = owls-1', '# text = Léa va au bois', '# text_en = Léa goes to the woods'],
    });
  });

  it('are absent where they have no value', () => {
    const [words, tags] = [
      ['Owls', 'hunt'],
      ['NOUN', 'VERB'],
    ];
    assert.deepEqual(read('bare.conllu'), { words, tags, columns: { upos: tags } });
    assert.deepEqual(read('plain.pos'), { words, tags: ['NNS', 'VBP'] });
  });

  it('are the numbered columns of a column file, and the spans that one of them marks', () => {
    const { tags, columns, spans } = read('names.conll');
    assert.deepEqual(tags, ['NNP', 'NNP', 'VBZ']);
    assert.deepEqual(columns, { 2: tags, 3: ['new', 'york', 'sleep'], 4: ['B-LOC', 'I-LOC', 'O'] });
    assert.deepEqual(spans, [{ label: 'LOC', start: 0, end: 2 }]);
    assert.equal([...plainSentences(source('names.conll'), { isColumnChosen: true })][0].spans, undefined);
  });

  it('include the lemmas of inline tags', () => {
    const expected = {
      words: ['Owls', 'hunted', '.'],
      tags: ['NNS', 'VBD', '.'],
      columns: { lemma: ['owl', 'hunt', '.'] },
    };
    assert.deepEqual([read('middle.pos'), read('last.pos')], [expected, expected]);
  });

  it('include a tree without positions, and its id', () => {
    const { id, words, tree } = read('tree.psd');
    assert.deepEqual([id, words], ['TALE,1.2', ['owls', 'hunt']]);
    assert.deepEqual(tree.children[0], phrase('IP', [phrase('N', [leaf('owls')]), phrase('V', [leaf('hunt')])]));
  });

  it('come back from JSON unchanged', () => {
    for (const name of Object.keys(FILES)) assert.deepEqual(JSON.parse(JSON.stringify(read(name))), read(name), name);
  });

  it('are sampled for each column that may hold tags', () => {
    const samples = sampleTagColumns(
      sourceOfText('a.conllu', `${FILES['bare.conllu']}\n`.repeat(3) + FILES['full.conllu']),
      2,
    );
    assert.deepEqual(Object.fromEntries(samples.get('upos')), { NOUN: 2, VERB: 2 });
    assert.deepEqual([...samples.get('xpos').keys()], ['NPP', 'V', 'P', 'DET', 'NC']);
  });

  it('are not computed by a reader, and not kept by an open corpus', () => {
    for (const name of Object.keys(FILES)) {
      const { format, lines } = source(name);
      const [sentence] = sentencesOf(source(name));
      assert.deepEqual(
        layersOf(sentence).filter((layer) => layer !== 'tree' && layer !== 'contractions'),
        ['words', 'tags'],
        name,
      );
      const [summary] = new CorpusReading(format, lines).summaries;
      assert.deepEqual(Object.keys(summary), ['range', 'words', 'tags', 'isRaw', 'contractions'], name);
    }
  });
});

describe('a layer that is left out', () => {
  function losses(name, to) {
    const warnings = [];
    Array.from(convert(source(name), to, (warning) => warnings.push(warning)));
    return warnings.join('\n').replace(`${name}: ${to} does not hold its `, '');
  }

  function uncompared(name) {
    const pairs = pairSentences([source(name)], [source(name)], { report() {}, warn: assert.fail });
    return [...uncomparedLayers(pairs)[0]];
  }

  it('is named by a conversion', () => {
    for (const [name, to, expected] of [
      ['full.conllu', 'word-tag', 'lemmas, features, dependencies, ranges and comments'],
      ['names.conll', 'conllu', 'other columns'],
      ['names.vrt', 'conllu', 'comments and markup'],
      ['middle.pos', 'conllu', 'lemmas'],
      ['undecided.pos', 'conllu', 'alternative tags'],
      ['compound.pos', 'conllu', 'compound brackets'],
      ['chunks.pos', 'conllu', 'chunk brackets; comments and markup'],
      ['marked.pos', 'conllu', 'comments and markup'],
      ['tree.psd', 'text', 'phrase structure; tags'],
      ['tree.psd', 'trees', ''],
      ['plain.pos', 'conllu', ''],
    ])
      assert.equal(losses(name, to), expected, name);
  });

  it('is named by a comparison, in the order of the file', () => {
    for (const [name, expected] of [
      [
        'full.conllu',
        'comments, lemmas, XPOS tags, features, dependencies, enhanced dependencies, MISC, empty nodes, multiword tokens',
      ],
      ['bare.conllu', ''],
      ['bad-range.conllu', 'multiword tokens'],
      ['names.conll', 'other columns'],
      ['names.vrt', 'markup'],
      ['last.pos', 'lemmas'],
      ['undecided.pos', 'alternative tags'],
      ['compound.pos', 'compound brackets'],
      ['chunks.pos', 'chunk brackets'],
      ['marked.pos', 'comments and markup'],
      ['tree.psd', 'ID nodes'],
    ])
      assert.equal(uncompared(name).join(', '), expected, name);
  });

  it('is any layer of CoNLL-U but the words, the tags in use and the spans that its columns mark', () => {
    const named = uncompared('full.conllu');
    const others = layersOf(read('full.conllu')).filter((layer) => !named.includes(LAYER_NAMES[layer]));
    assert.deepEqual(others, ['words', 'tags', 'upos', 'spans']);
  });
});
