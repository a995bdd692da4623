import assert from 'node:assert/strict';
import fc from 'fast-check';
import { automatonLines } from '../../../../server/src/cli/output/automaton-text';
import { checkGrammar } from '../../../../server/src/core/checks/grammar';
import { writeDot } from '../../../../server/src/core/formats/dot';
import { readGrammar } from '../../../../server/src/core/formats/grammar/written-grammar';
import { limitView } from '../../../../server/src/core/markov/limit-view';
import { isRightLinear, rightLinearParts } from '../../../../server/src/core/models/automaton/right-linear-model';
import { seededRandom } from '../../../../server/src/core/util/random';
import { assertNear, assertProbability } from '../../../support/assertions';
import { CRANES, modelOf, QUIET } from '../../../support/texts';
import { FOUR, learn, listener, score, SMOOTHINGS, split } from './support';

const grammarOf = (text) => readGrammar(text.split('\n'));
const partsOf = (text) => rightLinearParts(grammarOf(text));
const probabilityOf = (log10) => (log10 === null ? 0 : 10 ** log10);
const sum = (values) => values.reduce((total, value) => total + value, 0);

const wordsOf = (...words) =>
  fc.array(fc.constantFrom(...words), { minLength: 1, maxLength: 5 }).map((own) => own.join(' '));
const sentence = wordsOf('a', "b'", '#', '|', 'new york');
const corpus = fc.array(sentence, { minLength: 1, maxLength: 15 });
const alphas = fc.constantFrom(0, 0.05, 10);

/** Sums over the paths of OpenFst text in which no `<eps>` arcs form a cycle. */
function fstProbability(text, words) {
  const rows = text
    .trimEnd()
    .split('\n')
    .map((line) => line.split('\t'));
  const known = new Map();
  const from = (state, at) => {
    const key = `${state} ${at}`;
    const rest = ([, to, label, , weight], isFinal) => {
      if (isFinal) return at === words.length ? Math.exp(-to) : 0;
      if (label === '<eps>') return Math.exp(-weight) * from(to, at);
      return label === words[at] ? Math.exp(-weight) * from(to, at + 1) : 0;
    };
    if (!known.has(key))
      known.set(key, sum(rows.filter(([own]) => own === state).map((row) => rest(row, row.length === 2))));
    return known.get(key);
  };
  return from(rows[0][0], 0);
}

describe('exporting a learned automaton', () => {
  it('writes a right-linear grammar without problems, which scores as the unsmoothed automaton', () => {
    fc.assert(
      fc.property(
        corpus,
        alphas,
        fc.constantFrom(undefined, 'CITY: a, new york, e'),
        sentence,
        (own, alpha, classes, other) => {
          const model = learn(own, { alpha, classes, smoothing: 'none' });
          const text = model.texts.pcfg(assert.fail);
          assert.deepEqual(checkGrammar(grammarOf(text), 0), []);
          assert.ok(isRightLinear(grammarOf(text)));
          const parser = modelOf('a.pcfg', text);
          for (const words of [own[0], other])
            assertProbability(score(parser, words), probabilityOf(score(model, words)), 1e-7);
        },
      ),
      { numRuns: 60 },
    );
  });

  for (const smoothing of SMOOTHINGS) {
    it(`writes OpenFst text whose paths sum to the score under ${smoothing}`, () => {
      fc.assert(
        fc.property(corpus, alphas, sentence, (own, alpha, other) => {
          const model = learn(own, { alpha, smoothing, classes: 'CITY: a, new york, e' });
          const text = model.texts.fst(assert.fail);
          for (const words of [own[0], other]) {
            const { log10, unknown } = model.score({ words: split(words) });
            const labels = split(words).map((word) => (unknown.includes(word) ? '<unk>' : word));
            assertProbability(log10, fstProbability(text, labels), 1e-6);
          }
        }),
        { numRuns: 40 },
      );
    });
  }

  it('warns of what a format cannot hold', () => {
    const { warn, warnings } = listener();
    const model = learn(['<eps> kansas city'], { classes: 'CITY: kansas, kansas city' });
    for (const write of Object.values(model.texts)) write(warn);
    const expected = [
      /grammar .* without its per-word/,
      /in parts/,
      /drawing .* without/,
      /members/,
      /in parts/,
      /“_<eps>”/,
    ];
    assert.equal(warnings.length, expected.length);
    expected.forEach((pattern, at) => assert.match(warnings[at], pattern));
  });

  it('samples its own sentences at their frequencies', () => {
    const [model, random] = [learn(FOUR, { alpha: 0 }), seededRandom(1)];
    const drawn = Array.from({ length: 4000 }, () => model.sample({ random }).words.join(' '));
    assert.deepEqual(new Set(drawn), new Set(FOUR));
    assertNear(drawn.filter((own) => own === 'a b').length / 4000, 0.5, 0.03);
    assert.deepEqual(learn(['a b c']).sample({ random, length: 2 }), { words: ['a', 'b'], isCut: true });
    assert.equal(learn(['a b c']).sample({ random, length: 3 }).isCut, false);
  });
});

