import type { Checkpoint } from '../util/errors';
import { CellCursor } from './cell-cursor';
import type { Chart } from './chart';
import { INFINITE, plus, times, type Count } from './count';

/** Counts the parses by the inside recurrence over integers. Returns the decimal digits of the count, or `infinite`. */
export function countParses(chart: Chart, checkpoint?: Checkpoint): string {
  const { empties, source } = chart.grammar;
  const root = chart.find(source.start, 0, chart.length);
  const count =
    root < 0 ? (chart.length === 0 && empties[source.start]?.count) || 0n : countItems(chart, checkpoint)[root];
  return count === INFINITE ? 'infinite' : String(count);
}

function countItems(chart: Chart, checkpoint?: Checkpoint): Count[] {
  const { firstStep, pairRight } = chart.grammar;
  const counts = new Array<Count>(chart.itemCount).fill(0n);
  const pairCounts = new Array<Count>(pairRight.length).fill(0n);
  const cursor = new CellCursor(chart);
  const add = (symbol: number, count: Count): void => {
    const item = cursor.itemOf[symbol];
    if (item >= 0) counts[item] = plus(counts[item], count);
  };

  for (let start = chart.length - 1; start >= 0; start--) {
    checkpoint?.();
    for (let end = start + 1; end <= chart.length; end++) {
      if (!cursor.moveTo(start, end)) continue;
      if (end === start + 1) for (const step of chart.analyses[start].steps) add(step.left, 1n);
      const { joinPairs, joinLefts, joinRights, joinCount } = cursor;
      const { stepParent } = cursor.rules;
      for (let join = 0; join < joinCount; join++) {
        const pair = joinPairs[join];
        if (pairCounts[pair] === INFINITE) continue;
        pairCounts[pair] = plus(pairCounts[pair], times(counts[joinLefts[join]], counts[joinRights[join]]));
      }
      for (const pair of cursor.pairs) {
        for (let step = firstStep[pair]; step < firstStep[pair + 1]; step++) add(stepParent[step], pairCounts[pair]);
        pairCounts[pair] = 0n;
      }
      for (const { cyclic, symbols, exits } of cursor.components()) {
        if (cyclic) for (const symbol of symbols) add(symbol, INFINITE);
        for (const edge of exits) add(edge.parent, times(counts[cursor.itemOf[edge.child]], edge.count));
      }
    }
  }
  return counts;
}
