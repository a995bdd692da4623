import assert from 'node:assert/strict';
import fc from 'fast-check';
import { cleanTree } from '../../../server/src/core/corpus/clean-trees';
import { compareTrees } from '../../../server/src/core/corpus/compare-trees';
import { leaf, phrase, toTreeData, type Tree } from '../../../server/src/core/corpus/tree';
import { UserError } from '../../../server/src/core/util/errors';
import { treeOf } from '../../../server/src/service/documents/sentence-at';
import { editableNodes } from '../../../server/src/service/trees/editable';
import { takeParse } from '../../../server/src/service/trees/take-parse';
import { writerFor } from '../../../server/src/service/trees/write-edited';
import { edit } from '../../support/editor';

async function edited(marked: string, change: object) {
  const editor = edit('t.psd', marked);
  const { edits, note } = await editor.request('editTree', { range: editor.range, edit: change });
  return { text: editor.after(edits), note };
}

describe('an index', () => {
  const RELATIVE = '( (CP (WNP-1 0) (IP-SUB=2 (NP *T*-1) (V-3 hoot)) (IP-2 (V-3 fly))) (ID T,1))';
  const relabelled = (old: string, label: string) =>
    edited(RELATIVE.replace(`(${old}`, `($0${old}`), { kind: 'relabel', label });

  it('stays under a new label, as does a gap index', async () => {
    assert.deepEqual(await relabelled('WNP', 'WPP'), { text: RELATIVE.replace('WNP', 'WPP'), note: undefined });
    assert.equal((await relabelled('WNP', 'WPP-1')).text, RELATIVE.replace('WNP', 'WPP'));
    assert.equal((await relabelled('IP-SUB', 'IP-INF')).text, RELATIVE.replace('SUB', 'INF'));
    assert.equal((await relabelled('IP-SUB', 'IP-4')).text, RELATIVE.replace('SUB', '4'));
  });

  it('is not seen in a tag that ends in a number, unless a trace refers to it', async () => {
    assert.equal((await relabelled('V-3', 'N')).text, RELATIVE.replace('V-3', 'N'));
    const { text } = await edited('(S ($0CONJ-1 both) (X (-NONE- *ICH*-1)))', { kind: 'relabel', label: 'Q' });
    assert.equal(text, '(S (Q-1 both) (X (-NONE- *ICH*-1)))');
  });

  it('is part of each label that is offered, and completion does not replace it', async () => {
    const editor = edit('t.psd', RELATIVE.replace('IP-2', 'IP-2$0'));
    const { relabel } = await editor.request('treeChoices', { range: editor.range });
    assert.ok(relabel.length > 0 && relabel.every(({ label }) => label.endsWith('-2') && label !== 'IP-2'));
    assert.deepEqual(await editor.ask('suggestions'), []);
  });

  it('is not lost in silence', async () => {
    assert.equal((await relabelled('WNP', 'WNP-5')).note, 'This leaves *T*-1 without its antecedent.');
    const unwrapped = await edited(RELATIVE.replace('IP-2', '$0IP-2'), { kind: 'unwrap' });
    assert.equal(unwrapped.note, 'This leaves IP-SUB=2 without its antecedent.');
    const split = await edited('(S (NP-1 (N owls)) ($0VP (V hoot) (NP (-NONE- *-1))))', { kind: 'split' });
    assert.equal(split.note, 'This leaves *-1 without its antecedent.');
  });
});

describe('the IDs of a CorpusSearch file', () => {
  const idsIn = (text: string) => Array.from(text.matchAll(/\(ID (\S+?)\)/g), ([, id]) => id);

  it('get the next free letter', async () => {
    const { text } = await edited('( (IP (V a) ($0V b)) (ID T,1))\n( (IP (V c)) (ID T,1b))', { kind: 'split' });
    assert.deepEqual(idsIn(text), ['T,1', 'T,1c', 'T,1b']);
    assert.deepEqual(idsIn((await edited('( (ID T,1) (IP (V a) ($0V b)))', { kind: 'split' })).text), ['T,1', 'T,1b']);
  });

  it('stay, and stay unique, through any splits and joins', async () => {
    const words = [...'abcdefgh'].map((word) => `(V ${word})`);
    const start = `( (IP ${words.slice(0, 5).join(' ')}) (ID T,1))\n( (IP ${words.slice(5).join(' ')}) (ID T,2))\n`;
    const step = fc.tuple(fc.constantFrom('split', 'split', 'join'), fc.constantFrom(...words));
    const editor = edit('t.psd', start);
    await fc.assert(
      fc.asyncProperty(fc.array(step, { maxLength: 15 }), async (steps) => {
        editor.document.change([{ text: start }], 1);
        for (const [kind, word] of steps) {
          const before = idsIn(editor.text());
          try {
            editor.apply((await editor.request('editTree', { range: editor.find(word), edit: { kind } })).edits);
          } catch (error) {
            if (!(error instanceof UserError) || !/already starts|last tree/.test(error.message)) throw error;
          }
          const ids = idsIn(editor.text());
          assert.equal(new Set(ids).size, ids.length);
          assert.ok(before.every((id) => ids.includes(id)));
        }
      }),
      { seed: 1, numRuns: 100 },
    );
  });
});

