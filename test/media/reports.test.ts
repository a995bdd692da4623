import assert from 'node:assert/strict';
import { formatPosterior, sidesOf } from '../../media/src/classification/leads';
import { formatPercent, inlineNumber } from '../../media/src/common/probabilities';
import { axisOf } from '../../media/src/report/curveScene';
import { arrangeRows, formatCell } from '../../media/src/report/rows';
import { barShare, decadesOf, verdictOf } from '../../media/src/scores/scores';
import { toCsv } from '../../server/src/protocol/csv';
import { AUTHORS, RANKING, scoresOf } from './sequence-fixtures';

describe('CSV', () => {
  it('follows RFC 4180', () => {
    assert.equal(
      toCsv([['a,b', 'say "hi"', 'two\nlines', null, 0.1 + 0.2], [null]]),
      '"a,b","say ""hi""","two\nlines",,0.30000000000000004\r\n""\r\n',
    );
  });

  it('makes no text a formula, and leaves negative numbers alone', () => {
    assert.equal(toCsv([['=1+1', '+1', '-LRB-', '@x', ' =1', 'a=b', -1.5]]), "'=1+1,'+1,'-LRB-,'@x,' =1,a=b,-1.5\r\n");
  });

  it('sees a formula behind invisible characters and in full width', () => {
    assert.equal(toCsv([['\u200b=A1', '\0=A1', '＝SUM(A1)', '-1']]), "'\u200b=A1,'\0=A1,'＝SUM(A1),'-1\r\n");
  });

  it('leaves a field empty for a number that does not exist', () => {
    assert.equal(toCsv([[NaN, -Infinity, 1e-300]]), ',,1e-300\r\n');
  });
});

describe('a report’s table', () => {
  const [table] = RANKING.tables;

  it('sorts numbers as numbers, with missing values last either way', () => {
    assert.deepEqual(arrangeRows(table, '', { column: 1, isDescending: false }), [2, 3, 0, 1]);
    assert.deepEqual(arrangeRows(table, '', { column: 1, isDescending: true }), [0, 3, 2, 1]);
  });

  it('filters by every word, in any case', () => {
    assert.deepEqual(
      ['ONE', 'one 200', 'zebra'].map((filter) => arrangeRows(table, filter, null)),
      [[0, 1], [0], []],
    );
  });

  it('groups digits only before the point, and has no minus zero', () => {
    assert.deepEqual(
      [formatCell(-12345.67891, { digits: 5 }), formatCell(-0.001, { digits: 2 }), formatCell(null, { digits: 2 })],
      ['−12,345.67891', '0.00', '–'],
    );
  });
});

describe('a curve’s axis', () => {
  const ticks = (...values: number[]): string =>
    axisOf(values, 5)
      .ticks.map(({ text }) => text)
      .join(' ');

  it('has round ticks around the values', () => {
    assert.equal(ticks(-1250, -1031.5), '−1,250 −1,200 −1,150 −1,100 −1,050 −1,000');
    assert.equal(ticks(0.3, 0.7), '0.3 0.4 0.5 0.6 0.7');
  });

  it('has a length for no value, one value and a flat curve', () => {
    for (const values of [[], [0], [-7], [-5e6, -5e6 + 1e-9]]) {
      const { min, max } = axisOf(values, 5);
      assert.ok(min < max && values.every((value) => value >= min - 1e-6 && value <= max + 1e-6));
    }
  });
});

describe('word scores', () => {
  it('put both sentences on one scale', () => {
    const decades = decadesOf(scoresOf('a:-1:2', 'b:-3:1'));
    assert.deepEqual([decades, barShare(-3, decades), barShare(0, decades), barShare(null, decades)], [4, 0.25, 1, 0]);
  });

  it('say which sentence is likelier, and by how much', () => {
    assert.equal(verdictOf(scoresOf('a:-3:1', 'b:-1:2')), 'The second sentence is 100 times as likely as the first.');
    assert.equal(verdictOf(scoresOf('a:-1:1', 'b:-1:2')), 'The two sentences are equally likely.');
    const view = scoresOf('a:-9:1', 'b:-1:2');
    view.sentences[1].log10 = null;
    assert.equal(verdictOf(view), 'The first sentence is likelier: the second has probability zero.');
  });
});

describe('shares and ratios', () => {
  it('are never rounded to certainty', () => {
    assert.deepEqual([0, 1e-9, 0.125, 0.9999, 1].map(formatPercent), ['0%', '<0.1%', '12.5%', '>99.9%', '100%']);
    const models = [
      { label: 'a', log10: -1, probability: 1 },
      { label: 'b', log10: -900, probability: 0 },
    ];
    assert.deepEqual(
      [0, 1].map((rank) => formatPosterior({ models }, rank)),
      ['>99.9%', '<0.1%'],
    );
  });

  it('raise their exponents within a sentence', () => {
    assert.deepEqual([inlineNumber(-17), inlineNumber(400.5)], ['10⁻¹⁷', '3.16×10⁴⁰⁰']);
  });

  it('put the deciding words of both models on one scale', () => {
    assert.deepEqual(
      sidesOf(AUTHORS).map(({ label, words }) => [label, words.map(({ share }) => share)]),
      [
        ['sailor', [1]],
        ['farmer', [0.5]],
      ],
    );
  });
});
