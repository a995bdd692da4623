import assert from 'node:assert/strict';
import fc from 'fast-check';
import { baumWelchStep } from '../../../server/src/core/markov/baum-welch';
import { longRunShares } from '../../../server/src/core/markov/long-run';
import { HmmModel } from '../../../server/src/core/models/hmm/hmm-model';
import { randomModel } from '../../../server/src/core/models/hmm/starting-models';
import { Reestimation } from '../../../server/src/core/reestimation/reestimation';
import { samples } from '../../../server/src/core/reports/samples';
import { sourceOfText } from '../../../server/src/core/sources/source';
import { complete } from '../../../server/src/core/util/steps';
import { assertNear, assertProbability } from '../../support/assertions';
import { codesOf } from '../../support/problems';
import { decode, FERME, modelOf, QUIET, RUN, SKIES, SODAS } from '../../support/texts';

const hmm = (text) => modelOf('m.hmm', text);
const score = (model, sentence) => model.score({ words: sentence.split(' ') }, RUN).log10;

/** Every path with its probability, by brute force. */
function enumerate({ states, transitions, hasStop, emission }, words) {
  let paths = [{ states: [], probability: 1 }];
  for (const word of words) {
    paths = paths.flatMap((path) =>
      states.map((_, state) => ({
        states: [...path.states, state],
        probability:
          path.probability *
          transitions[path.states.at(-1) ?? states.length][state] *
          emission[word * states.length + state],
      })),
    );
  }
  return paths.map((path) => ({
    ...path,
    probability: path.probability * (hasStop ? transitions[path.states.at(-1)][states.length] : 1),
  }));
}

const WORDS = ['a', 'b', 'c'];
const anyModel = fc.tuple(fc.integer({ min: 1, max: 3 }), fc.nat(), fc.boolean()).map(([states, seed, hasStop]) => {
  const model = randomModel(states, WORDS, seed);
  const endless = model.transitions.map((row) => row.map((p, to) => (to === states ? 0 : p / (1 - row[states]))));
  return hasStop ? model : { ...model, hasStop, transitions: endless };
});
const anySentence = fc.array(fc.nat(2), { minLength: 1, maxLength: 5 });

