import assert from 'node:assert/strict';
import fc from 'fast-check';
import { flatten } from '../../../server/src/core/search/tregex/flat-tree';
import { RELATIONS } from '../../../server/src/core/search/tregex/relations';
import { TreeMatcher } from '../../../server/src/core/search/tregex/tree-matcher';
import { readTreePattern } from '../../../server/src/core/search/tregex/tregex';
import { Names } from '../../../server/src/core/util/names';
import { hitsOf, rewritten } from './support';

const WIDE = `(S ${'(A (B x)) '.repeat(25)})`;

const chain = (relation: string, length: number, last: string): string =>
  `${`__ ${relation} (`.repeat(length)}${last}${')'.repeat(length)}`;

// Each of these would run for years if its time were exponential.
describe('a chain of relations', () => {
  it('is answered whatever its relation', () => {
    for (const relation of ['..', ',,', '$', '$++', '.+(__)', '< (__ > __) $', ':'])
      assert.equal(hitsOf(chain(relation, 20, 'ZZ'), WIDE).length, 0, relation);
    const deep = `${'(A '.repeat(80)}x${')'.repeat(80)}`;
    for (const relation of ['<<', '>>', '<<,', '<+(A)'])
      assert.equal(hitsOf(chain(relation, 20, 'ZZ'), deep).length, 0, relation);
    assert.equal(hitsOf(chain('$++', 20, 'A'), WIDE).length, 5);
  });

  it('is answered when it gives names and refers to them', () => {
    for (const pattern of [
      `__=a .. (${chain('..', 15, 'ZZ < ~a')})`,
      `__ .. (${chain('..', 15, '__=a')}) .. (ZZ == =a)`,
      chain('..', 15, 'ZZ').replaceAll('__', '/(.)/#1%i'),
    ])
      assert.equal(hitsOf(pattern, WIDE).length, 0, pattern);
    assert.equal(rewritten(chain('$++', 15, 'A=a'), 'relabel a B', WIDE).count, 10);
  });

  it('binds the same nodes as plain enumeration', () => {
    const node = (depth: number): fc.Arbitrary<object> =>
      fc.record({
        label: fc.constantFrom('A', 'B'),
        children: depth === 0 ? fc.constant([]) : fc.array(node(depth - 1), { maxLength: 3 }),
      });
    const symbol = fc.constantFrom('..', ',,', '<<', '>>', '$', '<', '>');
    fc.assert(
      fc.property(node(3), fc.tuple(symbol, symbol, symbol, symbol), (root, [p, q, r, s]) => {
        const tree = flatten(root as never, new Names());
        const related = (relation: string, from: number): number[] => {
          const all = [];
          RELATIONS.get(relation).some(tree, from, (other) => all.push(other) < 0);
          return all;
        };
        const matcher = new TreeMatcher(readTreePattern(`__=a ${p} (__ ${q} (__ ${r} (__=b ${s} ~a)))`), ['b']);
        matcher.enter(tree);
        for (const start of tree.nodes.keys()) {
          const found = new Set();
          matcher.matchesAt(start, () => found.add(matcher.named.get('b')).size < 0);
          const expected = [p, q, r]
            .reduce((nodes, relation) => [...new Set(nodes.flatMap((from) => related(relation, from)))], [start])
            .filter((b) => related(s, b).some((other) => tree.labels[other] === tree.labels[start]));
          assert.deepEqual(found, new Set(expected));
        }
      }),
      { numRuns: 150, seed: 7 },
    );
  });
});

describe('nested repetitions of tokens', () => {
  it('do not grow with their depth', () => {
    for (const sign of '+*') {
      const query = `${'('.repeat(30)}"a"${`)${sign}`.repeat(30)} "b"`;
      assert.equal(hitsOf(query, `${'a/X '.repeat(40)}b/X\n`, 't.pos').length, sign === '+' ? 40 : 41);
    }
  });
});
