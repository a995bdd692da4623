import assert from 'node:assert/strict';
import fc from 'fast-check';
import { writeTree } from '../../../server/src/core/formats/trees/write-trees';
import { countParses } from '../../../server/src/core/grammar/count-parses';
import { bestDerivation, bestScore } from '../../../server/src/core/grammar/derivation';
import { leastSolution } from '../../../server/src/core/grammar/equations';
import { explainChart } from '../../../server/src/core/grammar/explain-chart';
import { inside, sentenceTotal } from '../../../server/src/core/grammar/inside-outside';
import { rootOf, RuleParser } from '../../../server/src/core/grammar/parser';
import { toLog10 } from '../../../server/src/core/util/log-space';
import { assertNear, assertProbability } from '../../support/assertions';

const SYMBOLS = ['S', 'A', 'B'];
const WORDS = ['x', 'y'];

/** Long, mixed, unary and empty rules. Each symbol's rules sum to 0.9, so that sums over cycles converge quickly. */
const randomGrammar = fc
  .tuple(
    ...SYMBOLS.map(() =>
      fc.uniqueArray(
        fc.record({
          right: fc.array(fc.integer({ min: -2, max: 2 }), { maxLength: 3 }),
          weight: fc.integer({ min: 1, max: 5 }),
        }),
        {
          minLength: 3,
          maxLength: 6,
          selector: ({ right }) => right.join(),
        },
      ),
    ),
  )
  .map((groups) => ({
    symbols: SYMBOLS,
    words: WORDS,
    start: 0,
    rules: groups.flatMap((rules, left) => {
      const total = rules.reduce((sum, { weight }) => sum + weight, 0);
      return rules.map(({ right, weight }) => ({ left, right, probability: (0.9 * weight) / total }));
    }),
  }));
const randomSentence = fc.array(fc.constantFrom(...WORDS), { maxLength: 4 });

/** Every way to give the items of a right side consecutive spans from `start` to `end`. */
function divisions(right, words, start, end) {
  if (right.length === 0) return start === end ? [[]] : [];
  const [item, ...rest] = right;
  const found = [];
  for (let split = start; split <= end; split++) {
    if (item < 0 && (split !== start + 1 || words[start] !== WORDS[~item])) continue;
    for (const others of divisions(rest, words, split, end))
      found.push([{ item, key: `${item} ${start} ${split}` }, ...others]);
  }
  return found;
}

/** For each symbol and span, the ways to build it in one step of the user's own rules. */
function expansionsOf(grammar, words) {
  const expansions = new Map();
  for (let start = 0; start <= words.length; start++) {
    for (let end = start; end <= words.length; end++) {
      SYMBOLS.forEach((_, symbol) => {
        const rules = grammar.rules.filter(({ left }) => left === symbol);
        const ways = rules.flatMap(({ right, probability }) =>
          divisions(right, words, start, end).map((children) => ({ children, probability })),
        );
        expansions.set(`${symbol} ${start} ${end}`, ways);
      });
    }
  }
  return expansions;
}

/** Combines all trees of height 1, 2, 3 … up to `height`. */
function overTrees(expansions, combine, height) {
  let values = new Map();
  for (let round = 0; round < height; round++) {
    const below = values;
    const product = ({ children, probability }) =>
      children.reduce((p, { item, key }) => (item < 0 ? p : p * (below.get(key) ?? 0)), probability);
    values = new Map([...expansions].map(([key, ways]) => [key, ways.map(product).reduce(combine, 0)]));
  }
  return values;
}

class Cycle extends Error {}

/** Lists the trees one by one, or throws where there is no end to them. */
function listTrees(expansions, possible, key, above = []) {
  if (above.includes(key)) throw new Cycle();
  const ways = expansions
    .get(key)
    .filter(({ children }) => children.every((child) => child.item < 0 || possible.get(child.key) > 0));
  return ways.flatMap(({ children, probability }) => {
    let partial = [{ parts: [], p: probability, keys: [key] }];
    for (const child of children) {
      const subtrees =
        child.item < 0
          ? [{ text: WORDS[~child.item], p: 1, keys: [] }]
          : listTrees(expansions, possible, child.key, [...above, key]);
      partial = partial.flatMap(({ parts, p, keys }) =>
        subtrees.map((tree) => ({ parts: [...parts, tree.text], p: p * tree.p, keys: [...keys, ...tree.keys] })),
      );
    }
    return partial.map(({ parts, p, keys }) => ({ text: `(${SYMBOLS[parseInt(key)]} ${parts.join(' ')})`, p, keys }));
  });
}

