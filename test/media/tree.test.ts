import assert from 'node:assert/strict';
import fc from 'fast-check';
import type { Move } from '../../media/src/common/keys';
import { branchPath, layOutTree, type TreeLayout } from '../../media/src/tree/layout';
import { moveInTree, nodeKeys } from '../../media/src/tree/navigation';
import { measure, treeOf } from './fixtures';

const OWLS = '(S (NP (D the) (N owls)) (VP hoot))';
const layOut = (brackets: string, ...folded: number[]): TreeLayout =>
  layOutTree(treeOf(brackets), new Set(folded), measure);

describe('the layout of a tree', () => {
  it('keeps every label inside the drawing and clear of its neighbours', () => {
    const label = fc.integer({ min: 1, max: 25 }).map((length) => 'x'.repeat(length));
    const { phrase } = fc.letrec<{ phrase: string; node: string }>((tie) => ({
      node: fc.oneof({ maxDepth: 5 }, label, tie('phrase')),
      phrase: fc
        .tuple(label, fc.array(tie('node'), { maxLength: 4 }))
        .map(([name, children]) => `(${name} ${children.join(' ')})`),
    }));
    const isTidy = (brackets: string, folded: number): void => {
      const { nodes, width } = layOut(brackets, folded);
      const rightEdges: number[] = [];
      for (const node of nodes) {
        assert.ok(node.x - node.width / 2 >= (rightEdges[node.depth] ?? 0));
        rightEdges[node.depth] = node.x + node.width / 2;
        assert.ok(rightEdges[node.depth] <= width);
      }
    };
    fc.assert(fc.property(phrase, fc.nat(30), isTidy), { seed: 1, numRuns: 300 });
  });

  it('takes any depth', () => {
    assert.equal(layOut(`${'(X '.repeat(15_000)}word${')'.repeat(15_000)}`).nodes.length, 15_001);
  });

  it('takes an empty tree', () => assert.deepEqual(layOut('').nodes, []));

  it('folds a phrase to a triangle over its words, without its traces', () => {
    const { nodes } = layOut('(S (NP (D the) (N owls) *T*) (VP hoot))', 1);
    assert.deepEqual(
      nodes.map(({ text }) => text),
      ['S', 'NP', 'the owls', 'VP', 'hoot'],
    );
    assert.match(branchPath(nodes[2]), /Z$/);
  });

  it('mirrors a right-to-left sentence', () => {
    const [, first, second] = layOut('(S הילד אכל)').nodes;
    assert.ok(first.x > second.x);
  });
});

describe('moving in a tree', () => {
  const walk = (layout: TreeLayout, ...moves: Move[]): string =>
    moves.reduce((node, move) => moveInTree(layout, node, move), layout.nodes[0]).text;

  it('follows the drawing, and stops at its edges', () => {
    assert.equal(walk(layOut(OWLS), 'down', 'down', 'next', 'next', 'next'), 'hoot');
    assert.equal(walk(layOut(OWLS), 'last', 'up', 'up', 'up'), 'S');
  });

  it('stays out of a folded phrase', () => assert.equal(walk(layOut(OWLS, 1), 'down', 'down'), 'NP'));

  it('gives each node its own key, which outlasts an edit elsewhere', () => {
    assert.equal(new Set(nodeKeys(treeOf('(NP (NP owls))'))).size, 3);
    assert.equal(nodeKeys(treeOf(OWLS)).at(-2), nodeKeys(treeOf('(S (NP the owls) (VP hoot))')).at(-2));
  });
});
