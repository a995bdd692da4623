import assert from 'node:assert/strict';
import fc from 'fast-check';
import {
  goodTuringDiscount,
  katzDiscount,
  kneserNeyDiscount,
} from '../../../../server/src/core/estimation/smoothing/discounts';
import { countTags } from '../../../../server/src/core/models/hmm/tag-counter';
import { CountedTransitions } from '../../../../server/src/core/models/hmm/transitions';
import { SMOOTHINGS } from '../../../../server/src/protocol/training';
import { assertNear } from '../../../support/assertions';
import { decode, FERME, modelOf, RUN } from '../../../support/texts';
import { chance, listener, lm, TEA, trainOn, zipfSentences } from './support';

const sum = (values) => values.reduce((a, b) => a + b, 0);
const sentencesOver = (...words) =>
  fc.array(fc.array(fc.constantFrom(...words), { minLength: 1, maxLength: 8 }), { minLength: 1, maxLength: 40 });

function assertDistribution(chances, isPositive) {
  assertNear(sum(chances), 1);
  assert.ok(chances.every((p) => (isPositive ? p > 0 : p >= 0)));
}

function chancesAfter(model, history) {
  const next = [...model.vocabulary(), 'never-seen'].map((word) => [...history, word]);
  const terms = next.map((words) => model.wordTerms(words).log10s[history.length]);
  return [...terms, model.wordTerms(history).log10s[history.length]].map((log10) => 10 ** log10);
}

describe('every smoothing', () => {
  for (const smoothing of SMOOTHINGS) {
    const isPositive = smoothing !== 'none';

    it(`${smoothing}: sums to 1 over words, after seen and unseen histories`, () => {
      const history = fc.array(fc.constantFrom('a', 'b', 'c', 'd', 'z'), { maxLength: 6 });
      fc.assert(
        fc.property(
          sentencesOver('a', 'b', 'c', '<unk>'),
          fc.integer({ min: 1, max: 6 }),
          history,
          (all, order, other) => {
            const model = trainOn(all, { order, smoothing });
            for (const words of [[], all[0], all[0].slice(0, -1), other])
              assertDistribution(chancesAfter(model, words), isPositive);
          },
        ),
        { seed: 5 },
      );
    });

    it(`${smoothing}: sums to 1 where it estimates all its parameters`, () => {
      const [sentences, monitor] = [zipfSentences(1500, 1), listener()];
      const model = trainOn(sentences, { smoothing }, monitor);
      assert.deepEqual(monitor.warnings, []);
      for (const words of [...sentences.slice(0, 5), ...zipfSentences(5, 2)])
        for (const length of [0, 1, 3]) assertDistribution(chancesAfter(model, words.slice(0, length)), isPositive);
    });

    it(`${smoothing}: sums to 1 over tags, and gives nothing to a tag without counts`, () => {
      fc.assert(
        fc.property(sentencesOver('A', 'B', 'C', 'D'), fc.constantFrom(2, 3), (sentences, order) => {
          const { lexicon, trigrams } = countTags(sentences.map((tags) => ({ words: tags, tags })));
          const unused = lexicon.tags.size;
          const transitions = new CountedTransitions(trigrams, unused + 1, order, smoothing);
          for (let older = 0; older <= unused + 1; older++) {
            for (let previous = 0; previous <= unused + 1; previous++) {
              const row = [...transitions.row(older, previous)].map(Math.exp);
              assert.deepEqual(row.splice(unused, 1), [0]);
              if (isPositive || sum(row) > 0) assertDistribution(row, isPositive);
            }
          }
        }),
        { seed: 5 },
      );
    });

    if (!isPositive) continue;

    it(`${smoothing}: learns from one repeated sentence, and tags`, () => {
      const model = lm('tea is hot\n'.repeat(3), { smoothing });
      const [seen, odd] = ['tea is hot', 'hot plums is tea'].map((text) =>
        model.score({ words: text.split(' ') }, RUN),
      );
      assert.ok(odd.log10 !== null && odd.log10 < seen.log10 && seen.log10 < 0);
      assert.deepEqual(decode(modelOf('c.pos', FERME, 'tag', { smoothing }), 'la ferme').tags, ['D', 'N']);
    });
  }
});

