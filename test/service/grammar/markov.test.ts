import assert from 'node:assert/strict';
import { writeMarkov } from '../../../server/src/core/formats/markov/write-markov';
import { modelOfTagger } from '../../../server/src/core/models/hmm/starting-models';
import { countTags } from '../../../server/src/core/models/hmm/tag-counter';
import { DEFAULT_TAGGER_OPTIONS, Tagger } from '../../../server/src/core/models/hmm/tagger';
import { sentencesOf, sourceOfText } from '../../../server/src/core/sources/source';
import { DEFAULT_SETTINGS } from '../../../server/src/protocol/settings';
import { lenses } from '../../../server/src/service/lenses';
import { edit } from '../../support/editor';
import { codesOf, firstFix, problemsOf } from '../../support/problems';
import { SKIES, SODAS } from '../../support/texts';

describe('an .hmm file', () => {
  const codes = (text) => codesOf('m.hmm', text);

  it('is told from grammars and from other programs’ files by its content', () => {
    const formatOf = (name, text) => sourceOfText(name, text).format.name;
    assert.deepEqual(
      [formatOf('m.txt', SODAS), formatOf('m.txt', SKIES), formatOf('m.hmm', 'a -> b')],
      ['hmm', 'hmm', 'hmm'],
    );
    assert.deepEqual(
      [
        formatOf('g.txt', 'start -> a | b\na -> x\nb -> y'),
        formatOf('m.hmm', 'HMMER3/f [3.1b2]\nNAME  x\n  m->m m->i\n'),
      ],
      ['pcfg', 'text'],
    );
  });

  it('takes no grammar for one because of its words', () => {
    for (const text of [
      'start -> it VP\nVP -> absorbs light\n | emits light',
      'start -> go | stop\ngo -> stop',
      'start -> it emits light',
    ])
      assert.equal(sourceOfText('g.txt', text).format.name, 'pcfg');
  });

  it('takes whole numbers for states, not for weights', () => {
    assert.deepEqual(problemsOf('m.hmm', 'start -> 1\n1 -> 1 | 2\n2 -> 1'), []);
    assert.deepEqual(codes('start -> 1 [1]\n1 -> 1 [0.5] | 2 [0.6]\n2 -> 1 [0.2] | 2 [0.2]'), [
      '2 sum-not-one',
      '3 sum-not-one',
    ]);
  });

  it('has its transitions and emissions summed apart', () => {
    const wrong = SODAS.replace("'tea' [0.7]", "'tea' [0.2]");
    assert.deepEqual([codes(SODAS), codes(SKIES), codes(wrong)], [[], [], ['5 sum-not-one']]);
    assert.equal(problemsOf('m.hmm', wrong)[0].message, 'The emissions of T sum to 0.5, not 1.');
    assert.match(
      firstFix('m.hmm', wrong, 'sum-not-one'),
      /^T emits 'cola' \[0.2\] \| 'tea' \[0.4\] \| 'lem' \[0.4\]$/m,
    );
  });

  it('reports states that lack something, are never reached, or never stop', () => {
    assert.equal(firstFix('m.hmm', SKIES.replace('cloud [0.3]', 'clowd [0.3]'), 'undefined-symbol'), SKIES);
    assert.deepEqual(codes(SODAS.replace(/T emits.*/, '')), ['3 undefined-symbol']);
    assert.deepEqual(codes(`${SODAS}X emits 'tea' [1]`), ['6 undefined-symbol']);
    assert.deepEqual(codes(SKIES.replace('start', 'begin')), ['1 undefined-symbol']);
    assert.deepEqual(codes(`${SKIES}fog -> sun [1]`), ['5 unreachable-symbol']);
    assert.deepEqual(codes('start -> a [1]\na -> b [0.5] | stop [0.5]\nb -> b [1]'), ['3 unproductive-symbol']);
    assert.deepEqual(codes("start -> a a [1]\na -> start [1]\na emits 'x' 'y' [1]"), [
      '1 syntax',
      '2 syntax',
      '3 syntax',
    ]);
  });

  it('finds no fault in what a tagger is written as, though words and tags have spaces', () => {
    const corpus = sourceOfText('c.tsv', 'les\tD\n10 000\tcardinal number\ngrues\tN\n\nles\tD\ngrues\tN\n', {
      format: 'vertical',
    });
    const text = writeMarkov(
      modelOfTagger(new Tagger(countTags(sentencesOf(corpus)), DEFAULT_TAGGER_OPTIONS)),
      '',
      () => {},
    );
    assert.match(text, /^cardinal_number emits .*'10 000'/m);
    assert.deepEqual(codes(text), []);
  });

  it('has tests, with the number of paths', () => {
    assert.deepEqual(codes(`${SKIES}# accept: sun rain\n# accept: rain\n# reject: sun`), [
      '6 expectation-failed',
      '7 expectation-failed',
    ]);
    const { document } = edit('m.hmm', `${SODAS}# accept: lem tea cola`);
    assert.equal(lenses(document, DEFAULT_SETTINGS).find(({ line }) => line === 5).title, '✓ 4 paths · p = 0.0315');
  });

  it('gives a state’s expected stay and long-run share', () => {
    assert.deepEqual(edit('m.hmm', SKIES.replace('sun ->', 's$0un ->')).ask('hover').paragraphs, [
      '3 transitions · Σ 1',
      'Expected stay: 5 steps',
      'Long-run share: 54.55% of all steps',
    ]);
  });

  it('renames a state in its emissions too, and never to a keyword', () => {
    const editor = edit('m.hmm', SODAS.replace('T emits', '$0T emits'));
    assert.equal(editor.after(editor.ask('rename', { args: ['Iced'] }).files[0].edits), SODAS.replaceAll('T', 'Iced'));
    for (const name of ['stop', 'start'])
      assert.throws(() => editor.ask('rename', { args: [name] }), /other rules|merge/);
  });

  it('is re-estimated as edits to the open text', async () => {
    const editor = edit('m.hmm', SKIES, { files: { 'days.txt': 'sun sun rain\n' } });
    const { edits, text, version, report } = await editor.request('reestimate', {
      data: { uri: editor.uriOf('days.txt') },
      iterations: 2,
    });
    assert.deepEqual([editor.after(edits), version, report.curve.points.length], [text, 1, 3]);
    assert.match(text, /^sun -> rain \[0.5\] \| cloud \[0.0\] \| sun \[0.5\]$/m);
  });

  it('tags a corpus, though it has no counts to add to', async () => {
    const editor = edit('c.pos', 'lem/C\n$0lem tea cola', { files: { 'm.hmm': SODAS } });
    const params = { model: { uri: editor.uriOf('m.hmm') }, verb: 'tag', range: editor.range, text: '' };
    assert.equal((await editor.request('annotate', params)).edit.newText, 'lem/C tea/T cola/C');
  });
});
