import assert from 'node:assert/strict';
import { childSpans, findEntry, moveInChart } from '../../media/src/chart/cells';
import { centreOf, fittingScale, layOutChart, spanAt, touches } from '../../media/src/chart/layout';
import type { ChartEntry } from '../../server/src/protocol/sentence-views';

function entryOf(symbol: string, inBestParse: boolean, ...spans: [number, number][]): ChartEntry {
  const children = spans.map(([start, end]) => ({ start, end, label: 'X', isWord: false, best: -1 }));
  return { symbol, inBestParse, best: -1, inside: -1, outside: -1, posterior: 1, rule: { log10: 0, children } };
}

describe('the layout of a chart', () => {
  it('fits the panel up to 60 words', () => {
    for (const width of [310, 560, 1200]) {
      for (let words = 1; words <= 60; words++) {
        const layout = layOutChart(words, fittingScale(words, { width, height: 400 }), false);
        assert.ok(layout.width < width + 0.01 && layout.height < 400.01, `${words} words in ${width} px`);
      }
    }
  });

  it('puts the sentence at the apex, and its first word where reading starts', () => {
    for (const rightToLeft of [false, true]) {
      const layout = layOutChart(4, 1, rightToLeft);
      const [apex, first] = [4, 1].map((end) => centreOf({ start: 0, end }, layout));
      assert.equal(apex.x, layout.width / 2);
      assert.ok(apex.y < first.y);
      assert.equal(first.x > apex.x, rightToLeft);
    }
  });

  it('finds the cell at a point, and none beside the triangle', () => {
    for (const rightToLeft of [false, true]) {
      const layout = layOutChart(30, 0.2, rightToLeft);
      for (let start = 0; start < 30; start++) {
        for (let end = start + 1; end <= 30; end++)
          assert.deepEqual(spanAt(centreOf({ start, end }, layout), layout), { start, end });
      }
      for (const y of [0, 10, layout.height]) assert.equal(spanAt({ x: 10, y }, layout), null);
    }
  });

  it('counts a cell as in sight when only a corner is', () => {
    const layout = layOutChart(30, 1, false);
    const area = { left: 0, right: 90, top: layout.height - 20, bottom: layout.height };
    assert.deepEqual(
      [0, 1, 2].map((start) => touches({ start, end: start + 1 }, area, layout)),
      [true, true, false],
    );
  });
});

describe('the cells of a chart', () => {
  it('lets down undo up', () => {
    for (const end of [4, 5, 6]) {
      assert.deepEqual(moveInChart(moveInChart({ start: 3, end }, 'up', 9, 9), 'down', 9, 9), { start: 3, end });
    }
  });

  it('keeps a move inside the filled part of the triangle', () => {
    for (const move of ['up', 'previous', 'first'] as const) {
      assert.deepEqual(moveInChart({ start: 0, end: 2 }, move, 5, 2), { start: 0, end: 2 });
    }
    assert.deepEqual(moveInChart({ start: 0, end: 2 }, 'last', 5, 5), { start: 3, end: 5 });
  });

  it("finds the symbol of the best parse that refines a tree's label", () => {
    const entries = [entryOf('S^VP', true), entryOf('NP^VP', false), entryOf('NP^S', true)];
    const found = ['NP', 'NP^VP', 'PP', undefined].map(
      (symbol) => findEntry({ start: 0, end: 1, omitted: 0, entries }, symbol)?.symbol,
    );
    assert.deepEqual(found, ['NP^S', 'NP^VP', 'S^VP', 'S^VP']);
  });

  it('lights no cell for an empty or a unary child', () => {
    assert.deepEqual(childSpans({ start: 0, end: 2 }, entryOf('S', true, [0, 0], [0, 2])), []);
    assert.equal(childSpans({ start: 0, end: 2 }, entryOf('S', true, [0, 1], [1, 2])).length, 2);
  });
});