describe('a hand-written right-linear grammar', () => {
  const AMBIGUOUS = `S -> 'a' 'b' T [0.3] | 'a' T [0.3] | T [0.2] | 'a' 'b' [0.1] | [0.1]
T -> 'b' T [0.4] | S [0.3] | U [0.1] | 'a' [0.2]
U -> U [0.5] | [0.5]`;

  it('is told from other grammars', () => {
    assert.deepEqual(
      [CRANES, "S -> S 'a' | 'a'", AMBIGUOUS].map((text) => isRightLinear(grammarOf(text))),
      [false, false, true],
    );
    assert.equal(partsOf(CRANES), undefined);
  });

  it('scores as the parser does, over cycles of rules that read nothing', () => {
    const [parts, parser] = [partsOf(AMBIGUOUS), modelOf('g.pcfg', AMBIGUOUS)];
    fc.assert(
      fc.property(wordsOf('a', 'b'), (text) => {
        const { path } = parts.draw(split(text));
        assertNear(sum(parts.wordTerms(split(text)).log10s), score(parser, text));
        assertNear(path.log10, parser.decode({ words: split(text) }, { maxWords: 9 }).details().log10);
        assert.equal(path.steps.length, split(text).length);
      }),
    );
  });

  it('is followed as far as it goes', () => {
    const parts = partsOf("S -> 'a' 'b' [1.0]");
    const view = parts.draw(['a', 'z', 'b']);
    assert.deepEqual(
      view.states.map(({ name }) => name),
      ['S', 'end', 'S.1'],
    );
    assert.deepEqual([view.path.steps.length, view.path.log10], [1, null]);
    assert.equal(automatonLines(view)[0], 'No path reads “z” there.');
    assert.deepEqual(parts.wordTerms(['a', 'z', 'b']).isUnknown, [false, true, false]);
  });

  it('is written as OpenFst text with its start first', () => {
    assert.equal(
      partsOf("%start S\nT -> [1.0]\nS -> 'a' T [0.5] | T [0.5]")
        .texts.fst(QUIET.warn)
        .replace(/\d\t\d\t/g, ''),
      'a\ta\t0.693147181\n<eps>\t<eps>\t0.693147181\n' +
        `${grammarOf('%start S\nT -> [1.0]\nS -> T').symbols.indexOf('T')}\t0\n`,
    );
  });

  it('gives two words two OpenFst labels, even where one must be respelt as the other', () => {
    const text = partsOf("S -> 'new york' [0.5] | 'new_york' [0.5]").texts.fst(QUIET.warn);
    assert.deepEqual(new Set(text.match(/new\S+/g)), new Set(['new_york', 'new_york_']));
  });

  it('ends a sample that would never end, and names a cycle that traps a sentence', () => {
    const random = seededRandom(1);
    assert.equal(partsOf("S -> 'a' S [1.0]").sample({ random }).words.length, 1000);
    assert.deepEqual(partsOf("S -> S [1.0] | 'a' [0.0]").sample({ random }), { words: [], isCut: true });
    assert.throws(() => partsOf("S -> S [1.0] | 'a' [0.5]").draw(['a']), /rules of S that read no word/);
  });
});

describe('the view of an automaton', () => {
  const HMM = {
    states: [
      { name: 'h"ot', start: 0.8, stop: 0.1, emissions: [{ word: 'a\\&lt;', probability: 0.5 }], omittedEmissions: 2 },
      { name: 'cold', start: 0.2, stop: 0 },
    ],
    arcs: [{ from: 0, to: 1, probability: 0.9 }],
    omitted: { states: 0, arcs: 0 },
  };

  it('is cut down around its path, with a way into every state', () => {
    const sentences = Array.from({ length: 300 }, (_, at) => `w${at % 90} v${at} end`);
    const whole = learn([...sentences, ...Array(50).fill('busy road')], { alpha: 0 }).draw(
      ['w89', 'v269', 'end'],
      true,
    );
    const view = limitView(whole);
    const trace = ({ path, states, arcs }) => path.steps.map(({ state, arc }) => [states[state].name, arcs[arc].word]);
    assert.deepEqual([view.states.length, view.omitted.states], [60, whole.states.length - 60]);
    assert.equal(view.arcs.length + view.omitted.arcs, whole.arcs.length);
    assert.deepEqual(trace(view), trace(whole));
    assert.equal(new Set(view.arcs.map(({ to }) => to)).size, 59);
    assert.ok(view.arcs.some(({ word }) => word === 'road'));
    assert.equal(learn(sentences, { alpha: 100 }).draw().arcs.length, 200);
  });

  it('is written in DOT, with emissions, several starts and one edge for parallel arcs', () => {
    const dot = writeDot(HMM);
    assert.ok(dot.includes(String.raw`0 [label="h\"ot\na\\&amp;lt; 0.5\n… 2 more\nstop 0.1", shape=box`), dot);
    assert.ok(dot.includes('start1 -> 1 [label="0.2"];') && dot.includes('0 -> 1 [label="0.9"];'), dot);
    assert.match(writeDot(learn(['a', 'b', 'b']).draw(['a'])), /0 -> 1 \[label="b 0.667\\na 0.333", color/);
  });

  it('is printed as a table of its path, or else of its arcs', () => {
    const lines = (view) => automatonLines(view).map((line) => line.trim().replace(/ +/g, ' '));
    assert.deepEqual(lines(learn(FOUR, { alpha: 0, smoothing: 'epsilon' }).draw(['a', 'a'])).slice(3, 5), [
      'a q1 0.7498 from q0',
      'a q1 0.0001 a jump, by smoothing',
    ]);
    assert.deepEqual(lines(HMM).slice(-3), ['→ cold 0.9', 'stop 0.1', 'cold start 0.2']);
  });
});
