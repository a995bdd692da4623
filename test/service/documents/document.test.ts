import assert from 'node:assert/strict';
import fc from 'fast-check';
import { applyEdits } from '../../../server/src/core/formats/lines';
import { DEFAULT_SETTINGS } from '../../../server/src/protocol/settings';
import { diagnostics, problemsIn } from '../../../server/src/service/diagnostics/diagnostics';
import { openDocument as open } from '../../support/sources';
import { conlluRow, CRANES, FERME, TWO_TREES } from '../../support/texts';

function snapshot(document) {
  const { corpus, grammar, lines, format } = document;
  return {
    lines,
    format: format.name,
    problems: problemsIn(document, DEFAULT_SETTINGS).map(({ code, range, message }) => ({ code, range, message })),
    totals: corpus && [corpus.totals.sentences, corpus.totals.tokens, corpus.totals.tagCounts],
    sentences: corpus
      ?.sentencesOn(0, lines.length)
      .map((sentence) => ({ ...sentence, slots: sentence.slots?.(), moreLayers: sentence.moreLayers?.() })),
    rules: grammar?.rules,
  };
}

const SAMPLES = {
  'c.pos': `# note\n${FERME}\nnot tagged\n`,
  't.mrg': `${TWO_TREES}\n(ROOT\n  (NP (N a))\n  (VP\n    (V b)))\n\n(S\n(N c)\n)\n`,
  'penn.pos': "=====\n\n[ a/DT b/NN ]\n\nc/VB ./. \n\n''/''\n[ d/NN ]\n?/. \n",
  'marked.pos': '<doc>\n<s>\na_D b_N\nc_V\n</s>\n<s> d_N </s>\n</doc>\n',
  'rows.txt': '%% note\na\tB-X\nb\tI-X\n\nc\tO\n<g/>\nd\tO\n\ne\tO\n',
  'u.conllu': `# text = a b\n${conlluRow(1, 'a', 'X')}${conlluRow(2, 'b', 'X')}\n${conlluRow(1, 'c', 'X')}\n`,
  'w.gr': '1\tS\tN V\n2\tN\ta\n1\tN\tN N\n1\tV\tb\n',
  'g.pcfg': `${CRANES}P -> 'on' [0]\n  | 'by' [0] |\n 'at' [0]\n`,
};

describe('an open document', () => {
  const insertion = fc.string({
    unit: fc.constantFrom('\n', '\n', ' ', '\t', '(', ')', '/', 'a', '#', '|', '\\', '->', "'", '[1]', '\n\n'),
    maxLength: 4,
  });
  const edit = fc.record({ from: fc.nat(400), length: fc.oneof(fc.nat(2), fc.nat(40)), text: insertion });

  for (const [name, sample] of Object.entries(SAMPLES)) {
    it(`${name} reads the same after edits as afresh`, () => {
      fc.assert(
        fc.property(fc.array(edit, { maxLength: 8 }), (edits) => {
          const document = open(name, sample);
          let text = sample;
          const positionAt = (offset) => {
            const before = text.slice(0, offset).split('\n');
            return { line: before.length - 1, character: before.at(-1).length };
          };
          snapshot(document);
          for (const { from, length, text: newText } of edits) {
            const start = from % (text.length + 1);
            const range = { start: positionAt(start), end: positionAt(start + length) };
            document.change([{ range, text: newText }], 2);
            text = applyEdits(text, [{ range, newText }]);
            assert.deepEqual(snapshot(document), snapshot(open(name, text)));
          }
        }),
        { seed: 61, numRuns: 200 },
      );
    });
  }

  it('shows the worst problems first, and says how many remain', () => {
    const shown = diagnostics(open('c.pos', `${'raw text\n'.repeat(600)}a/D b c/N\n`), DEFAULT_SETTINGS);
    assert.deepEqual([shown.length, shown[0].code], [500, 'missing-tag']);
    assert.match(shown[499].message, /102 more problems/);
  });
});
