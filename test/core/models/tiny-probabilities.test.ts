import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readGrammar } from '../../../server/src/core/formats/grammar/written-grammar';
import { splitLines } from '../../../server/src/core/formats/lines';
import { parsableForm, readMarkov } from '../../../server/src/core/formats/markov/read-markov';
import { insideOutsideStep, rescaled } from '../../../server/src/core/grammar/reestimate';
import { baumWelchStep } from '../../../server/src/core/markov/baum-welch';
import { normalised } from '../../../server/src/core/markov/markov-model';
import { countsOfStates } from '../../../server/src/core/models/automaton/counts';
import { Forward } from '../../../server/src/core/models/automaton/forward';
import { termsInLogs } from '../../../server/src/core/models/automaton/log-forward';
import { rareLandings, smooth } from '../../../server/src/core/models/automaton/smoothing';
import { convert } from '../../../server/src/core/operations/convert';
import { sourceOfText } from '../../../server/src/core/sources/source';
import { complete } from '../../../server/src/core/util/steps';
import { sum } from '../../../server/src/core/util/sum';
import { assertNear } from '../../support/assertions';
import { codesOf } from '../../support/problems';
import { decode, modelOf, RUN } from '../../support/texts';

const lnOf = (model, sentence: string) => model.score({ words: sentence.split(' ') }, RUN).log10 * Math.LN10;
const converted = (text: string, to: 'cnf' | 'pcfg') =>
  [...convert(sourceOfText('g.pcfg', text), to, () => {})].join('\n');
const markovOf = (text: string) => {
  const { lines, format } = sourceOfText('m.hmm', text);
  return readGrammar(lines, 'layout' in format ? format.layout : undefined);
};

describe('a path that falls far behind', () => {
  const TWO_WAYS =
    "start -> A [0.5] | B [0.5]\nA -> A [1.0]\nB -> B [1.0]\nA emits 'x' [0.001] | 'z' [0.999]\nB emits 'x' [0.5] | 'y' [0.5]\n";
  const late = `${'x '.repeat(150)}z`;

  it('still counts in the score and the posteriors', () => {
    const model = modelOf('m.hmm', TWO_WAYS);
    assertNear(lnOf(model, late), Math.log(0.5 * 0.999) + 150 * Math.log(0.001));
    assertNear(model.explain({ words: late.split(' ') }, RUN).columns[100].cells[0].posterior, 1);
  });

  it('still counts in Baum-Welch', () => {
    const { model } = readMarkov(markovOf(TWO_WAYS));
    const ids = late.split(' ').map((word) => model.words.indexOf(word));
    const { impossible, next } = complete(baumWelchStep(model, [ids]));
    assert.deepEqual(impossible, []);
    assertNear(next.emission[0], 150 / 151);
    assert.deepEqual([...next.transitions[2]], [1, 0, 0]);
  });

  it('is not spoilt by a far likelier state that no path reaches', () => {
    const { model } = readMarkov(markovOf(TWO_WAYS.replace('A [0.5] | B [0.5]', 'A [1]')));
    const { next } = complete(baumWelchStep(model, [Array<number>(200).fill(0)]));
    assert.deepEqual([...next.transitions[0]], [1, 0, 0]);
    assert.deepEqual([...next.emission], [1, 0.5, 0, 0.5]);
  });

  it('still counts where it overtakes a path that stays possible', () => {
    const text =
      'start -> A [0.5] | B [0.5]\nA -> A [1]\nB -> B [1]\nA emits x [1e-5] | y [0.99999]\nB emits x [0.99999] | y [1e-5]';
    const { model } = readMarkov(markovOf(text));
    const ids = [...Array<number>(80).fill(0), ...Array<number>(100).fill(1)];
    const expected = Math.log(0.5) + 80 * Math.log(1e-5) + 100 * Math.log(0.99999);
    assertNear(complete(baumWelchStep(model, [ids])).logLikelihood, expected);
    assertNear(lnOf(modelOf('m.hmm', text), ids.map((id) => 'xy'[id]).join(' ')), expected);
  });

  it('still counts in a smoothed automaton', () => {
    // The symbols are s, x, y and z. After s, only a jump reaches state 2, which state 1 may not jump to, nor to state 3.
    const automaton = countsOfStates([
      { stops: 0, arcs: [[0, 1, 10]] },
      {
        stops: 1,
        arcs: [
          [1, 1, 10000],
          [2, 2, 2],
          [4, 3, 2],
        ],
      },
      {
        stops: 1000,
        arcs: [
          [0, 2, 1],
          [1, 2, 1],
          [3, 3, 1],
        ],
      },
      { stops: 3, arcs: [[5, 1, 1]] },
    ]);
    const smoothed = smooth(automaton, 6, { name: 'absolute', amount: 0.5 });
    const forward = new Forward(automaton, smoothed, 6);
    const exact = (symbols: number[]) => termsInLogs(automaton, smoothed, symbols, () => rareLandings(automaton, 6, 1));
    const sentence = (length: number) => [0, ...Array<number>(length).fill(1), 3];
    assertNear(sum(exact(sentence(5))), sum(forward.terms(sentence(5))));
    const [short, longer, long] = [5, 6, 305].map((length) => sum(forward.terms(sentence(length))));
    assertNear(long, short + 300 * (longer - short), 1e-6);
  });
});