const add = (a, b) => a + b;
const larger = (a, b) => Math.max(a, b);

function forRandomCharts(numRuns, property) {
  fc.assert(
    fc.property(randomGrammar, randomSentence, (grammar, words) => {
      const { chart } = new RuleParser(grammar).chart(words);
      property({ chart, expansions: expansionsOf(grammar, words), root: `0 0 ${words.length}` });
    }),
    { seed: 21, numRuns },
  );
}

describe('CKY, on random grammars of every shape', () => {
  it('agrees with a list of all trees on the best one, the total, the count and the posteriors', () => {
    const seen = { none: 0, ambiguous: 0, infinite: 0 };
    forRandomCharts(600, ({ chart, expansions, root }) => {
      let trees;
      try {
        trees = listTrees(expansions, overTrees(expansions, larger, 20), root);
      } catch (error) {
        if (!(error instanceof Cycle)) throw error;
        seen.infinite++;
        return assert.equal(countParses(chart), 'infinite');
      }
      assert.equal(countParses(chart), String(trees.length));
      const view = explainChart(chart, { countParses: false });
      if (trees.length === 0) return assert.equal(view.kind, 'no-parse', String(seen.none++));
      if (trees.length > 1) seen.ambiguous++;

      const [best, total] = [larger, add].map((combine) => trees.map(({ p }) => p).reduce(combine));
      assertProbability(view.log10, best);
      assertProbability(view.totalLog10, total);
      const chosen = writeTree(bestDerivation(chart, rootOf(chart)).tree);
      assertNear(trees.find(({ text }) => text === chosen).p / best, 1);
      for (const { start, end, entries } of view.cells) {
        for (const { symbol, posterior, rule, best: own } of entries) {
          const key = `${SYMBOLS.indexOf(symbol)} ${start} ${end}`;
          assertNear(
            posterior,
            trees.filter(({ keys }) => keys.includes(key)).reduce((sum, { p }) => sum + p, 0) / total,
          );
          assertNear(
            rule.children.reduce((sum, child) => sum + child.best, rule.log10),
            own,
          );
        }
      }
    });
    assert.ok(
      Object.values(seen).every((count) => count >= 20),
      JSON.stringify(seen),
    );
  });

  it('sums unary and empty cycles to the limit that ever taller trees approach', () => {
    forRandomCharts(150, ({ chart, expansions, root }) => {
      const total = overTrees(expansions, add, 250).get(root);
      assertProbability(toLog10(bestScore(chart, rootOf(chart))), overTrees(expansions, larger, 20).get(root));
      assertProbability(toLog10(sentenceTotal(chart, inside(chart))), total, 1e-7);

      // An item's posterior is the share of the total that goes when the item is forbidden.
      const cell = total > 0 && explainChart(chart, { countParses: false }).cells[0];
      if (!cell) return;
      const key = `${SYMBOLS.indexOf(cell.entries[0].symbol)} ${cell.start} ${cell.end}`;
      const without = overTrees(new Map([...expansions, [key, []]]), add, 250).get(root);
      assertNear(cell.entries[0].posterior, 1 - without / total, 1e-6);
    });
  });
});

describe('the least solution of polynomial equations', () => {
  const branching = (p, q) =>
    leastSolution([
      [
        { coefficient: p, factors: [0, 0] },
        { coefficient: q, factors: [] },
      ],
    ])[0];

  it('takes the smaller root', () => assertNear(branching(0.6, 0.4), 2 / 3));
  it('reaches a double root', () => assertNear(branching(0.5, 0.5), 1, 1e-7));
  it('is infinite where there is no root', () => assert.equal(branching(0.6, 0.6), Infinity));
});
