import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { evaluateHeldOut } from '../../../../server/src/core/evaluation/held-out';
import { AUTOMATON } from '../../../../server/src/core/models/automaton/kind';
import { openModel } from '../../../../server/src/core/models/open-model';
import { sweepAlphas } from '../../../../server/src/core/reports/alpha-sweep';
import { sourceOfText } from '../../../../server/src/core/sources/source';
import { readBytes } from '../../../../server/src/hosts/node/disk';
import { assertNear } from '../../../support/assertions';
import { ROOT } from '../../../support/scratch';
import { readSource } from '../../../support/sources';
import { QUIET, RUN } from '../../../support/texts';
import { FOUR, learn, score, SMOOTHINGS } from './support';

const stored = (model) => JSON.parse(JSON.stringify(model.saved()));

describe('a saved automaton', () => {
  it('gives the results of the one that was saved, without its file of classes', () => {
    for (const smoothing of SMOOTHINGS) {
      const model = learn(FOUR, { alpha: 0.1, smoothing, classes: 'X: c, d e' });
      const { options, data } = stored(model);
      const loaded = AUTOMATON.load(options, data);
      assert.equal(loaded.summary, model.summary);
      for (const text of ['a b', 'a d e', 'c a', 'zebra']) assert.equal(score(loaded, text), score(model, text));
    }
  });

  it('is refused where it makes no sense', () => {
    for (const [spoil, message] of [
      [({ data }) => (data.states[0][1][0][1] = 9), /does not hold/],
      [({ data }) => (data.states[0][1][1][0] = 9), /does not hold/],
      [({ data }) => data.states[0][1].reverse(), /out of order/],
      [({ data }) => data.states.push([1, []]), /nothing leads to/],
      [({ data }) => data.states[2][0]++, /counts disagree/],
      [({ data }) => (data.symbols[1] = data.symbols[0]), /symbols disagree/],
      [({ data }) => (data.states = []), /unexpected value/],
      [({ options }) => (options.amount = 2), /unexpected value/],
      [({ options }) => (options.smoothing = 'epsilon'), /too large/],
    ]) {
      const saved = stored(learn(FOUR, { alpha: 0 }));
      spoil(saved);
      assert.throws(() => AUTOMATON.load(saved.options, saved.data), message);
    }
  });

  it('of format 1 gives the results that it gave when saved', () => {
    const model = openModel(
      [readSource(join(ROOT, 'test/fixtures/format-1/automaton.treellis'))],
      undefined,
      {},
      QUIET,
    );
    assertNear(score(model, 'book a seat to mo i rana'), -2.965381, 1e-6);
    assertNear(score(model, 'trains to lillehammer by zebra'), -12.522446, 1e-6);
  });
});

describe('a sweep over α', () => {
  const sources = [sourceOfText('trains.txt', readFileSync(join(ROOT, 'examples/trains.txt'), 'utf8'))];

  it('gives the figures of a held-out evaluation for each α, and marks the best', () => {
    const options = { alpha: 0.123, classes: join(ROOT, 'examples/trains.classes'), readFile: readBytes };
    const { tables, curve } = sweepAlphas(sources, options, QUIET);
    const { columns, rows, bestRow } = tables[0];
    const row = rows.find(([alpha]) => alpha === '0.123');
    for (const smoothing of SMOOTHINGS) {
      const { figures } = evaluateHeldOut(AUTOMATON, sources, { ...options, ...RUN, smoothing }, QUIET);
      assert.deepEqual(row.slice(1, 4), [figures.states, figures.arcs, figures.accepted]);
      assert.equal(row[columns.findIndex(({ title }) => title === smoothing)], figures.perplexityKnown);
    }
    assert.equal(rows[bestRow].at(-1), Math.min(...curve.points.map(({ y }) => y)));
    assert.equal(curve.points.length, rows.length);
  });

  it('takes two sentences, and says so of one', () => {
    assert.ok(sweepAlphas([sourceOfText('t.txt', 'a b\nc\n')], {}, QUIET).tables[0].rows.length > 1);
    assert.throws(() => sweepAlphas([sourceOfText('t.txt', 'a b\n')], {}, QUIET), /at least two/);
  });
});
