import assert from 'node:assert/strict';
import fc from 'fast-check';
import { UserError } from '../../../server/src/core/util/errors';
import { DEFAULT_SETTINGS } from '../../../server/src/protocol/settings';
import { childrenOf, moveTargets } from '../../../server/src/protocol/tree-edits';
import { problemsIn } from '../../../server/src/service/diagnostics/diagnostics';
import { treeOf } from '../../../server/src/service/documents/sentence-at';
import { editTree } from '../../../server/src/service/trees/edit-tree';
import { edit } from '../../support/editor';

function check(marked, change, expected, selected?) {
  const editor = edit('t.mrg', marked);
  const target = change.target && editor.find(change.target);
  const { edits, selection } = editTree(editor.document, editor.range, { ...change, target });
  assert.equal(edits.length, 1);
  assert.equal(editor.apply(edits), expected);
  if (selected) assert.equal(editor.textIn(selection), selected);
}

function refuses(marked, change, message) {
  const editor = edit('t.mrg', marked);
  const target = change.target && editor.find(change.target);
  assert.throws(() => editTree(editor.document, editor.range, { ...change, target }), message);
}

describe('tree edits', () => {
  it('wrap the sisters that a selection touches', () => {
    check(
      '(S (D t$0he) (N cr$1ane) (V wades))',
      { kind: 'wrap', label: 'NP' },
      '(S (NP (D the) (N crane)) (V wades))',
      '(NP (D the) (N crane))',
    );
    check('(S (N cra$0nes) (V wade))', { kind: 'wrap', label: 'NP' }, '(S (NP (N cranes)) (V wade))');
    check('($0S (N cranes))', { kind: 'wrap', label: 'ROOT' }, '(ROOT (S (N cranes)))');
    check('$0( (N cranes) (V wade))', { kind: 'wrap', label: 'S' }, '( (S (N cranes) (V wade)))');
  });

  it('unwrap and relabel the node at the cursor', () => {
    check(
      '(S (N$0P (D the) (N crane)) (V wades))',
      { kind: 'unwrap' },
      '(S (D the) (N crane) (V wades))',
      '(D the) (N crane)',
    );
    check('($0ROOT (S (N cranes)))', { kind: 'unwrap' }, '(S (N cranes))');
    check('(S (NP (N cra$0nes)))', { kind: 'relabel', label: 'NNS' }, '(S (NP (NNS cranes)))', '(NNS cranes)');
  });

  const LOW = '(S (VP (V see) (NP (N frogs) (PP (P in) (N ponds)))))';
  const HIGH = '(S (VP (V see) (NP (N frogs)) (PP (P in) (N ponds))))';

  it('attach higher and lower', () => {
    check(LOW.replace('PP', '$0PP'), { kind: 'raise' }, HIGH, '(PP (P in) (N ponds))');
    check(HIGH.replace('PP', '$0PP'), { kind: 'lower' }, LOW);
    check('(S (D $0the) (NP (N crane)))', { kind: 'lower' }, '(S (NP (D the) (N crane)))');
    check('(S (NP (D $0the) (N crane)))', { kind: 'raise' }, '(S (D the) (NP (N crane)))');
  });

  it('move a node across levels, and drop the phrases that it leaves empty', () => {
    check('(S (A (B (N a))) (C (D (N $0b))))', { kind: 'move', target: '(B' }, '(S (A (B (N a) (N b))))');
    check('(S (A (B (N $0a))) (N b))', { kind: 'move', target: '(S' }, '(S (N a) (N b))');
  });

  it('split a sentence, and join it again', () => {
    check(
      '(ROOT (S (S (V go)) ($0S (V stay)) (. .)))\n',
      { kind: 'split' },
      '(ROOT (S (V go)))\n(ROOT (S (S (V stay)) (. .)))\n',
    );
    check(
      '($0ROOT (S (V go)))\n# mine\n(ROOT (S (V stay)))\n',
      { kind: 'join' },
      '# mine\n(ROOT (S (V go)) (S (V stay)))\n',
    );
    check('($0S (V go))\n(S (V stay))', { kind: 'join' }, '(S (S (V go)) (S (V stay)))');
  });

  it('keep traces apart when joining', () => {
    const tree = '(ROOT (S (NP-1 (N it)) (NP (-NONE- *-1))))';
    check(
      `$0${tree}\n${tree}`,
      { kind: 'join' },
      '(ROOT (S (NP-1 (N it)) (NP (-NONE- *-1))) (S (NP-2 (N it)) (NP (-NONE- *-2))))',
    );
  });

  it('keep our own style', () => {
    check(
      '(S\n  (NP (D the) ($0J old) (N cra$1ne))\n  (VP (V wades)))',
      { kind: 'wrap', label: 'NX' },
      '(S\n  (NP\n    (D the)\n    (NX (J old) (N crane)))\n  (VP (V wades)))',
    );
  });

  it('keep another style, and move indented lines with their parent', () => {
    check(
      '( (S \n    (VP (V see) \n      (NP (N frogs) \n        ($0PP (P in) \n          (NP (N ponds) ))))\n    (. .) ))',
      { kind: 'raise' },
      '( (S \n    (VP (V see) \n      (NP (N frogs))\n      (PP (P in) \n        (NP (N ponds) )))\n    (. .) ))',
    );
    check(
      '( ($0IP (NP (D the)\n          (N crane))\n      (V wades)))',
      { kind: 'relabel', label: 'IP-MAT' },
      '( (IP-MAT (NP (D the)\n              (N crane))\n          (V wades)))',
    );
  });

  it('keep tabs', () => {
    check(
      '(S\n\t($0NP\n\t\t(N a))\n\t(V b))',
      { kind: 'wrap', label: 'X' },
      '(S\n\t(X\n\t\t(NP\n\t\t\t(N a)))\n\t(V b))',
    );
  });

  it('give both halves of a CorpusSearch tree an ID, and do not bury one', () => {
    check(
      '( (IP (NP *pro*) (V a) ($0V b)) (ID T,1))',
      { kind: 'split' },
      '( (IP (NP *pro*) (V a)) (ID T,1))\n( (IP (V b)) (ID T,1b))',
    );
    refuses('( (IP (V a)) ($0ID T,1))', { kind: 'lower' }, /metadata into a word/);
  });

  it('say why they cannot be made', () => {
    refuses('(S (NP (D a) (J $0b) (N c)))', { kind: 'raise' }, /order of the words/);
    refuses('(S (N $0a) (N b) (VP (V c)))', { kind: 'move', target: '(VP' }, /keeps the words in order/);
    refuses('(S (N $0a) (N b))', { kind: 'lower' }, /no sister phrase/);
    refuses('(S (N $0a))', { kind: 'unwrap' }, /is the tag/);
    refuses('(S (N $0a))', { kind: 'wrap', label: 'N P' }, /cannot hold a space/);
    refuses('(S (N $0a) (N b))', { kind: 'split' }, /already starts/);
    refuses('(S (N $0a))\nraw text\n(S (N b))', { kind: 'join' }, /not a complete tree/);
    refuses('(S (N $0a)', { kind: 'unwrap' }, /no complete tree/);
    refuses('(S (N $0a))\n(S (N$1 b))', { kind: 'unwrap' }, /one tree/);
  });

  const STYLES = {
    'on one line': '(ROOT (S (NP-1 (D the) (N crane)) (VP (V sees) (NP (-NONE- *-1)) (PP (P in) (NP (N 🦉)))) (. .)))',
    'in our style':
      '(ROOT\n  (S\n    (NP (D the) (N crane))\n    (VP\n      (V sees)\n      (NP (N frogs)))\n    (. .)))',
    'in Penn’s files':
      '( (S \n    (NP-SBJ (D the) (N crane) )\n    (VP (V sees) \n      (NP (N 1\\/2) (N frogs) ))\n    (. .) ))',
    'with tabs': '( (IP-MAT (NP (D the)\n\t      (N crane))\n\t  (VBP sees)\n\t  (NP *con*))\n  (ID T,1))',
    'with bare words': '(S (NP the crane)(VP sees\n (NP frogs) now)\n)',
  };
  const KINDS = ['wrap', 'relabel', 'unwrap', 'raise', 'lower', 'move', 'split', 'join'];
  const step = fc.record({
    kind: fc.constantFrom(...KINDS),
    tree: fc.nat(),
    node: fc.nat(),
    more: fc.nat(2),
    target: fc.nat(),
  });

  for (const [style, written] of Object.entries(STYLES)) {
    it(`keep the words and the brackets whole through any sequence, ${style}`, () => {
      const [head, tail] = ['# first\n(X  (N\tone) )\n\n', '\n\nraw\n(X (N  last))\n'];
      const editor = edit('t.mrg', '(X x)');
      const { document } = editor;
      const trees = () => document.corpus.sentencesOn(0, Infinity).filter(({ tree }) => tree);
      const leaves = () =>
        trees()
          .flatMap(treeOf)
          .flatMap(({ kind, label }) => (kind === 'phrase' ? [] : label.replace(/-\d+$/, '')))
          .filter((label) => !label.startsWith('T,1'));
      const made = new Set();
      fc.assert(
        fc.property(fc.array(step, { maxLength: 12 }), (steps) => {
          document.change([{ text: `${head}${written}\n\n${written}${tail}` }], 1);
          const before = leaves();
          for (const { kind, more, ...picks } of steps) {
            const own = trees().slice(1, -1);
            const tree = treeOf(own[picks.tree % own.length]);
            const first = picks.node % tree.length;
            const sisters = childrenOf(tree)[tree[first].parent] ?? [first];
            const last = sisters[Math.min(sisters.length - 1, sisters.indexOf(first) + more)];
            const targets = moveTargets(tree, { first, last });
            const target = tree[targets[picks.target % targets.length] ?? 0].range;
            try {
              const range = { start: tree[first].range.start, end: tree[last].range.end };
              editor.apply(editTree(document, range, { kind, label: 'NEW', target }).edits);
              made.add(kind);
            } catch (error) {
              if (!(error instanceof UserError) || /read back/.test(error.message)) throw error;
            }
            assert.deepEqual(leaves(), before);
            assert.ok(editor.text().startsWith(head) && editor.text().endsWith(tail));
            const faults = problemsIn(document, DEFAULT_SETTINGS).filter(
              ({ severity, code }) => severity === 'error' || code === 'empty-node',
            );
            assert.deepEqual(faults, []);
          }
        }),
        { seed: 4, numRuns: 150 },
      );
      assert.equal(made.size, KINDS.length);
    });
  }
});
