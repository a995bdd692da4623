import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { spansLines } from '../../../../server/src/cli/output/spans-text';
import { iob2Tags, spansOf } from '../../../../server/src/core/corpus/spans';
import { BackOffLevel } from '../../../../server/src/core/models/entities/back-off';
import { countSpans } from '../../../../server/src/core/models/entities/counts';
import { SpanFinder } from '../../../../server/src/core/models/entities/span-finder';
import { WORD_CLASSES, wordClass } from '../../../../server/src/core/models/entities/word-classes';
import type { SpansView } from '../../../../server/src/protocol/sequence-views';
import { assertNear, assertProbability } from '../../../support/assertions';
import { ROOT } from '../../../support/scratch';
import { decode, RUN } from '../../../support/texts';
import { finderOf, NAMES, sentenceOf } from './corpus';

const model = finderOf();
const finder = new SpanFinder(countSpans(NAMES.trim().split('\n').map(sentenceOf)));
const anyWord = fc.constantFrom('Ada', 'York', 'New', 'in', 'bath', 'Zeno', '2031', '.', '東京');
const tagsFor = (text) => model.decode(sentenceOf(text), RUN).tags.join(' ');
const detailsOf = (sentence) => model.decode(sentence, RUN).details() as ReturnType<typeof decode>;
const explain = (sentence) => model.explain(sentence, RUN) as SpansView;
const plain = (log10) => (log10 === null ? 0 : 10 ** log10);
const sum = (values) => values.reduce((a, b) => a + b, 0);

/** Every sequence of tags, valid or not, with its probability. */
function allPaths(words, given?) {
  const lattice = finder.lattice(words, given);
  const edge = lattice.stateCount;
  let paths = [[]];
  for (let at = 0; at < words.length; at++)
    paths = paths.flatMap((path) => finder.tagNames.map((_, state) => [...path, state]));
  return paths.map((path) => ({
    tags: path.map((state) => finder.tagNames[state]),
    probability: Math.exp(sum([...path, edge].map((state, at) => lattice.step(at, path[at - 1] ?? edge, state)))),
  }));
}

describe('word classes', () => {
  const check = (words, expected) =>
    assert.deepEqual(
      words.split(' ').map((word, at) => WORD_CLASSES[wordClass(word, at === WORD_CLASSES.indexOf('first word'))]),
      expected,
    );

  it('are Nymble’s fourteen on its own examples', () => {
    check('90 1990 A8956-67 09-96 11/9/89 23,000.00 1.00 456789 BBN M. Sally Sally can ,', WORD_CLASSES);
  });

  it('hold in other scripts', () => {
    check('٩٠ १९९० 3丁目 ０９–９６ ١١/٩ ٢٣٬٠٠٠ ١٫٥ ½ ООН Ж. Ωμέγα ǅeko 東京 «', WORD_CLASSES);
  });
});

