import assert from 'node:assert/strict';
import fc from 'fast-check';
import { seededRandom } from '../../../../server/src/core/util/random';
import { assertNear, assertProbability } from '../../../support/assertions';
import { FOUR, learn, listener, score } from './support';

const sentence = fc.array(fc.constantFrom('a', 'b', 'c'), { minLength: 1, maxLength: 6 }).map((own) => own.join(' '));
const corpus = fc.array(sentence, { minLength: 1, maxLength: 25 });
const stateCount = (model) => model.learned.counts.stops.length;

describe('learning an automaton', () => {
  it('gives exactly the prefix tree at α = 0', () => {
    const tree = learn(FOUR, { alpha: 0, smoothing: 'none' });
    assert.equal(stateCount(tree), 5);
    for (const [text, probability] of Object.entries({ 'a b': 0.5, 'a c': 0.25, b: 0.25, a: 0, 'b b': 0 }))
      assertProbability(score(tree, text), probability);

    fc.assert(
      fc.property(corpus, (sentences) => {
        const model = learn(sentences, { alpha: 0, smoothing: 'none' });
        const prefixes = sentences.flatMap((text) => text.split(' ').map((_, end) => text.slice(0, 2 * end + 1)));
        assert.equal(stateCount(model), new Set(prefixes).size + 1);
        for (const text of sentences)
          assertProbability(score(model, text), sentences.filter((own) => own === text).length / sentences.length);
      }),
    );
  });

  it('merges just when the divergence for each state removed is under α', () => {
    // “a” folds into one state: P falls from 1 to 1/4, and one state goes.
    const threshold = 2 * Math.LN2;
    assert.equal(stateCount(learn(['a'], { alpha: threshold - 1e-9 })), 2);
    assert.equal(stateCount(learn(['a'], { alpha: threshold + 1e-9 })), 1);
    // “a a” folds into one state: P falls from 1 to 4/27, and two states go.
    assert.equal(stateCount(learn(['a a', 'a a'], { alpha: Math.log(27 / 4) / 2 - 1e-9 })), 3);
    assert.equal(stateCount(learn(['a a', 'a a'], { alpha: Math.log(27 / 4) / 2 + 1e-9 })), 1);
  });

  it('still accepts its sample, within the divergence that α allows, whatever the order of the sentences', () => {
    fc.assert(
      fc.property(corpus, fc.constantFrom(1e-6, 0.02, 0.1, 0.5), (sentences, alpha) => {
        const [tree, merged] = [0, alpha].map((own) => learn(sentences, { alpha: own, smoothing: 'none' }));
        const lost = sentences.reduce((sum, text) => sum + score(tree, text) - (score(merged, text) ?? -Infinity), 0);
        const divergence = (lost * Math.LN10) / sentences.length;
        assert.ok(divergence <= alpha * (stateCount(tree) - stateCount(merged)) + 1e-9);
        assert.deepEqual(learn(sentences.toReversed(), { alpha, smoothing: 'none' }).saved(), merged.saved());
      }),
    );
  });

  it('recovers a small automaton from its own samples', () => {
    const source = {
      start: { the: ['noun', 0.7], owls: ['verb', 0.3] },
      noun: { old: ['noun', 0.3], owls: ['verb', 0.4], frogs: ['verb', 0.3] },
      verb: { hoot: ['end', 0.5], wade: ['end', 0.5] },
      end: { and: ['start', 0.2] },
    };
    const draw = (random) => {
      const words = [];
      for (let state = 'start'; ;) {
        let rest = random();
        const word = Object.keys(source[state]).find((own) => (rest -= source[state][own][1]) < 0);
        if (!word) return words.join(' ');
        words.push(word);
        state = source[state][word][0];
      }
    };
    fc.assert(
      fc.property(fc.integer(), (seed) => {
        const random = seededRandom(seed);
        const sample = Array.from({ length: 3000 }, () => draw(random));
        const { states, arcs } = learn(sample, { alpha: 0.002 }).draw();
        assert.deepEqual([states.length, arcs.length], [4, 8]);
        const names = ['start'];
        for (const { from, to, word, probability } of arcs) {
          const [target, expected] = source[names[from]][word];
          assert.equal((names[to] ??= target), target);
          assertNear(probability, expected, 0.05);
        }
      }),
      { numRuns: 15, seed: 1 },
    );
  });

  it('reports rising progress, and stops when the monitor throws', () => {
    const random = seededRandom(1);
    const word = () => `w${Math.floor(random() ** 3 * 300)}`;
    const sentences = Array.from({ length: 1500 }, () => Array.from({ length: 6 }, word).join(' '));
    const fractions = [];
    const report = ({ fraction }) => fraction !== undefined && fractions.push(fraction);
    learn(sentences, { alpha: 0.001 }, { ...listener(), report });
    assert.ok(fractions.length > 3 && fractions.at(-1) > 0.5 && fractions.at(-1) <= 1);
    assert.deepEqual(
      fractions,
      fractions.toSorted((a, b) => a - b),
    );
    const cancel = ({ fraction }) => assert.ok(!(fraction > 0.3), 'cancelled');
    assert.throws(() => learn(sentences, { alpha: 0.001 }, { ...listener(), report: cancel }), /cancelled/);
  });

  it('takes a very long sentence, and words in any script and normal form', () => {
    const long = 'a b '.repeat(20_000);
    assertProbability(score(learn([long], { alpha: 0, smoothing: 'none' }), long), 1);
    assert.ok(score(learn([long], { alpha: 0.01 }), long) < 0);
    const model = learn(['cafe\u0301 猫 __proto__'], { alpha: 0, smoothing: 'none' });
    assertProbability(score(model, 'caf\u00e9 猫 __proto__'), 1);
    assert.deepEqual(new Set(model.vocabulary()), new Set(['caf\u00e9', '猫', '__proto__']));
  });

  it('refuses what it cannot use, and says what it ignores or would change', () => {
    assert.throws(() => learn([]), /no sentence to train on/);
    assert.throws(() => learn(FOUR, { smoothing: 'katz' }), /one of per-word, .*not katz/);
    assert.throws(() => learn(FOUR, { smoothing: 'unigram', lambda: 2 }), /--lambda is from 0 to 1/);
    const monitor = listener();
    learn(Array(50).fill('a'), { epsilon: 0.1 }, monitor);
    assert.match(
      monitor.warnings.join('\n'),
      /^--epsilon has no effect.*\n.*too little in 50 sentences; try α = 0.05.$/,
    );
  });
});