describe('worked smoothings', () => {
  // 16 events and 6 kinds of them, with <unk> 7 outcomes. “is” is followed by hot twice, sweet once and tea once.
  const bigram = (smoothing, more = {}) => lm(TEA, { order: 2, smoothing, ...more });

  it('none is the relative frequency', () => {
    assertNear(chance(bigram('none'), 'is hot'), 2 / 4);
    assert.equal(chance(bigram('none'), 'is soup'), 0);
  });

  it('add-lambda with λ = 1 is Laplace’s rule', () => {
    const model = lm(TEA, { smoothing: 'add-lambda', lambda: 1 });
    assertNear(chance(model, 'tea'), (2 + 1) / (4 + 7));
    assertNear(chance(model, 'tea is hot'), (1 + 1) / (2 + 7));
    assertNear(chance(model, 'tea is soup'), 1 / (2 + 7));
    assertNear(chance(model, 'hot hot is'), 1 / 7);
  });

  it('witten-bell reserves a count for each distinct successor', () => {
    assertNear(chance(bigram('witten-bell'), 'is hot'), (2 + (3 * (3 + 6 / 7)) / (16 + 6)) / (4 + 3));
  });

  it('one-count reserves one more than the singletons', () => {
    assertNear(chance(bigram('one-count'), 'is hot'), (2 + (3 * (3 + 3 / 7)) / (16 + 3)) / (4 + 3));
  });

  it('absolute takes the discount that it is given', () => {
    const unigram = (3 - 0.5 + (6 * 0.5) / 7) / 16;
    assertNear(chance(bigram('absolute', { discount: 0.5 }), 'is hot'), (2 - 0.5 + 3 * 0.5 * unigram) / 4);
  });

  it('kneser-ney counts the distinct words before a word', () => {
    // “b” follows two words, and “a”, “c” and the end one each. The discounts are the fixed 0.5, 1 and 1.5.
    const model = lm('a b\na b\nc b\nc b', { order: 2 });
    assertNear(chance(model, 'a b'), (2 - 1 + 1 * ((2 - 1 + 2.5 / 5) / 5)) / 2);
  });

  it('katz shares what it saves among the unseen words alone', () => {
    const [model, lower] = [bigram('katz'), lm(TEA, { order: 1, smoothing: 'katz' })];
    const seen = sum(['hot', 'sweet', 'tea'].map((word) => chance(lower, word)));
    // With n₁ = 7, n₂ = 3 and n₃ = 1, a count of 1 keeps 3/4 and a count of 2 keeps 1/8.
    assertNear(chance(model, 'is hot'), 2 / 8 / 4);
    assertNear(chance(model, 'is soup'), ((2.25 / 4) * chance(lower, 'soup')) / (1 - seen));
  });

  it('jelinek-mercer trusts a history as far as it predicts held-out words', () => {
    const regular = lm('a b\nc d\n'.repeat(20), { order: 2, smoothing: 'jelinek-mercer' });
    assert.ok(chance(regular, 'a b') > 0.99);
    const scattered = Array.from({ length: 40 }, (_, at) => `a w${at}\nw${at} w${at}\n`).join('');
    const model = lm(scattered, { order: 2, smoothing: 'jelinek-mercer' });
    assert.ok(chance(model, 'a a') / chance(model, 'plums a') > 0.9);
  });

  const n = new Map([1000, 300, 140, 80, 50, 35].map((number, at) => [at + 1, number]));

  it('discounts follow from the counts of counts', () => {
    assertNear(kneserNeyDiscount(n)(1), 1 - (2 * 0.625 * 300) / 1000);
    assertNear(kneserNeyDiscount(n)(9), 3 - (4 * 0.625 * 80) / 140);
    assertNear(katzDiscount(n)(1), 1 - (0.6 - 0.21) / (1 - 0.21));
    assert.equal(katzDiscount(n)(6), 0);
    const powerLaw = new Map([1, 2, 3, 4].map((r) => [r, 14_400 / r ** 2]));
    assertNear(goodTuringDiscount(powerLaw)(3), 3 - (4 * 900) / 1600);
  });
});

describe('smoothing options', () => {
  it('say where they fall back', () => {
    for (const smoothing of ['good-turing', 'katz', 'absolute', 'kneser-ney']) {
      const monitor = listener();
      lm('tea is hot\n'.repeat(3), { smoothing }, monitor);
      assert.match(monitor.warnings.join(), new RegExp(`^${smoothing}: the 1-grams, 2-grams, 3-grams .* falls back`));
    }
    assert.match(modelOf('c.pos', FERME, 'tag', { smoothing: 'katz' }).notes[0], /falls back/);
  });

  it('come from the settings unless they are given', () => {
    const defaults = { lm: { order: 2, smoothing: 'katz' } };
    assert.match(lm(TEA, { defaults }).summary, /^Bigram model: 12 tokens, 5 word forms, katz/);
    assert.match(lm(TEA, { defaults, order: 4 }).summary, /^4-gram/);
  });

  it('are refused where they do not apply', () => {
    assert.throws(() => lm(TEA, { smoothing: 'per-word' }), /no smoothing “per-word”/);
    assert.throws(() => lm(TEA, { lambda: 1 }), /only with --smoothing add-lambda/);
    assert.throws(() => lm(TEA, { order: 7 }), /from 1 to 6/);
  });
});
