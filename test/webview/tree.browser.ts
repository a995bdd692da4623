import assert from 'node:assert/strict';
import type { TreeData } from '../../server/src/protocol/sentence-views';
import { indexOf, treeOf } from '../media/fixtures';
import { useMockHost } from './mockHost';

const LOW = treeOf('(S (NP (N owls)) (VP (V chase) (OBJ (D the) (NS mice) (PP (P in) (M boots)))))');
const HIGH = treeOf('(S (NP (N owls)) (VP (V chase) (OBJ (D the) (NS mice)) (PP (P in) (M boots))))');
const SELECTED = '[role="treeitem"][aria-selected="true"]';

const rangeOf = (tree: TreeData, first: string, last = first) => ({
  start: tree[indexOf(tree, first)].range.start,
  end: tree[indexOf(tree, last)].range.end,
});

describe('editing in the Tree view', () => {
  const host = useMockHost();
  const edits = async () => (await host.sent('editTree')).map(({ range, edit }) => [range, edit]);
  const answer = (tree: TreeData, label: string) =>
    host.post({ type: 'view', view: { kind: 'tree', tree } }, { type: 'selection', range: rangeOf(tree, label) });
  beforeEach(() => host.show({ kind: 'tree', tree: LOW }, { canEdit: true }));

  it('moves a dragged node to a lit target', async () => {
    await host.drag(host.node('PP'), host.node('VP'));
    assert.deepEqual(await host.labelsOf('.target'), ['S', 'VP']);
    await host.page.mouse.up();
    assert.deepEqual(await edits(), [[rangeOf(LOW, 'PP'), { kind: 'move', target: rangeOf(LOW, 'VP') }]]);
  });

  it('moves nothing after Esc, or onto another node', async () => {
    await host.drag(host.node('PP'), host.node('VP'));
    await host.press('Escape');
    await host.page.mouse.up();
    await host.drag(host.node('PP'), host.node('NP'));
    await host.page.mouse.up();
    assert.deepEqual([await edits(), await host.labelsOf('.target')], [[], []]);
  });

  it('keeps a drag going when the same tree is sent again', async () => {
    await host.drag(host.node('PP'), host.node('VP'));
    await host.post({ type: 'view', view: { kind: 'tree', tree: LOW } });
    await host.page.mouse.up();
    assert.equal((await edits()).length, 1);
  });

  it('scrolls a long tree by a drag on the background, and to the text’s selection', async () => {
    const tree = treeOf(`(S ${Array.from({ length: 60 }, (_, word) => `(T${word} word${word})`).join(' ')})`);
    await answer(tree, 'T59');
    const scrolled = () => host.page.locator('.pane').evaluate((pane) => pane.scrollLeft);
    const [atEnd, { x }] = [await scrolled(), await host.node('T59').boundingBox()];
    assert.ok(x > 0 && x < 800);
    await host.page.mouse.move(300, 500);
    await host.page.mouse.down();
    await host.page.mouse.move(400, 500, { steps: 2 });
    assert.equal(await scrolled(), atEnd - 100);
  });

  it('moves by keyboard', async () => {
    await host.node('PP').click();
    await host.press('m', 'ArrowUp', 'Enter');
    assert.deepEqual(await edits(), [[rangeOf(LOW, 'PP'), { kind: 'move', target: rangeOf(LOW, 'S') }]]);
  });

  it('selects sisters by Shift+click, Shift+arrow and a sweep over words', async () => {
    await host.node('D').click();
    await host.node('boots').click({ modifiers: ['Shift'] });
    assert.deepEqual(await host.labelsOf(SELECTED), ['D', 'NS', 'PP']);
    await host.press('Shift+ArrowLeft');
    assert.deepEqual(await host.labelsOf(SELECTED), ['D', 'NS']);
    await host.drag(host.node('chase'), host.node('the'));
    await host.page.mouse.up();
    assert.deepEqual((await host.sent('selectRange')).at(-1).range, rangeOf(LOW, 'V', 'OBJ'));
  });

  it('wraps in the top suggestion, but only once that is on show', async () => {
    const range = rangeOf(LOW, 'D', 'NS');
    await host.node('the').click();
    await host.press('Shift+ArrowRight', 'w', 'Enter');
    assert.deepEqual(await host.sent('wantLabels'), [{ type: 'wantLabels', range }]);
    await host.post({ type: 'labels', range, wrap: [{ label: 'NP', detail: '' }], relabel: [] });
    assert.deepEqual(await edits(), []);
    await host.press('Enter');
    assert.deepEqual(await edits(), [[range, { kind: 'wrap', label: 'NP' }]]);
  });

  describe('writes the label in the box', () => {
    async function open(tree: TreeData, label: string, ...choices: string[]) {
      await host.show({ kind: 'tree', tree }, { canEdit: true });
      await host.node(label).dblclick();
      const relabel = choices.map((choice) => ({ label: choice, detail: '' }));
      await host.sent('wantLabels');
      await host.post({ type: 'labels', range: rangeOf(tree, label), wrap: [], relabel });
    }
    async function enter(shown: string) {
      await host.settle();
      assert.equal(await host.page.getByRole('combobox').inputValue(), shown);
      await host.press('Enter');
      return (await edits()).map(([, { label }]) => label);
    }

    it('which is no edit while it is the old one', async () => {
      await open(LOW, 'PP', 'PP-TMP');
      assert.deepEqual(await enter('PP'), []);
    });

    it('though a known label starts with it', async () => {
      await open(LOW, 'NS', 'NNS');
      await host.press('N', 'N');
      assert.deepEqual(await enter('NN'), ['NN']);
    });

    it('which an arrow fills in', async () => {
      await open(LOW, 'PP', 'PP-TMP', 'PP-LOC');
      await host.press('ArrowDown');
      assert.deepEqual(await enter('PP-TMP'), ['PP-TMP']);
    });

    it('which Tab completes', async () => {
      await open(LOW, 'NS', 'NNS');
      await host.press('N', 'N', 'Tab');
      assert.deepEqual(await enter('NNS'), ['NNS']);
    });

    it('with the index left in it, and in the case of a known label', async () => {
      await open(treeOf('(S (WNP-1 (N who)) (V left))'), 'WNP-1', 'W-1', 'WPP-1');
      await host.press('w', 'p', 'p');
      assert.deepEqual(await enter('WPP-1'), ['WPP-1']);
    });
  });

  it('relabels the tag of a double-clicked word with free text', async () => {
    await host.node('mice').dblclick();
    await host.press('N', 'N', 'S', 'Enter');
    assert.deepEqual(await edits(), [[rangeOf(LOW, 'NS'), { kind: 'relabel', label: 'NNS' }]]);
  });

  it('holds a second edit until the first is applied, and keeps the focus and the scale', async () => {
    const width = async () => (await host.node('PP').locator('text').boundingBox()).width.toFixed(1);
    const before = await width();
    await host.node('PP').click();
    await host.press('h', 'u');
    assert.equal((await edits()).length, 1);
    await answer(HIGH, 'PP');
    assert.deepEqual((await edits())[1], [rangeOf(HIGH, 'PP'), { kind: 'unwrap' }]);
    assert.deepEqual([await host.labelsOf(':focus'), await width()], [['PP'], before]);
    await answer(treeOf('(S (NP owls chase the mice in boots))'), 'NP');
    assert.deepEqual(await host.labelsOf(':focus'), ['NP']);
  });

  it('shows a refusal beside the tree, and drops the edits that waited', async () => {
    await host.node('NP').click();
    await host.press('h', 'u');
    await host.setStatus({ canEdit: true, refusal: 'It is already at the top.' });
    assert.equal(await host.page.getByRole('alert').innerText(), 'It is already at the top.');
    await host.press('a');
    assert.deepEqual(
      (await edits()).map(([, edit]) => edit),
      [{ kind: 'raise' }, { kind: 'lower', side: 'after' }],
    );
  });

  it('drops the edits that waited for an answer that never came', async () => {
    await host.node('PP').click();
    await host.press('h', 'u');
    await host.passTime();
    await host.press('b');
    assert.deepEqual(
      (await edits()).map(([, edit]) => edit),
      [{ kind: 'raise' }, { kind: 'lower', side: 'before' }],
    );
  });

  it('sends undo and redo, but not from a text box', async () => {
    await host.node('PP').click();
    await host.press('Control+z', 'Control+Shift+Z', 'Control+y', 'F2', 'Control+z');
    assert.deepEqual([(await host.sent('undo')).length, (await host.sent('redo')).length], [1, 2]);
  });

  it('holds undo and save back until the edits before them are sent', async () => {
    await host.node('PP').click();
    await host.press('h', 'u', 'Control+z', 'Control+s');
    assert.deepEqual([await host.sent('undo'), await host.sent('save')], [[], []]);
    await answer(HIGH, 'PP');
    await answer(LOW, 'PP');
    const order = await host.page.evaluate('sent.map(({ type }) => type).slice(-4)');
    assert.deepEqual(order, ['editTree', 'editTree', 'undo', 'save']);
  });

  it('leaves the second key of a chord to VS Code, and takes the key after it', async () => {
    await host.node('PP').click();
    await host.press('Control+k', 's', 'Control+k', 'Control+s', 'Control+k', 'Shift+J', 'h');
    assert.deepEqual([(await edits()).map(([, edit]) => edit), await host.sent('save')], [[{ kind: 'raise' }], []]);
  });

  it('names the version of the tree that an edit was made on', async () => {
    await host.post({ type: 'view', view: { kind: 'tree', tree: HIGH }, version: 7 });
    await host.node('PP').click();
    await host.press('h');
    assert.equal((await host.sent('editTree'))[0].version, 7);
  });

  it('follows the text into a folded phrase, without the focus or an echo', async () => {
    await host.node('VP').click();
    await host.press(' ');
    await host.page.getByRole('textbox').focus();
    await host.post({ type: 'selection', range: rangeOf(LOW, 'boots') });
    assert.deepEqual(await host.labelsOf(SELECTED), ['M']);
    assert.deepEqual([await host.page.locator('input:focus').count(), (await host.sent('selectRange')).length], [1, 1]);
  });

  it('only selects and folds where the document cannot be edited', async () => {
    await host.setStatus({});
    await host.node('PP').dblclick();
    await host.press('u');
    assert.deepEqual([await edits(), await host.labelsOf('[aria-expanded="false"][data-node]')], [[], ['PP']]);
  });

  it('selects the antecedent of a clicked arrow', async () => {
    await host.show({ kind: 'tree', tree: treeOf('(S (NP-1 (N mice)) (VP (V were) (V chased) (NP *-1)))') });
    await host.page.locator('.trace-head').click();
    assert.deepEqual(await host.labelsOf(SELECTED), ['NP-1']);
  });

  it('compares with the parser, and takes its tree', async () => {
    await host.page.getByRole('button', { name: 'Compare with parser' }).click();
    const brackets = { shared: 4, written: 5, parsed: 5 };
    await host.show({ kind: 'comparison', written: LOW, parsed: HIGH, brackets, differentTags: 0 }, { canApply: true });
    await host.press('Enter');
    assert.deepEqual(
      (await host.sent('compare')).map(({ isOn }) => isOn),
      [true, false],
    );
    await host.node('OBJ').click();
    assert.deepEqual((await host.sent('selectRange'))[0].range, rangeOf(LOW, 'OBJ'));
    await host.page.getByRole('button', { name: 'Take the parser’s' }).click();
    assert.equal((await host.sent('apply')).length, 1);
  });
});
