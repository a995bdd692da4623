import assert from 'node:assert/strict';
import fc from 'fast-check';
import { backward, forward } from '../../../../server/src/core/markov/forward-backward';
import { Lattice } from '../../../../server/src/core/markov/lattice';
import { explainTrellis } from '../../../../server/src/core/markov/trellis';
import { viterbi } from '../../../../server/src/core/markov/viterbi';
import { countTags } from '../../../../server/src/core/models/hmm/tag-counter';
import { CountedTransitions } from '../../../../server/src/core/models/hmm/transitions';
import { toLog10 } from '../../../../server/src/core/util/log-space';
import { assertNear, assertProbability } from '../../../support/assertions';

const STATES = 3;
const NAMES = ['A', 'B', 'C'];
const weight = fc.integer({ min: 0, max: 9 }).map((tenths) => tenths / 10);
const exactly = (item, length) => fc.array(item, { minLength: length, maxLength: length });

const randomLattice = fc
  .record({
    order: fc.constantFrom(2, 3),
    table: exactly(exactly(exactly(weight, STATES + 1), STATES + 1), STATES + 1),
    words: fc.array(fc.record({ tags: fc.shuffledSubarray([0, 1, 2]), emissions: exactly(weight, STATES) }), {
      minLength: 1,
      maxLength: 5,
    }),
  })
  .map(({ order, table, words }) => {
    const row = (older, previous) => table[order === 3 ? older : 0][previous];
    const transitions = {
      order,
      boundary: STATES,
      row: (older, previous) => Float64Array.from(row(older, previous), Math.log),
    };
    const columns = words.map(({ tags, emissions }) => ({
      tags,
      emissions: tags.map((tag) => Math.log(emissions[tag])),
    }));
    let paths = [{ states: [STATES, STATES], p: 1 }];
    for (const { tags, emissions } of [...words, { tags: [STATES], emissions: [0, 0, 0, 1] }]) {
      paths = paths.flatMap(({ states, p }) =>
        tags.map((tag) => ({
          states: [...states, tag],
          p: p * row(states.at(-2), states.at(-1))[tag] * emissions[tag],
        })),
      );
    }
    return {
      lattice: new Lattice(transitions, columns),
      length: words.length,
      paths: paths.map(({ states, p }) => ({ states: states.slice(2, -1), p })),
    };
  });

const total = (paths) => paths.reduce((sum, { p }) => sum + p, 0);
const check = (property) => fc.assert(fc.property(randomLattice, property), { seed: 11, numRuns: 500 });

describe('hidden Markov models, against every path', () => {
  it('Viterbi finds a likeliest path', () => {
    check(({ lattice, paths }) => {
      const best = Math.max(0, ...paths.map(({ p }) => p));
      const { states, logProbability } = viterbi(lattice);
      assertProbability(toLog10(logProbability), best);
      if (best === 0) assert.equal(states, null);
      else assertNear(paths.find((path) => path.states.join() === states.join()).p / best, 1);
    });
  });

  it('forward and backward both sum them', () => {
    check(({ lattice, paths }) => {
      assertProbability(toLog10(forward(lattice).total), total(paths));
      assertProbability(toLog10(backward(lattice)[0]), total(paths));
    });
  });

  it('the trellis gives posteriors, and terms that add up to each cell', () => {
    check(({ lattice, paths, length }) => {
      const view = explainTrellis(
        lattice,
        Array.from({ length }, () => ({ word: 'w', unknown: false })),
        NAMES,
      );
      const plain = (log10) => (log10 === null ? 0 : 10 ** log10);
      const sumOf = ({ shown, omittedSum }) =>
        shown.reduce(
          (sum, term) => sum + plain(term.value) * plain(term.transition) * plain(term.emission),
          plain(omittedSum),
        );
      view.columns.forEach(({ cells }, position) => {
        for (const cell of cells) {
          const through = total(paths.filter(({ states }) => NAMES[states[position]] === cell.tag));
          assertNear(cell.posterior, through === 0 ? 0 : through / total(paths));
          assertProbability(cell.forward, sumOf(cell.terms.forward));
          assertProbability(cell.backward, sumOf(cell.terms.backward));
        }
      });
      assertProbability(view.totalLog10, sumOf(view.stop.forward));
      assertNear(plain(view.stop.viterbi.shown[0]?.product ?? null), plain(view.log10));
    });
  });
});

describe('transitions', () => {
  const corpus = fc.array(fc.array(fc.constantFrom(...NAMES), { minLength: 1 }), { minLength: 1 });

  it('when smoothed, are positive and sum to 1 after every history', () => {
    fc.assert(
      fc.property(corpus, fc.constantFrom(2, 3), (sentences, order) => {
        const { lexicon, trigrams } = countTags(sentences.map((tags) => ({ words: tags, tags })));
        const transitions = new CountedTransitions(trigrams, lexicon.tags.size, order, 'witten-bell');
        for (let older = 0; older <= lexicon.tags.size; older++) {
          for (let previous = 0; previous <= lexicon.tags.size; previous++) {
            const row = [...transitions.row(older, previous)].map(Math.exp);
            assert.ok(row.every((p) => p > 0));
            assertNear(
              row.reduce((a, b) => a + b),
              1,
            );
          }
        }
      }),
      { seed: 12 },
    );
  });
});