describe('the span finder', () => {
  it('finds seen and unseen names', () => {
    assert.equal(tagsFor('Bram Quill lives in New York .'), 'B-PER I-PER O O B-LOC I-LOC O');
    assert.equal(tagsFor('We met Dora Finch in Leeds .'), 'O O B-PER I-PER O B-LOC O');
  });

  it('keeps adjacent spans of one label apart', () => {
    const { spans } = decode(finderOf(NAMES.repeat(2)), 'Tell Ada Bram is here .');
    assert.deepEqual(
      spans.map(({ label, start, end, text }) => [label, start, end, text]),
      [
        ['PER', 1, 2, 'Ada'],
        ['PER', 2, 3, 'Bram'],
      ],
    );
  });

  it('splits an address that the example lacks', () => {
    const addresses = finderOf(readFileSync(join(ROOT, 'examples/addresses.iob'), 'utf8'));
    const words = addresses.tokenizer.words('Please write to Maria Lindgren, 42 Juniper Road, Cardiff CF10 1EP.');
    assert.deepEqual(
      decode(addresses, words.join(' ')).spans.map(({ label, text }) => `${label} ${text}`),
      ['PERSON Maria Lindgren', 'STREET 42 Juniper Road', 'CITY Cardiff', 'POSTCODE CF10 1EP'],
    );
  });

  it('agrees with enumeration on the best path, the total and every confidence', () => {
    const tokens = fc.array(fc.tuple(anyWord, fc.option(fc.constantFrom('O', 'I-LOC', 'PER'), { freq: 2 })), {
      minLength: 1,
      maxLength: 4,
    });
    fc.assert(
      fc.property(tokens, (pairs) => {
        const [words, given] = [pairs.map(([word]) => word), pairs.map(([, tag]) => tag)];
        const paths = allPaths(words, given);
        const total = sum(paths.map(({ probability }) => probability));
        const exact = new Map();
        for (const { tags, probability } of paths) {
          if (probability > 0) assert.deepEqual(iob2Tags(spansOf(tags), tags.length), tags);
          for (const { label, start, end } of spansOf(tags))
            exact.set([label, start, end].join(), (exact.get([label, start, end].join()) ?? 0) + probability / total);
        }
        const row = detailsOf({ words, tags: given });
        assertProbability(row.totalLog10, total);
        assertProbability(row.log10, Math.max(...paths.map(({ probability }) => probability)));
        assertProbability(row.log10, paths.find(({ tags }) => tags.join() === row.tags.join()).probability);
        const { spans } = explain({ words, pins: given });
        for (const { label, start, end, confidence } of [...row.spans, ...spans])
          assertNear(confidence, exact.get([label, start, end].join()));
        assert.equal(
          finder.lattice(words, given).likelySpans(0.01).length,
          [...exact.values()].filter((confidence) => confidence >= 0.01).length,
        );
      }),
      { seed: 5, numRuns: 150 },
    );
  });

  it('has transitions that sum to 1 after seen and unseen words', () => {
    const lattice = finder.lattice(['Ada', 'in', 'Zeno', '7']);
    const states = [...finder.tagNames.keys(), lattice.stateCount];
    for (let at = 0; at <= 4; at++) {
      for (const previous of at === 0 ? states.slice(-1) : states.slice(0, -1))
        assertNear(sum(states.map((state) => Math.exp(lattice.transition(at, previous, state)))), 1);
    }
  });

  it('backs off to a distribution', () => {
    const level = new BackOffLevel({ discount: 0.5, strength: 1 });
    assert.deepEqual([level.add(7, 0, 2), level.add(7, 0), level.add(7, 1)], [true, false, true]);
    assert.deepEqual(
      [0, 1, 2, 3].map((outcome) => level.probability(7, outcome, 0.25)),
      [0.6, 0.2, 0.1, 0.1],
    );
    assertNear(level.logProbability(7, 2, -5000), -5000 + Math.log(0.4));
  });

  it('keeps given tags, in any scheme', () => {
    assert.equal(tagsFor('Ada/B-LOC Quill/O lives in York/O .'), 'B-LOC O O O O O');
    assert.equal(tagsFor('Ada Quill/I-LOC lives'), 'B-LOC I-LOC O');
    assert.equal(tagsFor('Ada/I-PER Quill/I-LOC lives'), 'B-PER B-LOC O');
    assert.equal(tagsFor('Ada/S-PER Quill/PER lives'), 'B-PER B-PER O');
    assert.equal(tagsFor('Ada Quill/PER lives'), 'B-PER I-PER O');
  });

  it('keeps a span of a label that it lacks, and passes over tags that mark no span', () => {
    assert.equal(tagsFor('Ada/I-SHIP Quill/I-SHIP lives in York .'), 'B-SHIP I-SHIP O O B-LOC O');
    assert.equal(tagsFor('Ada/NNP Quill/NNP lives/VBZ'), 'B-PER I-PER O');
    assert.deepEqual(
      ['O', 'B-PER', 'L-LOC', 'PER', '0', 'or'].map((tag) => model.knowsTag(tag)),
      [true, true, true, true, false, false],
    );
  });

  it('emits valid spans whatever is given', () => {
    const given = fc.option(fc.constantFrom('O', 'B-PER', 'I-PER', 'I-LOC', 'E-LOC', 'U-PER', 'LOC', 'I-SHIP', 'NN'), {
      freq: 3,
    });
    fc.assert(
      fc.property(fc.array(fc.tuple(anyWord, given), { maxLength: 8 }), (pairs) => {
        const sentence = { words: pairs.map(([word]) => word), tags: pairs.map(([, tag]) => tag) };
        const { tags, log10 } = detailsOf(sentence);
        assert.deepEqual(iob2Tags(spansOf(tags), pairs.length), tags);
        assert.ok(log10 !== null && log10 < 0);
      }),
      { seed: 5, numRuns: 500 },
    );
  });

  it('compares words in NFC, and writes them back as they were', () => {
    const french = finderOf('Zoé/B-PER dort/O\nIl/O dort/O\n');
    const decomposed = decode(french, 'Zoe\u0301 dort');
    assert.deepEqual([decomposed.unknown, decomposed.spans[0].text], [[], 'Zoe\u0301']);
    assert.equal(decomposed.log10, decode(french, 'Zoé dort').log10);
  });

  it('works with one word of training, no O, and very long words and sentences', () => {
    assert.deepEqual(decode(finderOf('Ada/B-PER\n'), 'Ada').tags, ['B-PER']);
    const long = decode(model, `${'ж'.repeat(5000)} ${'Ada Quill lives in York . '.repeat(500)}Bath`);
    assert.ok(long.totalLog10 >= long.log10 && long.log10 < -5000);
    assert.ok(long.spans.length >= 1000 && long.spans.every(({ confidence }) => confidence > 0 && confidence <= 1));
  });

  it('reports a sentence past its limit', () => {
    const words = new Array(400_001).fill('in');
    assert.match(model.decode({ words }, RUN).problem, /limit of 400,000 words/);
    assert.match(model.score({ words }, RUN).error, /limit/);
    assert.throws(() => explain({ words: words.slice(0, 1001) }), /limit of 1000 words/);
  });
});