describe('probabilities below the range of a double', () => {
  it('are read from logarithms, exponents and weights', () => {
    for (const [text, expected] of [
      ["S -> 'a' S [-800] | 'b' [-0.693147] | 'c' [-0.693147]", -800.693147],
      ["S -> 'a' S [2.5e-400] | 'b' [1]", Math.log(2.5) - 400 * Math.LN10],
      ["%weights\nS -> 'a' S [1e-200] | 'b' [1e200]", -400 * Math.LN10],
      ["S -> 'a' S [-800] | 'a' S [-800] | 'b' [0]", -800 + Math.LN2],
    ] as const) {
      const model = modelOf('g.pcfg', text);
      assertNear(decode(model, 'a b').log10 * Math.LN10, expected);
      assertNear(sum(model.wordTerms(['a', 'b']).log10s) * Math.LN10, expected);
      assertNear(lnOf(modelOf('g.pcfg', converted(text, 'pcfg')), 'a b'), expected, 1e-8);
      assert.ok(!codesOf('g.pcfg', text).includes('1 sum-not-one'));
    }
  });

  it('keep their order in a Markov model', () => {
    const model = modelOf(
      'm.hmm',
      'start -> a [-900] | b [-800] | c [0]\na -> stop [0]\nb -> stop [0]\nc -> stop [0]\na emits x [0]\nb emits x [-50] | y [0]\nc emits x [-1000] | y [0]',
    );
    assert.deepEqual(decode(model, 'x').tags, ['b']);
    assertNear(lnOf(model, 'x'), -850);
  });

  it('pass through a cycle of unary rules', () => {
    const model = modelOf('g.pcfg', "S -> A [1e-200] | 's' [1]\nA -> B [1e-200] | 'a' [1]\nB -> S [0.5] | 'b' [0.5]");
    const expected = Math.log(0.5) - 400 * Math.LN10;
    assertNear(lnOf(model, 'b'), expected);
    assertNear(sum(model.wordTerms(['b']).log10s) * Math.LN10, expected);
    for (const { posterior } of model.explain({ words: ['b'] }, RUN).cells[0].entries) assertNear(posterior, 1);
  });

  it('are kept by the normal form', () => {
    const tiny = fc.constantFrom('1e-200', '3e-310', '1e-700', '0.01');
    const sentence = fc.array(fc.constantFrom('a', 'b'), { minLength: 1, maxLength: 4 });
    fc.assert(
      fc.property(fc.array(tiny, { minLength: 4, maxLength: 4 }), sentence, ([p, q, r, s], words) => {
        const text = `S -> A A A [0.5] | B [${p}]\nA -> [0.5] | 'a' [${q}] | A B [${r}]\nB -> 'b' [${s}] | S [${p}]`;
        const [before, after] = [text, converted(text, 'cnf')].map((own) =>
          lnOf(modelOf('g.pcfg', own), words.join(' ')),
        );
        assert.ok(before < 0);
        assertNear(after, before, 1e-6);
      }),
      { seed: 13 },
    );
  });

  it('are refused, and not written as 0, where no exponent can hold them', () =>
    assert.throws(() => converted("S -> 'a' [0] | 'b' [-80000]", 'cnf'), /below the 1e-9999 that can be written/));

  it('give Baum-Welch the steps that inside-outside takes', () => {
    const log = fc.constantFrom(-0.1, -2, -100, -300, -500, -800, -1500);
    const words = fc.array(fc.constantFrom('x', 'y'), { minLength: 1, maxLength: 12, size: 'max' });
    fc.assert(
      fc.property(fc.array(log, { minLength: 6, maxLength: 6 }), words, ([p, q, r, s, t, u], sentence) => {
        const written = markovOf(
          `start -> a [0] | b [${p}]\na -> a [0] | b [${q}]\nb -> a [${r}] | b [0] | stop [${u}]\na emits x [0] | y [${s}]\nb emits x [${t}] | y [0]`,
        );
        const { model } = readMarkov(written);
        const hmm = complete(baumWelchStep(normalised(model), [sentence.map((word) => model.words.indexOf(word))]));
        const grammar = complete(insideOutsideStep(rescaled(parsableForm(written)), [sentence]));
        assertNear(hmm.logLikelihood, grammar.logLikelihood, 1e-8);
        // The rules of start, and those of b, which every path visits.
        const ofHmm = [...hmm.next.transitions[2].subarray(0, 2), ...hmm.next.transitions[1]];
        [0, 1, 4, 5, 6].forEach((rule, at) => assertNear(ofHmm[at], grammar.next.rules[rule].probability, 1e-8));
      }),
      { seed: 13, numRuns: 1000 },
    );
  });

  it('are 0 only where the file says 0', () => {
    const { rules } = readGrammar(splitLines("S -> 'a' [0e-400] | 'b' [1e-400] | 'c' [1]"));
    assert.deepEqual(
      rules.map(({ probability }) => probability > 0),
      [false, true, true],
    );
  });
});