const PSD = `( (IP-MAT (NP-SBJ-1 (D the-the) (N owls-owl))
\t  (CODE {COM:unclear})
\t  # Is this a verb?
\t  (V hunt-hunt)
\t  (NP-OB1 (N mice-mouse)
\t\t  (PP (P in-in)
\t\t      (NP (N barns-barn)))
\t\t  (CP-REL (WNP-2 0)
\t\t\t  (C 0)
\t\t\t  (IP-SUB (NP-SBJ *T*-2)
\t\t\t\t  (V squeak-squeak))))
\t  (. .-.)) (ID T,.1))`;
const PENN = `( (S 
    (NP-SBJ-1 (D the) (N owls) ) # the subject
    (VP (V try) 
      (S 
        (NP-SBJ (-NONE- *-1) )
        (VP (V to) (V hunt) )))
    (. .) ))`;

describe("the parser's tree, written over a tree in another layout", () => {
  const BANK = `( (IP-MAT (NP (D the-the) (N owls-owl)) (V hunt-hunt) (NP (N mice-mouse)) (PP (P in-in) (NP (N barns-barn)))
    (. .-.)) (ID B,1))\n`;
  const LOW = PSD.replace(/\n\t\t {2}\(CP-REL[^]*squeak\)\)\)/, '');
  const HIGH = LOW.replace(
    'NP-OB1 (N mice-mouse)\n\t\t  (PP (P in-in)\n\t\t      (NP (N barns-barn))))',
    'NP (N mice-mouse))\n\t  (PP (P in-in)\n\t      (NP (N barns-barn)))',
  );

  it('changes only the lines that differ, in Re-parse Around and in the comparison', async () => {
    const editor = edit('t.psd', LOW, { files: { 'bank.psd': BANK } });
    const model = { uri: editor.uriOf('bank.psd') };
    const reparsed = await editor.request('reparse', { model, ranges: [editor.find('(NP (N barns-barn))')] });
    assert.notEqual(HIGH, LOW);
    assert.equal(editor.after(reparsed.edits), HIGH);
    const { view, edits } = await editor.request('compare', { model, position: editor.range.start });
    assert.equal(editor.after(edits), HIGH);
    for (const note of [reparsed.note, view.note]) assert.match(note, /function tags and indices of NP-OB1\./);
  });

  for (const [style, text] of Object.entries({ CorpusSearch: PSD, Penn: PENN })) {
    const read = () => {
      const { document } = edit('t.psd', text);
      const [sentence] = document.corpus.sentencesOn(0);
      return { document, sentence, tree: treeOf(sentence) };
    };
    function taken({ document, tree }: ReturnType<typeof read>, parsed: Tree) {
      const nodes = editableNodes(tree, document.lines);
      const write = writerFor(nodes, document.lines);
      return write([takeParse(compareTrees(tree, toTreeData(parsed)), nodes)])[0];
    }

    it(`keeps every other byte where one tag differs, in ${style} style`, () => {
      const written = read();
      const retagged = (node: Tree, word: string): Tree => ({
        ...node,
        label: node.children[0]?.label === word && node.children[0].kind === 'word' ? 'Z' : node.label,
        children: node.children.map((child) => retagged(child, word)),
      });
      for (const word of written.sentence.words) {
        const parsed = retagged(cleanTree(written.sentence.tree), word);
        assert.equal(taken(written, parsed).text, text.replace(RegExp(`\\(\\S (?=${word}\\))`), '(Z '));
      }
    });

    it(`keeps the leaves in order and the comment whatever the parse, in ${style} style`, () => {
      const written = read();
      const leavesOf = (tree) => tree.flatMap(({ kind, label }) => (kind === 'phrase' ? [] : label));
      const group = fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom('NP', 'VP', 'PP', 'IP', 'CP', 'S'));
      fc.assert(
        fc.property(fc.array(group, { maxLength: 8 }), (groups) => {
          const row = written.sentence.words.map((word, at) => phrase(written.sentence.tags[at], [leaf(word)]));
          for (const [place, more, label] of groups) {
            const at = place % row.length;
            row.splice(at, 0, phrase(label, row.splice(at, more + 1)));
          }
          const parsed = phrase('ROOT', [phrase('S', row)]);
          const { text: newText, tree } = taken(written, parsed);
          assert.deepEqual(leavesOf(tree), leavesOf(written.tree));
          assert.deepEqual(newText.match(/#.*/g), text.match(/#.*/g));
          const { brackets } = compareTrees(tree, toTreeData(parsed)).view;
          assert.deepEqual([brackets.written, brackets.shared], [brackets.parsed, brackets.parsed]);
        }),
        { seed: 2, numRuns: 300 },
      );
    });

    it(`keeps the comment once through any one edit, in ${style} style`, async () => {
      const editor = edit('t.psd', `${text}\n${text}`);
      let made = 0;
      for (const { range } of read().tree) {
        for (const kind of ['wrap', 'relabel', 'unwrap', 'raise', 'lower', 'split', 'join']) {
          try {
            const { edits } = await editor.request('editTree', { range, edit: { kind, label: 'NEW' } });
            assert.deepEqual(editor.after(edits).match(/#.*/g), editor.text().match(/#.*/g));
            made++;
          } catch (error) {
            if (!(error instanceof UserError) || /read back/.test(error.message)) throw error;
          }
        }
      }
      assert.ok(made > 50);
    });
  }
});