describe('the explanation of spans', () => {
  const words = 'Cleo left New York'.split(' ');

  for (const pins of [undefined, [null, null, 'B-PER', null]]) {
    it(`has a trellis that adds up${pins ? ', with a pin' : ''}`, () => {
      const { trellis } = explain({ words, pins });
      const row = detailsOf({ words, tags: pins });
      assert.deepEqual(trellis.bestTags, row.tags);
      assertNear(trellis.log10, row.log10);
      const cellAt = (at, tag) => trellis.columns[at]?.cells.find((cell) => cell.tag === tag);
      const check = ({ shown, omittedSum }, name, neighbour, expected) => {
        for (const { tags, value, transition, emission, product } of shown) {
          assertProbability(product, plain(value) * plain(transition) * plain(emission));
          assertProbability(value, tags[0] === null ? 1 : plain(cellAt(neighbour, tags[0])[name]));
        }
        const products = shown.map(({ product }) => plain(product));
        assertProbability(expected, name === 'viterbi' ? Math.max(...products) : sum(products) + plain(omittedSum));
      };
      const paths = allPaths(words, pins);
      trellis.columns.forEach(({ cells }, at) => {
        for (const cell of cells) {
          for (const name of ['viterbi', 'forward', 'backward'])
            check(cell.terms[name], name, name === 'backward' ? at + 1 : at - 1, cell[name]);
          const through = paths.filter(({ tags }) => tags[at] === cell.tag).map(({ probability }) => probability);
          assertNear(cell.posterior, sum(through) / plain(row.totalLog10));
        }
      });
      check(trellis.stop.viterbi, 'viterbi', 3, row.log10);
      check(trellis.stop.forward, 'forward', 3, row.totalLog10);
    });
  }

  it('shows given tags and obeys only pins', () => {
    const shown = explain({ words, tags: ['O', null, null, null] }).trellis;
    const pinned = explain({ words, pins: ['O', null, null, null] }).trellis;
    assert.deepEqual([shown.columns[0].givenTag, shown.bestTags[0]], ['O', 'B-PER']);
    assert.deepEqual([pinned.columns[0].pinnedTag, pinned.bestTags[0]], ['O', 'O']);
  });

  it('prints the spans among their rivals, and each word’s class', () => {
    const text = spansLines(explain({ words: 'Zeno left New York'.split(' ') })).join('\n');
    assert.match(text, /^\* 2-4 +New York +LOC +0\.\d{4}$/m);
    assert.match(text, /^ {2}Zeno \(unknown\) +first word +O +0\.\d{4} +B-PER +0\.\d{4}$/m);
    assert.match(spansLines(explain({ words: ['is', 'here'] })).join('\n'), /The best path has no span/);
  });
});
