import { labelSpans, type LabelSpan } from '../../core/formats/label-spans';
import { holds, rangeOnLine } from '../../core/formats/lines';
import type { Position } from '../../protocol/text';
import type { Document } from '../documents/document';

export function spansOn({ corpus, lines }: Document, firstLine: number, lastLine = firstLine): LabelSpan[] {
  return corpus!
    .sentencesOn(firstLine, lastLine)
    .flatMap((sentence) => labelSpans(sentence, lines, sentence.blockLine))
    .filter(({ range }) => range.start.line >= firstLine && range.start.line <= lastLine);
}

/** In text that has not been split, a word is a run of letters. */
function rawWordAt({ corpus, lines }: Document, { line, character }: Position): LabelSpan | undefined {
  if (!corpus!.sentencesOn(line).some(({ isRaw }) => isRaw)) return undefined;
  for (const { 0: text, index } of lines[line].matchAll(/[\p{L}\p{M}\p{N}]+/gu)) {
    if (index <= character && character <= index + text.length)
      return { kind: 'word', text, range: rangeOnLine(line, index, index + text.length) };
  }
  return undefined;
}

export function spanAt(document: Document, position: Position): LabelSpan | undefined {
  return (
    spansOn(document, position.line).findLast(({ range }) => holds(range, position)) ?? rawWordAt(document, position)
  );
}
