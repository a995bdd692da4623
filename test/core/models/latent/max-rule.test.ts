import assert from 'node:assert/strict';
import { Forest, NO_ITEM, WORD_EDGE } from '../../../../server/src/core/models/latent/forest';
import { BestParses } from '../../../../server/src/core/models/latent/max-rule';
import { seededRandom } from '../../../../server/src/core/util/random';
import { assertNear } from '../../../support/assertions';

/** Every binary tree over some words. */
function fullForest(length) {
  const spans = [];
  for (let size = length; size > 0; size--)
    for (let start = 0; start + size <= length; start++) spans.push([start, start + size]);
  const itemOf = (start, end) => spans.findIndex((span) => span[0] === start && span[1] === end);
  const forest = new Forest();
  for (const [start, end] of spans) {
    if (end === start + 1) forest.addEdge(WORD_EDGE, NO_ITEM, NO_ITEM);
    for (let split = start + 1; split < end; split++) forest.addEdge(0, itemOf(start, split), itemOf(split, end));
    forest.closeItem(start, end, 0);
  }
  return forest;
}

function allScores(forest, scores, item) {
  if (item === NO_ITEM) return [0];
  const found = [];
  for (let edge = forest.firstEdges[item]; edge < forest.firstEdges[item + 1]; edge++) {
    for (const left of allScores(forest, scores, forest.lefts[edge]))
      for (const right of allScores(forest, scores, forest.rights[edge])) found.push(scores[edge] + left + right);
  }
  return found;
}

describe('the best parses of a forest', () => {
  it('are those of enumeration, in order, for any k', () => {
    const forest = fullForest(6);
    for (let seed = 1; seed <= 20; seed++) {
      const random = seededRandom(seed);
      const scores = Float64Array.from(forest.rules, () => Math.log(random()));
      const all = allScores(forest, scores, 0).sort((a, b) => b - a);
      for (const most of [1, 2, 7, 42, 100]) {
        const found = new BestParses(forest, scores).first(most);
        assert.equal(new Set(found.map(({ edges }) => edges.join())).size, Math.min(most, all.length));
        found.forEach(({ edges }, rank) =>
          assertNear(
            edges.reduce((sum, edge) => sum + scores[edge], 0),
            all[rank],
          ),
        );
      }
    }
  });

  it('are none once pruning cuts every way to a word', () => {
    const forest = fullForest(3);
    assert.equal(
      forest.pruned((edge) => edge !== forest.rules.length - 1),
      undefined,
    );
    assert.equal(forest.pruned((edge) => edge !== 0).size, 5);
  });
});
