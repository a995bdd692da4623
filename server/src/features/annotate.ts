import { isFullyTagged, type CorpusFormat, type TagSlot } from '../formats/corpus';
import { isBlank, shiftRange, textInRange } from '../formats/lines';
import type { DecodedSentence } from '../jobs/tasks';
import { UserError } from '../models/errors';
import type { Annotation, SentenceInput, Verb } from '../protocol/requests';
import { comparePositions, type Range } from '../protocol/text';
import type { DocumentSentence } from './corpus-reading';
import type { Document } from './document';
import { findSentence, inputOf } from './sentence-at';

/** A stretch of text to annotate, with the untouched text before it. */
interface Piece {
  before: string;
  input: SentenceInput;
  rewrite: (decoded: DecodedSentence[]) => string;
}

/** What to ask of the model, and how to turn its answers into one edit. It holds no reference to the document. */
export interface AnnotationPlan {
  inputs: SentenceInput[];
  keepTags: boolean;
  finish: (decoded: DecodedSentence[][]) => Annotation;
}

function plan(pieces: Piece[], range: Range, placement: Annotation['placement'], after = ''): AnnotationPlan {
  if (pieces.length === 0) throw new UserError('There is no sentence here.');
  return {
    inputs: pieces.map(({ input }) => input),
    keepTags: placement === 'replace',
    finish: (decoded) => ({
      placement,
      sentences: decoded.flat().map(({ sentence, output, problem }) => ({ sentence, output, problem })),
      edit: {
        range,
        newText: pieces.map((piece, index) => piece.before + piece.rewrite(decoded[index])).join('') + after,
      },
    }),
  };
}

const oneEachLine = (decoded: DecodedSentence[]): string =>
  decoded.map(({ output, sentence }) => output ?? sentence.text).join('\n');

/** In running text a blank line ends a paragraph, and other line breaks are only wrapping. */
export function planForText(text: string, range: Range, placement: Annotation['placement']): AnnotationPlan {
  const pieces: Piece[] = [];
  let end = 0;
  for (const { 0: paragraph, index } of text.matchAll(/\S(?:.*\S)?(?:[^\S\r\n]*\r?\n[^\S\r\n]*\S(?:.*\S)?)*/g)) {
    pieces.push({ before: text.slice(end, index), input: { text: paragraph }, rewrite: oneEachLine });
    end = index + paragraph.length;
  }
  return plan(pieces, range, placement, text.slice(end));
}

function selectedSentences(document: Document, range: Range): DocumentSentence[] {
  const overlaps = ({ range: own }: DocumentSentence): boolean =>
    comparePositions(own.start, range.end) < 0 && comparePositions(range.start, own.end) < 0;
  if (comparePositions(range.start, range.end) < 0)
    return document.corpus!.sentencesOn(range.start.line, range.end.line).filter(overlaps);
  const atCursor = findSentence(document, range.start);
  return atCursor ? [atCursor] : [];
}

/** Writes the model's tags where a sentence lacks them, or everywhere, and keeps every other character. */
function inSlots(document: Document, sentence: DocumentSentence, overwrites: boolean): Piece['rewrite'] {
  const slots = sentence.slots?.() ?? [];
  const stretches: { text: string; position: number; slot: TagSlot }[] = [];
  let start = sentence.range.start;
  slots.forEach((slot, position) => {
    if (!slot || (sentence.tags[position] !== null && !overwrites)) return;
    const range = shiftRange(slot.range, sentence.blockLine);
    stretches.push({ text: textInRange(document.lines, { start, end: range.start }), position, slot });
    start = range.end;
  });
  const rest = textInRange(document.lines, { start, end: sentence.range.end });
  return ([{ tags }]) =>
    stretches.map(({ text, position, slot }) => text + slot.prefix + tags![position] + (slot.suffix ?? '')).join('') +
    rest;
}

/** Writes sentences in the file's own layout. */
function inLayout(format: CorpusFormat): Piece['rewrite'] {
  return (decoded) =>
    decoded
      .map(({ output, sentence: { text, words = [] }, tags = [], tree }) =>
        output === null ? text : format.write({ words, tags, tree }),
      )
      .join(format.gap);
}

/**
 * In a corpus or treebank, only sentences that lack their annotation are replaced at once. Where all have it, the
 * model's own is shown beside the text, so that no annotation is lost to one key.
 */
export function planForCorpus(document: Document, range: Range, verb: Verb): AnnotationPlan {
  const selected = selectedSentences(document, range);
  const hasTrees = document.format.name === 'trees';
  const fitsFile = hasTrees === (verb === 'parse');
  const lacking = selected.filter((sentence) => fitsFile && (hasTrees ? !sentence.tree : !isFullyTagged(sentence)));
  const sentences = lacking.length > 0 ? lacking : selected.filter(({ words }) => words.length > 0);

  const pieces = sentences.map((sentence, index): Piece => {
    const before =
      index === 0
        ? ''
        : textInRange(document.lines, { start: sentences[index - 1].range.end, end: sentence.range.start });
    const text = textInRange(document.lines, sentence.range);
    const { format } = document.corpus!;
    const write = !fitsFile
      ? oneEachLine
      : sentence.isRaw || hasTrees
        ? inLayout(format)
        : inSlots(document, sentence, lacking.length === 0);
    // Where a blank line ends a sentence, a line of raw text needs one after it.
    const isCrowded =
      sentence.isRaw &&
      !hasTrees &&
      format.gap === '\n\n' &&
      !isBlank(document.lines[sentence.range.end.line + 1] ?? '');
    const rewrite = (decoded: DecodedSentence[]): string =>
      decoded.every(({ output }) => output === null) ? text : write(decoded) + (isCrowded ? '\n' : '');
    return { before, input: inputOf(document, sentence), rewrite };
  });
  const whole = { start: sentences[0]?.range.start, end: sentences[sentences.length - 1]?.range.end };
  return plan(pieces, whole, lacking.length > 0 ? 'replace' : fitsFile ? 'offer' : 'show');
}
