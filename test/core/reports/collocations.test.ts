import assert from 'node:assert/strict';
import fc from 'fast-check';
import { associationScore, expectedCount, logPValue } from '../../../server/src/core/reports/collocations/association';
import { countPairs, countTriples } from '../../../server/src/core/reports/collocations/neighbours';
import { countOffsets } from '../../../server/src/core/reports/collocations/offsets';
import { logChiSquareTail, logStudentTail } from '../../../server/src/core/reports/collocations/tails';
import { TokenStream } from '../../../server/src/core/reports/collocations/token-stream';

const near = (actual, expected, tolerance) =>
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not ${expected}`);

const TESTS = ['t', 'chi-square', 'likelihood-ratio', 'pmi'] as const;

describe('the measures of association', () => {
  it('give the textbook’s figures', () => {
    near(associationScore('t', [186_419_524, 215_131, 268_089, 52_868]), 228.58, 0.01);
    const margins = [186_419_524, 211_876, 233_599, 335];
    near(expectedCount(margins), 265.5, 0.005);
    near(associationScore('t', margins), 3.797, 0.0005);
    // Its table for χ² adds up to 335 fewer pairs.
    near(associationScore('chi-square', margins.with(0, margins[0] - 335)), 18.2375, 0.0001);
    near(Math.exp(logPValue('chi-square', margins)), 1.95e-5, 1e-7);
  });

  it('sum over the cells of a table with empty ones', () => {
    // Two of eight pairs, whose words never part: the cells are 2, 0, 0 and 6.
    const [t, chiSquare, ratio, pmi] = TESTS.map((measure) => associationScore(measure, [8, 2, 2, 2]));
    assert.deepEqual([t, chiSquare, pmi], [1.5 / Math.SQRT2, 8, 2]);
    near(ratio, 2 * (2 * Math.log(4) + 6 * Math.log(4 / 3)), 1e-12);
  });

  it('test a triple against three independent words, with four degrees of freedom', () => {
    const margins = [8, 4, 4, 4, 4, 4, 4, 4];
    assert.deepEqual([expectedCount(margins), associationScore('chi-square', margins)], [1, 24]);
    near(logPValue('chi-square', margins), Math.log(13) - 12, 1e-12);
  });

  it('score a degenerate table 0, without a p-value', () => {
    for (const measure of TESTS)
      assert.deepEqual([associationScore(measure, [7, 7, 3, 3]), logPValue(measure, [7, 7, 3, 3])], [0, undefined]);
  });
});

describe('the tails of the distributions', () => {
  it('agree with the closed forms of Student’s', () => {
    for (const t of [-4, 0, 0.3, 1.5, 1.6, 40]) {
      near(logStudentTail(t, 1), Math.log(0.5 - Math.atan(t) / Math.PI), 1e-10);
      near(logStudentTail(t, 2), Math.log(0.5 - t / (2 * Math.sqrt(2 + t * t))), 1e-10);
    }
  });

  it('agree with printed tables', () => {
    near(Math.exp(logStudentTail(2.845, 20)), 0.005, 1e-5);
    near(Math.exp(logStudentTail(2.576, 2e8)), 0.005, 1e-5);
    near(Math.exp(logChiSquareTail(3.841, 1)), 0.05, 1e-4);
    near(Math.exp(logChiSquareTail(13.277, 4)), 0.01, 1e-5);
  });

  // The values are mpmath's, at 30 digits.
  it('stay exact far below the least double', () => {
    near(logChiSquareTail(6419, 1), -3214.1094558902, 1e-9);
    near(logStudentTail(40, 199), -222.57615161482, 1e-9);
  });
});

describe('counting', () => {
  const corpora = fc.array(fc.array(fc.constantFrom('a', 'b', 'c'), { maxLength: 7 }), { maxLength: 6 });
  const ALL = { minCount: 1, patterns: [] };

  function streamOf(sentences) {
    const stream = new TokenStream();
    for (const words of sentences) stream.add(words);
    return stream;
  }

  const pairsOf = (sentences, window) =>
    sentences.flatMap((words) =>
      words.flatMap((first, at) => words.slice(at + 1, at + 1 + window).map((second, gap) => [first, second, gap + 1])),
    );

  function checkMargins(stream, candidates, runs, size) {
    assert.equal(candidates.length, new Set(runs.map((run) => run.slice(0, size).join())).size);
    for (const { words, margins } of candidates) {
      const has = (run, places) =>
        words.every((id, at) => !(places & (1 << at)) || run[at] === stream.wordNames.all[id]);
      assert.deepEqual(
        margins,
        Array.from({ length: 2 ** size }, (_, places) => runs.filter((run) => has(run, places)).length),
      );
      for (const measure of TESTS) assert.ok(Number.isFinite(associationScore(measure, margins)));
    }
  }

  it('takes the margins from the pairs and triples, within sentences', () => {
    fc.assert(
      fc.property(corpora, fc.integer({ min: 1, max: 4 }), (sentences, window) => {
        const stream = streamOf(sentences);
        checkMargins(stream, countPairs(stream, window, ALL), pairsOf(sentences, window), 2);
        const triples = sentences.flatMap((words) => words.slice(2).map((_, at) => words.slice(at, at + 3)));
        checkMargins(stream, countTriples(stream, ALL), triples, 3);
      }),
    );
  });

  it('puts each pair in the window into one histogram, at its offset', () => {
    fc.assert(
      fc.property(corpora, (sentences) => {
        const stream = streamOf(sentences);
        const listed = countOffsets(stream, 3, ALL).flatMap(({ words, histogram, mean }) => {
          assert.ok(mean >= 0);
          const [a, b] = words.map((id) => stream.wordNames.all[id]);
          return histogram.flatMap((count, at) => Array(count).fill(at < 3 ? [b, a, 3 - at] : [a, b, at - 3]));
        });
        assert.deepEqual(listed.sort(), pairsOf(sentences, 3).sort());
      }),
    );
  });
});
