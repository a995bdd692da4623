import assert from 'node:assert/strict';
import { historyStepForKey, plainKey } from '../../media/src/common/keys';
import { suggest, suggestLabels } from '../../media/src/common/suggestions';
import { summarise } from '../../media/src/tree/differences';
import { targetAt } from '../../media/src/tree/editing/aiming';
import { possibleCommands } from '../../media/src/tree/editing/commands';
import { layOutTree } from '../../media/src/tree/layout';
import { antecedentOf, extendSelection, only, selectBetween, type NodeSelection } from '../../media/src/tree/runs';
import { leavesOf } from '../../media/src/tree/traceLinks';
import { changesByPins, keepCellOrder } from '../../media/src/trellis/pins';
import type { TrellisView } from '../../server/src/protocol/sentence-views';
import { indexOf, measure, treeOf, trellisOf, withPins } from './fixtures';

const TREE = treeOf('(S (NP (N owls)) (VP (V chase) (OBJ (D the) (M mice)) (PP (P in) (B boots))))');
const at = (label: string): number => indexOf(TREE, label);
const ends = ({ anchor, head }: NodeSelection): string => `${TREE[anchor].label} ${TREE[head].label}`;

describe('selecting sisters', () => {
  it('widens two nodes to the sisters that hold them, in either direction', () => {
    assert.equal(ends(selectBetween(TREE, at('mice'), at('in'))), 'OBJ PP');
    assert.equal(ends(selectBetween(TREE, at('boots'), at('V'))), 'PP V');
    assert.equal(ends(selectBetween(TREE, at('the'), at('VP'))), 'VP VP');
  });

  it('extends from an only child through its ancestors, and stops at the last sister', () => {
    const both = extendSelection(TREE, only(at('owls')), 1);
    assert.deepEqual([ends(both), ends(extendSelection(TREE, both, 1))], ['NP VP', 'NP VP']);
  });

  it('offers the edits that the shape allows', () => {
    const offered = (label: string): string[] =>
      Object.entries(possibleCommands(TREE, { first: at(label), last: at(label) })).flatMap(([name, is]) =>
        is ? name : [],
      );
    assert.deepEqual(offered('S'), ['wrap', 'unwrap', 'relabel', 'join']);
    assert.deepEqual(offered('V'), ['wrap', 'relabel', 'raise', 'lowerAfter', 'move', 'split', 'join']);
  });

  it('drops near a target, but not on its neighbour', () => {
    const layout = layOutTree(TREE, new Set(), measure);
    const { x, y } = layout.nodes[at('VP')];
    assert.equal(targetAt(layout, [at('VP')], { x, y: y - 15 }), at('VP'));
    assert.equal(targetAt(layout, [at('VP')], layout.nodes[at('OBJ')]), undefined);
  });
});

describe('trace links', () => {
  const tree = treeOf('(S (WH-1 which mice) (NP-2 owls) (VP (X (Y (Z (A a) (B b) (C c)))) (E *-2) (F *T*-1)))');

  it('pass under the words and under shorter links, with nothing in the way down', () => {
    const { links, nodes, height } = layOutTree(tree, new Set(), measure);
    const [short, long] = links;
    assert.deepEqual([tree[short.antecedent].label, tree[long.antecedent].label], ['NP-2', 'WH-1']);
    assert.ok(nodes.every(({ y }) => y < short.lane) && short.lane < long.lane && long.lane < height);
    for (const leaf of links.flatMap(({ trace, antecedent }) =>
      [trace, antecedent].flatMap((end) => leavesOf(nodes[end])),
    )) {
      assert.ok(nodes.every(({ x, y, width }) => y <= leaf.y || Math.abs(x - leaf.x) > width / 2));
    }
  });

  it('leave out a link with a hidden end', () => {
    assert.equal(layOutTree(tree, new Set([indexOf(tree, 'E')]), measure).links.length, 1);
  });

  it('lead from an empty phrase to the antecedent of its trace', () => {
    assert.deepEqual(
      ['F', 'VP'].map((label) => antecedentOf(tree, indexOf(tree, label))),
      [1, undefined],
    );
  });
});

describe('suggesting a label', () => {
  const choices = ['WHNP', 'NP-SBJ', 'NP', 'VP'].map((label) => ({ label, detail: '' }));
  const textOf = (rows: { label: string }[]): string => rows.map(({ label }) => label).join(' ');
  const labels = (typed: string | null, label = '', indices: string[] = []): string =>
    textOf(suggestLabels(choices, typed, { label, indices }));

  it('keeps the given order until something is typed', () => assert.equal(labels(''), 'WHNP NP-SBJ NP VP'));
  it('puts the very label first', () => assert.equal(labels('NP'), 'NP NP-SBJ WHNP'));
  it('ignores case, but still offers the text as typed', () => assert.equal(labels('np'), 'NP np NP-SBJ WHNP'));
  it('puts a new label before those that start with it', () => assert.equal(labels('V'), 'V VP'));
  it('starts with the label that is there', () => assert.equal(labels(null, 'PP'), 'PP WHNP NP-SBJ NP VP'));
  it('offers no new label in a closed set', () => assert.equal(textOf(suggest(choices, 'X')), ''));

  it('shows the indices that the node keeps', () => {
    assert.equal(labels('V-1', 'PP-1', ['-1']), 'V-1 VP-1');
    assert.equal(labels('vp', 'PP-1', ['-1']), 'VP-1 vp-1');
    assert.equal(labels('VP-3', 'PP-1=2', ['-1', '=2']), 'VP-3=2');
  });
});

describe('editing keys', () => {
  const press = { key: 'ז', code: 'KeyZ', altKey: false, ctrlKey: false, metaKey: false, shiftKey: false };

  it('go by position on a keyboard without Latin letters, and by letter on others', () => {
    assert.deepEqual([plainKey(press), plainKey({ ...press, key: 'w' })], ['Z', 'W']);
    assert.equal(historyStepForKey({ ...press, metaKey: true, shiftKey: true }), 'redo');
  });
});

describe('the summary of a comparison', () => {
  const summary = (shared: number, written: number, parsed: number, differentTags: number): string =>
    summarise({
      kind: 'comparison',
      written: TREE,
      parsed: TREE,
      brackets: { shared, written, parsed },
      differentTags,
    });

  it('names only the differences that there are', () => {
    assert.equal(summary(4, 4, 4, 0), 'The parser agrees with this tree.');
    assert.equal(summary(4, 4, 6, 1), '4 brackets shared · 2 only in the parser’s · 1 different tag');
  });
});

describe('a trellis after a pin', () => {
  const [before, reranked] = [trellisOf('can:N,M rusts:V,N'), trellisOf('can:M,N rusts:N,V')];
  const after = withPins(reranked, { 0: 'M' });

  it('marks the other words that changed, and none for a change of the model', () => {
    assert.deepEqual([...changesByPins(before, after)], [[1, 'V']]);
    assert.equal(changesByPins(before, reranked).size, 0);
  });

  it('marks none when the guesses in the file are accepted', () => {
    const inFile = (view: TrellisView, isGuess?: boolean): TrellisView => ({
      ...view,
      columns: view.columns.map((column) => ({ ...column, givenTag: 'N', isGuess })),
    });
    assert.equal(changesByPins(inFile(after, true), inFile(before)).size, 0);
    assert.equal(changesByPins(inFile(after, true), inFile(before, true)).size, 2);
  });

  it('keeps the order of the pinned column only', () => {
    const orders = keepCellOrder(before, after).columns.map(({ cells }) => cells.map(({ tag }) => tag).join());
    assert.deepEqual(orders, ['N,M', 'N,V']);
  });
});
