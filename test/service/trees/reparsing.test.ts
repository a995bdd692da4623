import assert from 'node:assert/strict';
import { edit } from '../../support/editor';
import { CRANES } from '../../support/texts';

const BANK = `(ROOT (S (NP (D the) (N crane)) (VP (V sees) (NP (N frogs)) (PP (P in) (NP (N ponds))))))
(ROOT (S (NP (D a) (N frog)) (VP (V sees) (NP (D the) (N crane)) (PP (P in) (NP (N reeds))))))
(ROOT (S (NP (N frogs)) (VP (V like) (NP (NP (N flies)) (PP (P in) (NP (N ponds)))))))
`;
const FIXED = '(NP (NP (N frogs)) (PP (P in) (NP (N reeds))))';

describe('re-parsing around a constituent', () => {
  async function reparse(marked, { model = 'bank.mrg', others = [] } = {}) {
    const editor = edit('t.mrg', marked, { files: { 'bank.mrg': BANK, 'g.pcfg': CRANES } });
    const ranges = [editor.range, ...others.map(editor.find)];
    const { edits, note } = await editor.request('reparse', { ranges, model: { uri: editor.uriOf(model) } });
    return { text: editor.after(edits), edits, note };
  }

  it('keeps it whole, with its function tags and traces, and mends the rest', async () => {
    const kept = '(NP-OBJ (NP (N frogs)) (X (P in) (N reeds) (NP (-NONE- *))))';
    const { text } = await reparse(`(ROOT (S (D the) (VP (N crane) (V sees)) ${kept.replace('NP', 'N$0P')}))`);
    assert.equal(text, `(ROOT (S (NP (D the) (N crane)) (VP (V sees) ${kept})))`);
  });

  it('changes nothing where the parser agrees', async () => {
    const { edits } = await reparse(`(ROOT (S (NP (D the) (N crane)) (VP (V sees) ${FIXED.replace('NP', 'N$0P')})))`);
    assert.deepEqual(edits, []);
  });

  it('keeps several constituents, and says which function tags are lost', async () => {
    const marked = '(ROOT (S (N$0P (N the) (N crane)) (PP-LOC (V sees) (ADJP (N frogs)))))';
    const { text, note } = await reparse(marked, { others: ['(ADJP (N frogs))'] });
    assert.match(text, /\(NP \(N the\) \(N crane\)\) \(VP \(V sees\) \(ADJP \(N frogs\)\)\)/);
    assert.match(note, /PP-LOC/);
  });

  it('works with a written grammar, and says when that cannot keep it', async () => {
    const kept = '(NP (NP frogs) (PP (P in) (NP boots)))';
    const { text } = await reparse(`(S (NP cranes) (V chase) ${kept.replace('NP', 'N$0P')})`, { model: 'g.pcfg' });
    assert.equal(text, `(S (NP cranes) (VP (V chase) ${kept}))`);
    const hopeless = reparse('(S (P$0P (NP cranes) (V chase)) (NP frogs))', { model: 'g.pcfg' });
    await assert.rejects(hopeless, /No rules make “cranes chase” one PP/);
  });

  it('refuses a constituent that holds every word', async () => {
    await assert.rejects(reparse('(ROOT ($0S (N frogs) (V like)))'), /nothing is left/);
  });
});

describe('a partly bracketed line of a treebank', () => {
  async function parse(marked) {
    const editor = edit('t.mrg', BANK + marked, { settings: { format: { trees: 'line' } } });
    const { edit: change, placement } = await editor.request('annotate', {
      verb: 'parse',
      range: editor.range,
      text: '',
    });
    return { placement, text: editor.after([change]).slice(BANK.length) };
  }
  const tree = `(ROOT (S (NP (D the) (N crane)) (VP (V sees) ${FIXED})))\n`;

  for (const line of [
    'the crane sees (NP frogs in reeds)',
    'the crane sees (_ frogs in reeds)',
    '(NP the crane) sees (NP frogs/N (PP in reeds))',
    '(S the crane sees (_ frogs in reeds))',
  ]) {
    it(`is parsed in place: ${line}`, async () => {
      assert.deepEqual(await parse(`$0${line}\n`), { placement: 'replace', text: tree });
    });
  }

  it('is parsed with the raw lines of a selection, which leaves a broken tree alone', async () => {
    const broken = '(S (N frogs) (V like)) flies\n';
    const { text } = await parse(`$0the crane sees (_ frogs in reeds)\n${broken}frogs like flies$1\n`);
    assert.equal(text, `${tree}${broken}(ROOT (S (NP (N frogs)) (VP (V like) (NP (N flies)))))\n`);
  });

  it('is not raw text with an aside, nor a tree with bare words', async () => {
    assert.match((await parse('$0frogs like flies (in ponds)\n')).text, /-LRB-.* in\).*-RRB-/);
    assert.equal((await parse('$0(S (NP frogs) like (NP flies))\n')).placement, 'show');
  });
});
