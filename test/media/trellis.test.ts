import assert from 'node:assert/strict';
import { edgePath, fadedPointers, pathEdges, pointerEdges, termEdges } from '../../media/src/trellis/edges';
import { foldTrellis } from '../../media/src/trellis/folding';
import { layOutTrellis, suitsSharedRows, type TrellisLayout } from '../../media/src/trellis/layout';
import { findDeadEnd, isFilled } from '../../media/src/trellis/modes';
import { meetsButton, moveFromButton, moveInTrellis, strongestPlace } from '../../media/src/trellis/navigation';
import type { TrellisView } from '../../server/src/protocol/sentence-views';
import { measure, trellisOf } from './fixtures';

const FLIES = trellisOf('time:N,V flies:V,N');
const layOut = (view: TrellisView, sharedRows: boolean, expanded: number[] = []): TrellisLayout =>
  layOutTrellis(view, { sharedRows, folded: foldTrellis(view), expanded, availableWidth: 350, measure });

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
    const edges = pathEdges(FLIES.bestTags);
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
    assert.deepEqual(
      view.columns[0].cells.map((cell) => pointerEdges(view, 0, cell, false).length),
      [1, 0],
    );
  });

  it('draws a trigram term from the later of its two tags', () => {
    const view = trellisOf('time:N flies:V');
    const term = { tags: ['N', 'V'], value: -1, transition: -1, emission: 0, product: -2 };
    view.stop.viterbi = { shown: [term], omitted: 0, omittedSum: null };
    const stop = { column: 2, tag: null };
    assert.deepEqual(termEdges(view, stop, 'viterbi'), [[{ column: 1, tag: 'V' }, stop]]);
  });
});

describe('a long column', () => {
  const LONG = 'zany:A,B,C,D,E,F,G,H owl:N';
  const tagsOf = (view: TrellisView): string =>
    foldTrellis(view)
      .columns[0].cells.map(({ tag }) => tag)
      .join('');

  it("keeps its likeliest tags, the best path's and the file's", () => {
    const view = trellisOf(LONG);
    assert.equal(tagsOf(view), 'ABCD');
    view.bestTags = ['F', 'N'];
    view.columns[0].givenTag = 'H';
    assert.equal(tagsOf(view), 'ABCDFH');
  });

  it('never hides a single tag', () => assert.equal(tagsOf(trellisOf('zany:A,B,C,D,E')), 'ABCDE'));

  it('opens below its button, and moves nothing', () => {
    for (const sharedRows of [false, true]) {
      const [closed, open] = [[], [0]].map((expanded) => layOut(trellisOf(LONG), sharedRows, expanded).columns.get(0));
      assert.ok(closed?.more && open?.more);
      assert.deepEqual([closed.more.count, open.more.top, open.tops.size], [4, closed.more.top, 8]);
      for (const [tag, top] of open.tops)
        assert.ok(closed.tops.has(tag) ? closed.tops.get(tag) === top : top > open.more.top);
    }
  });

  it('has its button between the cells for the arrow keys', () => {
    const [closed, open] = [[], [0]].map((expanded) => layOut(trellisOf(LONG), false, expanded));
    const meeting = (layout: TrellisLayout, move: 'up' | 'down'): (string | null)[] =>
      [...(layout.columns.get(0)?.tops.keys() ?? [])].filter((tag) => meetsButton(layout, { column: 0, tag }, move));
    assert.deepEqual([meeting(closed, 'down'), meeting(closed, 'up')], [['D'], []]);
    assert.deepEqual([meeting(open, 'down'), meeting(open, 'up')], [['D'], ['E']]);
    assert.equal(moveFromButton(open, 0, 'up', () => true).tag, 'D');
    assert.equal(moveFromButton(open, 0, 'down', () => true).tag, 'E');
  });

  it('draws pointers from the cells on show, by posterior, and ends one to a hidden cell at the button', () => {
    const view = trellisOf(LONG);
    view.columns[1].cells[0].bestPrevious = 'H';
    const layout = layOut(view, false);
    const pointers = fadedPointers(view, layout, [0, 1], false);
    assert.deepEqual(
      [...pointers].map(([strength, edges]) => [strength, edges.length]),
      [
        [0.4, 4],
        [1, 1],
      ],
    );
    assert.match(edgePath(pointers.get(1) ?? [], layout), /^M/);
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
