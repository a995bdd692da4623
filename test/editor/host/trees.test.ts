import assert from 'node:assert/strict';
import { edit, undo } from './files';
import { failureOf, run, user } from './user';

const OWLS = '(S (NP (NNS owls)) (VP (VBP hoot)))';

describe('A tree command', () => {
  it('takes its label as an argument, selects the new node, and is one undo step', async () => {
    const editor = await edit({ name: 'wrap.mrg' }, '(S $0(DT the) (NNS owls)$0 (VP (VBP hoot)))\n');
    const { document } = editor;
    const before = document.getText();
    await run('wrap', 'NP');
    assert.equal(document.getText(editor.selection), '(NP (DT the) (NNS owls))');
    await undo(document);
    assert.equal(document.getText(), before);
  });

  it('that is given twice at once acts twice on the same node', async () => {
    const { document } = await edit({ name: 'twice.mrg' }, '(S (VP (V see) (NP (N mice) $0(ADV now))))\n');
    await Promise.all([run('attachHigher'), run('attachHigher')]);
    assert.equal(document.getText(), '(S (VP (V see) (NP (N mice))) (ADV now))\n');
  });

  it('takes a cursor in the indentation for the node on that line', async () => {
    const { document } = await edit({ name: 'indent.mrg' }, '(S\n  (NP (NNS owls))\n$0  (VP (VBP hoot)))\n');
    await run('relabel', 'XP');
    assert.equal(document.getText(), '(S\n  (NP (NNS owls))\n  (XP (VBP hoot)))\n');
  });

  it('moves a node to the phrase that is picked', async () => {
    const { document } = await edit({ name: 'move.mrg' }, '(S (VP (V see) (NP (N mice) $0(ADV now))))\n');
    user.picks = ['S'];
    await run('moveNode');
    assert.deepEqual(user.offers, [['VP', 'S']]);
    assert.equal(document.getText(), '(S (VP (V see) (NP (N mice))) (ADV now))\n');
  });

  it('says why it is refused, and changes nothing', async () => {
    const { document } = await edit({ name: 'refused.mrg' }, `$0${OWLS}\n`);
    assert.match(await failureOf('joinSentences'), /tree|sentence/);
    assert.match(await failureOf('moveNode', 'PP'), /No other PP/);
    assert.equal(document.isDirty, false);
  });

  it('formats the selected trees, or with no selection all', async () => {
    const { document } = await edit({ name: 'format.mrg' }, `# owls\n$0${OWLS}$0\n${OWLS}\n`);
    await run('formatPenn');
    assert.match(document.getText(), /^# owls\n\(S\n[^]*\n\(S \(NP \(NNS owls\)\) \(VP \(VBP hoot\)\)\)\n$/);
    await run('formatOnePerLine');
    assert.deepEqual(document.getText().split(/\n+/), ['# owls', OWLS, OWLS, '']);
  });

  it('re-parses a tree around the constituent at the cursor, as one undo step', async () => {
    const fixed = '(NP-SBJ (NNS owls) (NNS owls))';
    const marked = `(S ${fixed.replace('NP', 'N$0P')} (NP (VBP hoot)))\n`;
    const { document } = await edit({ name: 'around.mrg' }, `${OWLS}\n`.repeat(4) + marked);
    const before = document.getText();
    await run('reparseAround');
    assert.equal(document.lineAt(4).text, `(S ${fixed} (VP (VBP hoot)))`);
    await undo(document);
    assert.equal(document.getText(), before);
  });

  it('parses a raw sentence in place', async () => {
    const { document } = await edit({ name: 'place.mrg' }, `${OWLS}\n${OWLS}\nowls$0 hoot\n`);
    await run('parseInPlace');
    assert.equal(document.getText().replace(/\s+/g, ' '), `${OWLS} `.repeat(3));
  });
});
