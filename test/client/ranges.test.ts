import assert from 'node:assert/strict';
import fc from 'fast-check';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { moveRange, paragraphAt } from '../../client/src/text/ranges';

const documentOf = (text: string): TextDocument => TextDocument.create('test:', 'plaintext', 1, text);

/** What the range from `start` to `end` covers once `from` to `to` has been replaced. */
function coveredAfter(text: string, [start, end]: number[], [from, to]: number[], newText: string): string {
  const before = documentOf(text);
  const rangeOf = (a: number, b: number) => ({ start: before.positionAt(a), end: before.positionAt(b) });
  const moved = moveRange(rangeOf(start, end), { range: rangeOf(from, to), text: newText });
  return documentOf(text.slice(0, from) + newText + text.slice(to)).getText(moved);
}

describe('a range that follows edits', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b', ' ', '\n'), maxLength: 8 });

  it('keeps its text when something before it changes', () => {
    const property = fc.property(text, text, text, text, text, (head, old, gap, inside, replacement) => {
      const start = head.length + old.length + gap.length;
      const whole = `${head}${old}${gap}${inside}tail`;
      const edited = [head.length, head.length + old.length];
      assert.equal(coveredAfter(whole, [start, start + inside.length], edited, replacement), inside);
    });
    fc.assert(property, { seed: 1 });
  });

  it('takes in what is typed inside it or at its end, and nothing later', () => {
    assert.equal(coveredAfter('one two three', [4, 7], [5, 6], 'x\ny'), 'tx\nyo');
    assert.equal(coveredAfter('one two three', [4, 7], [7, 7], 's'), 'twos');
    assert.equal(coveredAfter('one two three', [4, 7], [8, 13], ''), 'two');
  });

  it('covers the replacement of a text that held it', () => {
    assert.equal(coveredAfter('one two three', [4, 7], [2, 10], 'new\ntext'), 'new\ntext');
  });
});

describe('the paragraph at a line', () => {
  const lines = ['first', 'one', ' \t', 'last'];
  const document = { lineCount: lines.length, lineAt: (line: number) => ({ text: lines[line] }) };

  it('reaches to a blank line or the edge of the document', () => {
    assert.deepEqual(paragraphAt(document, 1), { start: { line: 0, character: 0 }, end: { line: 1, character: 3 } });
    assert.deepEqual(paragraphAt(document, 3), { start: { line: 3, character: 0 }, end: { line: 3, character: 4 } });
  });

  it('is absent on a blank line', () => assert.equal(paragraphAt(document, 2), undefined));
});