describe('a hand-written Markov model', () => {
  it('scores a chain', () => {
    assertProbability(score(hmm(SKIES), 'sun sun sun rain rain sun cloud sun'), 1.536e-4);
  });

  it('gives the forward and Viterbi values of the textbooks', () => {
    assertProbability(score(hmm(SODAS), 'lem tea'), 0.084);
    const { tags, log10, totalLog10 } = decode(hmm(SODAS), 'lem tea cola');
    assert.deepEqual(tags, ['C', 'T', 'C']);
    assertProbability(log10, 0.0189);
    assertProbability(totalLog10, 0.0315);
  });

  it('gives the worked values of a three-state model', () => {
    const model = hmm(`start -> 1 [1]
      1 -> 1 [0.3] | 2 [0.2] | 3 [0.5]
      2 -> 1 [0.6] | 2 [0.1] | 3 [0.3]
      3 -> 1 [0.2] | 2 [0.4] | 3 [0.4]
      1 emits a [0.6] | b [0.2] | c [0.2]
      2 emits b [0.5] | c [0.5]
      3 emits a [0.3] | c [0.7]`);
    const { tags, log10, totalLog10 } = decode(model, 'b c b a');
    assert.deepEqual(tags, ['1', '3', '2', '1']);
    assertProbability(log10, 0.00504);
    assertProbability(totalLog10, 0.0092436);
  });

  it('agrees with enumeration on totals and on the k best paths', () => {
    fc.assert(
      fc.property(anyModel, anySentence, (markov, ids) => {
        const paths = enumerate(markov, ids).sort((a, b) => b.probability - a.probability);
        const [model, words] = [new HmmModel(markov), ids.map((id) => WORDS[id])];
        assertProbability(
          model.score({ words }).log10,
          paths.reduce((sum, { probability }) => sum + probability, 0),
        );
        const { ranked } = model.decode({ words }, { ...RUN, best: 7 });
        assert.equal(new Set(ranked.map(({ output }) => output)).size, Math.min(7, paths.length));
        ranked.forEach(({ log10 }, rank) => assertProbability(log10, paths[rank].probability));
      }),
      { seed: 3 },
    );
  });

  it('does not underflow, and says where every path ends', () => {
    assertNear(score(hmm(SKIES), Array(20_000).fill('sun').join(' ')), 19_999 * Math.log10(0.8), 1e-6);
    const problem = (text, sentence) => hmm(text).decode({ words: sentence.split(' ') }, RUN).problem;
    assert.equal(problem(SKIES, 'sun fog'), 'The chain has no state “fog”.');
    assert.equal(problem(SKIES, 'rain'), 'No path reaches word 1, “rain”.');
    assert.equal(problem('start -> a [1]\na -> b [1]\nb -> stop [1]', 'a'), 'No path stops after these words.');
  });

  it('has long-run shares, also where it is periodic, reducible or stops', () => {
    const check = (text, expected) =>
      longRunShares(hmm(text).markov).forEach((share, state) => assertNear(share, expected[state], 1e-6));
    check(SKIES, [2 / 11, 3 / 11, 6 / 11]);
    check('start -> a [1]\na -> b [1]\nb -> a [1]', [0.5, 0.5]);
    check('start -> a [1]\na -> b [0.3] | c [0.7]\nb -> b [1]\nc -> c [1]', [0, 0.3, 0.7]);
    check('start -> a [1]\na -> a [0.75] | b [0.25]\nb -> stop [1]', [0.8, 0.2]);
  });

  it('samples sequences as often as it scores them', () => {
    const model = hmm("start -> a [1]\na -> a [0.5] | stop [0.5]\na emits 'x' [0.8] | 'y' [0.2]");
    const drawn = [...samples(model, { count: 20_000, seed: 1 })].map(({ words }) => words.join(' '));
    for (const sentence of ['x', 'y', 'x y'])
      assertNear(drawn.filter((own) => own === sentence).length / drawn.length, 10 ** score(model, sentence), 0.01);
    assert.deepEqual(
      [...samples(hmm(SKIES), { count: 2, seed: 1, length: 7 })].map(({ words, isCut }) => [words.length, isCut]),
      [
        [7, false],
        [7, false],
      ],
    );
  });

  it('draws its arcs, and the way of a sentence as far as there is one', () => {
    const { states, arcs, path } = hmm(SODAS).draw(['lem', 'tea', 'milk']);
    assert.deepEqual(
      [states.map(({ name, line }) => [name, line]), arcs.length],
      [
        [
          ['C', 1],
          ['T', 2],
        ],
        4,
      ],
    );
    assert.deepEqual([path.steps.map(({ state }) => state), path.log10], [[0, 1], null]);
  });

  it('can be written from a tagger, whatever its tags are called', () => {
    const corpus = `${FERME}#/# '/'' stop/stop [/| ,/,\n`;
    const tagger = modelOf('c.pos', corpus, 'tag', { order: 2, smoothing: 'none' });
    const text = tagger.texts.hmm(() => {});
    assert.deepEqual(codesOf('m.hmm', text), []);
    for (const sentence of ['il la voit', "# ' stop [ ,"])
      assertNear(score(hmm(text), sentence), score(tagger, sentence));
    const smoothed = modelOf('c.pos', corpus, 'tag').texts.hmm(() => {});
    assert.deepEqual([codesOf('m.hmm', smoothed), decode(hmm(smoothed), 'il chante').unknown], [[], ['chante']]);
    assert.ok(score(hmm(smoothed), 'il chante') < 0);
  });
});

