import assert from 'node:assert/strict';
import { bestPathEdges, edgePath, pointerEdges, termEdges } from '../../media/src/trellis/edges';
import { layOutTrellis, suitsSharedRows, type TrellisLayout } from '../../media/src/trellis/layout';
import { findDeadEnd, isFilled } from '../../media/src/trellis/modes';
import { moveInTrellis, strongestPlace } from '../../media/src/trellis/navigation';
import type { TrellisView } from '../../server/src/protocol/views';
import { measure, trellisOf } from './fixtures';

const FLIES = trellisOf('time:N,V flies:V,N');
const layOut = (view: TrellisView, sharedRows: boolean): TrellisLayout =>
  layOutTrellis(view, { sharedRows, availableWidth: 350, measure });

describe('the layout of a trellis', () => {
  it('gives a tag one row, or starts each column with its likeliest', () => {
    const topOf = (sharedRows: boolean, column: number, tag: string) =>
      layOut(FLIES, sharedRows).columns.get(column)?.tops.get(tag);
    assert.equal(topOf(true, 0, 'N'), topOf(true, 1, 'N'));
    assert.equal(topOf(false, 0, 'N'), topOf(false, 1, 'V'));
  });

  it('shares rows only among a few tags', () => {
    assert.ok(suitsSharedRows(FLIES));
    assert.ok(!suitsSharedRows(trellisOf('a:A,B,C,D,E b:F,G,H,I,J')));
  });

  it('fits a short sentence into the panel', () => assert.ok(layOut(FLIES, true).width <= 350));

  it('draws the best path from start to stop', () => {
    const edges = bestPathEdges(FLIES);
    assert.deepEqual(
      edges.map((edge) => edge.map(({ tag }) => tag)),
      [
        [null, 'N'],
        ['N', 'V'],
        ['V', null],
      ],
    );
    assert.equal(edgePath(edges, layOut(FLIES, true)).match(/M/g)?.length, 3);
  });

  it('gives no back-pointer to a cell that no path reaches', () => {
    const view = trellisOf('time:N,V');
    view.columns[0].cells[1].viterbi = null;
    assert.equal(pointerEdges(view, 0, false).length, 1);
  });

  it('draws a trigram term from the later of its two tags', () => {
    const view = trellisOf('time:N flies:V');
    const term = { tags: ['N', 'V'], value: -1, transition: -1, emission: 0, product: -2 };
    view.stop.viterbi = { shown: [term], omitted: 0, omittedSum: null };
    const stop = { column: 2, tag: null };
    assert.deepEqual(termEdges(view, stop, 'viterbi'), [[{ column: 1, tag: 'V' }, stop]]);
  });
});

describe('moving in a trellis', () => {
  it('keeps to its row, skips a word without tags and ends at the stop', () => {
    const layout = layOut(trellisOf('time:N,V zz flies:V,N'), true);
    const next = moveInTrellis(layout, { column: 0, tag: 'V' }, 'next', () => true);
    assert.deepEqual(next, { column: 2, tag: 'V' });
    assert.deepEqual(
      moveInTrellis(layout, next, 'up', () => true),
      { column: 2, tag: 'N' },
    );
    assert.deepEqual(
      moveInTrellis(layout, next, 'last', () => true),
      { column: 3, tag: null },
    );
  });

  it('steps backward from the last word', () => {
    assert.deepEqual(
      [0, 1, 2].map((column) => isFilled(column, 1, 3, 'forward')),
      [true, false, false],
    );
    assert.deepEqual(
      [0, 1, 2].map((column) => isFilled(column, 1, 3, 'backward')),
      [false, false, true],
    );
  });

  it('finds the strongest cell for each mode', () => {
    assert.equal(strongestPlace(FLIES, 0, 'viterbi')?.tag, 'N');
    assert.equal(strongestPlace(FLIES, 0, 'backward')?.tag, 'V');
  });
});

describe('a trellis without a path', () => {
  it('blames the first word that no path reaches, or else the stop', () => {
    assert.match(findDeadEnd(trellisOf('time:N zz')).reason, /no tag for “.zz.”/);
    const view = trellisOf('time:N flies:V');
    assert.equal(findDeadEnd(view).column, 2);
    view.columns[1].cells[0].forward = null;
    assert.match(findDeadEnd(view).reason, /flies.*follow/);
  });
});
