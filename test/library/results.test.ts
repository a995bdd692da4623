import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { treebankText } from '../core/models/latent/treebank';
import { file, ROOT, treellis } from '../support/scratch';
import { AMBIGUOUS, CRANES, FERME, TWO_TREES } from '../support/texts';
import { importLibrary } from './consumer';

const example = (name) => join(ROOT, 'examples', name);
const named = (name) => ({ name, content: readFileSync(name) });
const lines = (text) => text.split('\n').filter(Boolean);

describe('the library', () => {
  let check, load, read, search, train;
  before(async () => ({ check, load, read, search, train } = await importLibrary()));

  describe('gives the command’s JSON', () => {
    it('for check', async () => {
      const paths = [example('mistakes.pcfg'), file('l.pos', iconv.encode('été/N à/P Sète\n', 'cp1252'))];
      const problems = await check(paths.map(named));
      assert.equal(new Set(problems.map((problem) => problem.file)).size, 2);
      assert.deepEqual(problems, treellis(['check', '--json', ...paths]).rows());
      assert.deepEqual(await check("S -> 'a' [0.95]", { tolerance: 0.1 }), []);
    });

    for (const [pattern, name, hasHits] of [
      ['VP < (NP $. PP)', 'english.mrg', true],
      ['[word="the"] []', 'story.txt', true],
      ['[tag="NNZ"]', 'english.pos', false],
    ]) {
      it(`for a search of ${pattern}`, async () => {
        const { hits, warnings } = await search(pattern, named(example(name)));
        const { rows, stderr } = treellis(['search', '--json', pattern, example(name)]);
        assert.deepEqual([hits, lines(warnings.join('\n')), hits.length > 0], [rows(), lines(stderr), hasHits]);
      });
    }

    for (const [verb, model, text, flags, options] of [
      ['tag', example('english.pos'), "She didn't see the zork. Owls hunt!", ['--best', '2'], { best: 2 }],
      ['tag', example('umbrellas.hmm'), 'umbrella umbrella\nsnow', [], {}],
      ['tag', join(ROOT, 'test/fixtures/format-1/entities.treellis'), 'Ada lives in Paris', [], {}],
      ['parse', file('g.pcfg', CRANES), `${AMBIGUOUS}\nfrogs frogs`, ['--best', '3'], { best: 3 }],
      ['parse', file('g.pcfg', CRANES), AMBIGUOUS, ['--max-words', '2'], { maxWords: 2 }],
      ['parse', example('english.mrg'), 'She saw the comet.', ['--posteriors'], { posteriors: true }],
      ['score', example('ambiguous.pcfg'), 'the astronomer waited\nthe zork waited', [], {}],
    ]) {
      it(`for ${verb} with ${model.split(/[\\/]/).at(-1)} ${flags.join(' ')}`, async () => {
        const loaded = await load(named(model));
        const results = await Promise.all((await loaded.tokenize(text)).map((each) => loaded[verb](each, options)));
        const { rows, stderr } = treellis([verb, '--json', '-m', model, ...flags], text);
        const problems = results.flatMap(({ problem }) => problem ?? []);
        for (const result of results) delete result.problem;
        assert.ok(results.length > 0);
        assert.deepEqual(results, rows());
        assert.deepEqual(problems, lines(stderr.replace(/^standard input:\d+: /gm, '')));
      });
    }

    const classes = example('trains.classes');
    for (const [kind, path, flags, options] of [
      ['tagger', example('english.pos'), ['--order', '2'], { order: 2 }],
      ['grammar', example('english.mrg'), ['--keep-function-tags'], { keepFunctionTags: true }],
      ['parser', file('t.mrg', treebankText(100)), ['--cycles', '1', '--seed', '5'], { cycles: 1, seed: 5 }],
      ['lm', example('story.txt'), ['--wrapped', '--smoothing', 'katz'], { wrapped: true, smoothing: 'katz' }],
      ['automaton', example('trains.txt'), ['--classes', classes], { classes: readFileSync(classes, 'utf8') }],
      ['entities', example('addresses.iob'), [], {}],
    ]) {
      it(`and its saved bytes, for train ${kind}`, async () => {
        const output = file('m.treellis');
        const [{ summary }] = treellis(['train', kind, path, '-o', output, '--json', ...flags]).rows();
        const model = await train(kind, named(path), options);
        assert.equal(model.summary, summary);
        assert.ok(readFileSync(output).equals(await model.save()));
      });
    }
  });

  it('takes a string, bytes, a view of bytes and an ArrayBuffer alike', async () => {
    const saved = await (await train('tagger', `\uFEFF${FERME}`)).save();
    const padded = Uint8Array.of(0, ...saved, 0);
    const inputs = [new TextDecoder().decode(saved), padded.subarray(1, -1), saved.slice().buffer];
    const models = await Promise.all(inputs.map((input) => load(input)));
    padded.fill(0);
    for (const model of models) {
      assert.deepEqual((await model.tag(['il', 'ferme'])).tags, ['CL', 'V']);
      assert.deepEqual(await model.save(), saved);
    }
  });

  it('keeps a sentence’s tags only on request', async () => {
    const [tagger, sentence] = [await load(FERME), { words: ['il', 'ferme'], tags: [null, 'N'] }];
    assert.deepEqual((await tagger.tag(sentence)).tags, ['CL', 'V']);
    assert.deepEqual((await tagger.tag(sentence, { keepTags: true })).tags, ['CL', 'N']);
  });

  it('reads every layer of a sentence as plain data', async () => {
    const rows = ['1 Owls owl NOUN _ _ 2 nsubj _ _', '2 hunt hunt VERB _ _ 0 root _ _'];
    const conllu = `\n# sent_id = s1\n${rows.join('\n').replaceAll(' ', '\t')}\n\n`;
    const { sentences, warnings } = await read([{ name: 'u.conllu', content: conllu }, TWO_TREES, 'Go on. Stop!']);
    assert.deepEqual(sentences[0], {
      file: 'u.conllu',
      line: 2,
      id: 's1',
      comments: ['# sent_id = s1'],
      words: ['Owls', 'hunt'],
      tags: ['NOUN', 'VERB'],
      columns: { lemma: ['owl', 'hunt'], upos: ['NOUN', 'VERB'] },
      dependencies: { heads: [2, 0], relations: ['nsubj', 'root'] },
    });
    assert.deepEqual([sentences[2].line, sentences[2].tree.children.map(({ label }) => label)], [2, ['NP', 'VP']]);
    assert.deepEqual(sentences.at(-1), { file: 'input 3', line: 1, words: ['Stop', '!'], tags: [null, null] });
    assert.deepEqual([JSON.parse(JSON.stringify(sentences)), warnings], [sentences, []]);
  });

  it('says what it guessed and what it left out', async () => {
    const input = { name: 't.mrg', content: iconv.encode(`${TWO_TREES}(S (N été)\n\n(S (N cranes))\n`, 'cp1252') };
    const results = [read(input), search('NP', input), load(input), train('tagger', input)];
    for (const { warnings } of await Promise.all(results)) {
      assert.match(warnings[0], /^t\.mrg: .*Windows-1252 is a guess/);
      assert.match(warnings[1], /^t\.mrg:3: left out/);
    }
  });

  it('trains a CRF as the command does, which tags but gives a sentence no probability', async () => {
    const model = await train('tagger', { name: 'c.pos', content: FERME }, { method: 'crf' });
    const saved = file('crf.treellis', '');
    assert.equal(treellis(['train', 'tagger', '--method', 'crf', file('c.pos', FERME), '-o', saved]).status, 0);
    assert.deepEqual(Buffer.from(await model.save()), readFileSync(saved));
    const [sentence] = (await read(FERME)).sentences;
    const { tags, log10, totalLog10 } = await (await load(await model.save())).tag(sentence);
    assert.deepEqual([tags, log10 < 0, totalLog10], [sentence.tags, true, null]);
    await assert.rejects(model.score(sentence), /no probability of its own/);
    await assert.rejects(train('tagger', FERME, { method: 'svm' }), /crf/);
  });

  it('reports progress, and ends training with the error that the listener throws', async () => {
    const [messages, stop] = [new Set(), new Error('enough')];
    function onProgress({ message }) {
      if (messages.add(message).size === 2) throw stop;
    }
    await assert.rejects(train('parser', treebankText(100), { onProgress }), (error) => error === stop);
  });
});