describe('Baum-Welch', () => {
  function reestimate(model, text, options) {
    const sources = model ? [sourceOfText(model.includes('->') ? 'm.hmm' : 'c.pos', model)] : [];
    const run = new Reestimation(sources, [sourceOfText('t.txt', text)], { tokenized: true, ...options }, QUIET);
    while (!run.isDone) run.advance();
    return run.result();
  }

  it('takes the textbook’s step, in the user’s own text', () => {
    const { text } = reestimate(`# mine\n${SODAS}`, 'lem tea cola', { iterations: 1 });
    assertProbability(score(hmm(text), 'lem tea cola'), 0.0869296257, 1e-5);
    assert.equal(text.replace(/\[.*?\]/g, ''), `# mine\n${SODAS}`.replace(/\[.*?\]/g, ''));
    assert.deepEqual(codesOf('m.hmm', text), []);
  });

  it('finds the expected counts of enumeration, and never lowers the likelihood', () => {
    fc.assert(
      fc.property(anyModel, fc.array(anySentence, { minLength: 1, maxLength: 4 }), (markov, sentences) => {
        const estimates = [];
        while (estimates.length < 8)
          estimates.push(complete(baumWelchStep(estimates.at(-1)?.next ?? markov, sentences)));
        estimates
          .slice(1)
          .forEach(({ logLikelihood }, at) => assert.ok(logLikelihood >= estimates[at].logLikelihood - 1e-9));

        const counts = [0, 0];
        for (const words of sentences) {
          const paths = enumerate(markov, words);
          const total = paths.reduce((sum, { probability }) => sum + probability, 0);
          for (const { states, probability } of paths) {
            states.forEach((state, at) => {
              if (state === 0 && (markov.hasStop || at + 1 < states.length))
                counts[Number(states[at + 1] !== 0)] += probability / total;
            });
          }
        }
        const expected = counts[0] + counts[1] > 0 ? counts[0] / (counts[0] + counts[1]) : markov.transitions[0][0];
        assertNear(estimates[1].model.transitions[0][0], expected);
      }),
      { seed: 5 },
    );
  });

  it('keeps an unused state’s rows, and leaves out impossible sentences', () => {
    const unused = "b -> a [1/3] | b [2/3]\nb emits 'z' [1]\n";
    const { text, figures, report } = reestimate(
      `start -> a [0.5] | b [0.5]\na -> a [1]\na emits 'x' [0.5] | 'y' [0.5]\n${unused}`,
      'x x x y\nx w',
      {},
    );
    assert.equal(text, `start -> a [1.0] | b [0.0]\na -> a [1]\na emits 'x' [0.75] | 'y' [0.25]\n${unused}`);
    assert.deepEqual([figures.sentences, figures.skipped], [1, 1]);
    assert.match(report.paragraphs.at(-1), /such as “x w”/);
    assert.throws(() => reestimate(SODAS, 'milk', {}), /every sentence probability zero.*No state emits “milk”/);
  });

  it('gives numbers to a model that has none', () => {
    assert.equal(
      reestimate('start -> a\na -> a | stop\n', 'a a a a', {}).text,
      'start -> a [1.0]\na -> a [0.75] | stop [0.25]\n',
    );
  });

  it('starts from a tagger, or from a seeded random model', () => {
    assert.deepEqual(decode(hmm(reestimate(FERME, 'il ferme\nla ferme\nil chante', {}).text), 'il chante').tags, [
      'CL',
      'V',
    ]);
    const induced = (seed) => reestimate(undefined, 'a b a b\nc b a d\na d c b c d', { states: 2, seed }).text;
    assert.deepEqual(
      [induced(1) === induced(1), induced(1) === induced(2), codesOf('m.hmm', induced(1))],
      [true, false, []],
    );
    assert.equal(new Set(decode(hmm(induced(1)), 'a b c d').tags.filter((_, at) => at % 2 === 0)).size, 1);
  });
});
