import assert from 'node:assert/strict';
import fc from 'fast-check';
import { findArc } from '../../../../server/src/core/models/automaton/counts';
import { mayJump } from '../../../../server/src/core/models/automaton/smoothing';
import { assertNear, assertProbability } from '../../../support/assertions';
import { evaluate, FOUR, learn, listener, score, SMOOTHINGS, split } from './support';

const words = fc.array(fc.constantFrom('a', 'b', 'c', 'd'), { minLength: 1, maxLength: 5 }).map((own) => own.join(' '));
const corpus = fc.array(words, { minLength: 1, maxLength: 20 });
const alphas = fc.constantFrom(0, 0.01, 0.1, 10);
const sum = (values) => values.reduce((total, value) => total + value, 0);
const tree = (options) => learn(FOUR, { alpha: 0, ...options });

/** The probability of each sequence of states, by enumeration. */
function pathProbabilities({ counts, smoothed, alphabet }, sentence) {
  let paths = [{ state: 0, probability: 1 }];
  for (const { symbol } of alphabet.tokens(split(sentence))) {
    const { states = [], weights = [] } = smoothed.landings[symbol] ?? {};
    paths = paths.flatMap(({ state, probability }) => {
      const arc = findArc(counts, state, symbol);
      const steps = new Map(arc < 0 ? [] : [[counts.targets[arc], smoothed.arcs[arc]]]);
      states.forEach((goal, at) => {
        if (mayJump(smoothed, state, goal))
          steps.set(goal, (steps.get(goal) ?? 0) + smoothed.jumps[state] * weights[at]);
      });
      return [...steps].map(([goal, step]) => ({ state: goal, probability: probability * step }));
    });
  }
  return paths.map(({ state, probability }) => probability * smoothed.stops[state]);
}

describe('smoothing an automaton', () => {
  for (const smoothing of SMOOTHINGS) {
    it(`${smoothing} sums to 1 after any history that it can reach`, () => {
      const classes = fc.constantFrom(undefined, 'X: a c e');
      fc.assert(
        fc.property(corpus, alphas, classes, words, fc.boolean(), (sentences, alpha, own, text, isStrange) => {
          const model = learn(sentences, { alpha, smoothing, classes: own });
          const history = [...(isStrange ? ['zebra'] : []), ...split(text)];
          for (let end = 0; end <= history.length; end++) {
            const after = (next) => 10 ** model.wordTerms([...history.slice(0, end), ...next]).log10s[end];
            assertNear(sum([...model.vocabulary(), 'zebra'].map((word) => after([word]))) + after([]), 1);
          }
        }),
        { numRuns: 60 },
      );
    });
  }

  it('scores by the sum over paths, and explains by the likeliest', () => {
    const smoothings = fc.constantFrom('none', 'epsilon', 'absolute', 'per-word');
    fc.assert(
      fc.property(corpus, alphas, smoothings, words, (sentences, alpha, smoothing, text) => {
        const model = learn(sentences, { alpha, smoothing });
        const short = text.slice(0, 5);
        const paths = pathProbabilities(model.learned, short);
        const { path } = model.draw(split(short));
        assertProbability(score(model, short), sum(paths));
        assertProbability(path.totalLog10, sum(paths));
        assertProbability(path.log10, Math.max(0, ...paths));
      }),
      { numRuns: 300 },
    );
  });

  it('gives each unseen successor ε, as published', () => {
    // Five states can be entered, with the final one. q0 and q1 have two successors, and the others one.
    const model = tree({ smoothing: 'epsilon', epsilon: 0.01 });
    assertProbability(score(model, 'a b'), 0.75 * 0.97 * ((2 / 3) * 0.97 + 0.01) * 0.96);
    assertProbability(score(model, 'c'), 0.01 * 0.96);
    assertProbability(score(model, 'a'), 0.75 * 0.97 * 0.01);
  });

  it('discounts each seen successor by d, as published', () => {
    // q1 to q4 and the final state are entered 3, 1, 2, 1 and 4 times. q0 leads to the first two.
    const model = tree({ smoothing: 'absolute' });
    assertProbability(score(model, 'c'), ((0.7 * 2) / 4) * (1 / 7) * 0.3);
    assertProbability(score(model, 'a'), (2.3 / 4) * ((0.7 * 2) / 3) * (4 / 8));
  });

  it('can leave a known word at zero as published, and never per word', () => {
    // “a” and “b” lead only to a state that already follows the state after “y”, by “a”.
    const sentences = ['x a', 'x b', 'y a'];
    for (const smoothing of ['epsilon', 'absolute']) assert.equal(score(learn(sentences, { smoothing }), 'y b'), null);
    fc.assert(fc.property(corpus, alphas, words, (own, alpha, text) => score(learn(own, { alpha }), text) !== null));
  });

  it('discounts per word towards all arcs and stops alike', () => {
    // Four arcs, three final states and the unknown word make eight. “c” leads to q4, which was left once.
    assertProbability(score(tree({}), 'c'), ((0.7 * 2) / 4) * (1 / 8) * (0.3 + 0.7 * (3 / 8)));
  });

  it('mixes whole sentences with a unigram model, however long', () => {
    // a, b, c, the end and the unknown word count 3, 3, 1, 4 and 1.
    const model = tree({ smoothing: 'unigram', lambda: 0.2 });
    assertProbability(score(model, 'a b'), 0.8 * 0.5 + 0.2 * (3 / 12) * (3 / 12) * (4 / 12));
    assertProbability(score(model, 'zebra'), 0.2 * (1 / 12) * (4 / 12));
    const long = 'a b '.repeat(1000);
    assert.ok(score(learn([long], { alpha: 0, smoothing: 'unigram' }), `${long} b`) < -600);
  });

  it('lowers an ε that would leave nothing for what was seen', () => {
    const monitor = listener();
    const model = learn(FOUR, { alpha: 0, smoothing: 'epsilon', epsilon: 0.5 }, monitor);
    assert.match(monitor.warnings[0], /too much .* 5 states, so it is 0.1/);
    assertProbability(score(model, 'c'), 0.1 * 0.6);
  });
});

describe('evaluating an automaton', () => {
  it('scores accepted and other sentences apart', () => {
    const model = tree({});
    const { figures, tables } = evaluate(model, ['a b', 'c', 'a zebra', 'b']);
    const { states, accepted, unknown, impossible, tokens } = figures;
    assert.deepEqual([states, accepted, unknown, impossible, tokens], [5, 50, 1, 0, 10]);
    assertNear(figures.perplexityAccepted, 10 ** (-(score(model, 'a b') + score(model, 'b')) / 5));
    const [first, , last] = model.wordTerms(['a', 'zebra']).log10s;
    assertNear(figures.perplexityOther, 10 ** (-(score(model, 'c') + first + last) / 4));
    assert.ok(figures.perplexity > figures.perplexityKnown);
    assert.deepEqual(
      tables[0].rows.map((row) => row[1]),
      [2, 1, 1, 4],
    );
  });

  it('counts the sentences of probability zero, and leaves them out of all but the plain perplexity', () => {
    const { figures, summary } = evaluate(tree({ smoothing: 'none' }), ['a b', 'c']);
    assert.deepEqual([figures.perplexity, figures.impossible], [Infinity, 1]);
    assertNear(figures.perplexityKnown, Math.cbrt(2));
    assert.match(summary, /infinite .* 1\.260 without 1 sentence of probability zero/);
    assert.match(evaluate(tree({ smoothing: 'none' }), ['c']).summary, /each has probability zero/);
  });
});
