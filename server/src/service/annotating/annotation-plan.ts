import { isWrapperLabel } from '../../core/corpus/clean-trees';
import { isFullyTagged, type CorpusFormat } from '../../core/formats/corpus';
import { isBlank, shiftRange, textInRange } from '../../core/formats/lines';
import { writeTreeIn } from '../../core/formats/trees/write-trees';
import { hasPins, type DecodedSentence } from '../../core/models/decode';
import type { TextInput } from '../../core/sources/split-text';
import { UserError } from '../../core/util/errors';
import type { Annotation } from '../../protocol/model-requests';
import type { Requests } from '../../protocol/requests';
import type { TreeStyle } from '../../protocol/settings';
import { comparePositions, type Range } from '../../protocol/text';
import type { SentenceSummary } from '../documents/block-content';
import type { DocumentSentence } from '../documents/corpus-reading';
import type { Document } from '../documents/document';
import { findSentence, inputOf } from '../documents/sentence-at';
import { draftOf, establishedTags, guessesIn } from '../tagging/draft';
import { withRootLike } from '../trees/take-parse';
import { joinedNotes } from '../wording';

/** A stretch of text to annotate, with the untouched text before it. */
interface Piece {
  before: string;
  input: TextInput;
  summary?: SentenceSummary;
  rewrite: (decoded: DecodedSentence[]) => string;
}

/** What to ask of the model, and how to turn its answers into one edit. It holds no reference to the document. */
export interface AnnotationPlan {
  inputs: TextInput[];
  /** For each input, its summary if it is a sentence of a corpus. */
  summaries: (SentenceSummary | undefined)[];
  placement: Annotation['placement'];
  finish: (decoded: DecodedSentence[][]) => Annotation;
}

function plan(pieces: Piece[], range: Range, placement: Annotation['placement'], after = ''): AnnotationPlan {
  if (pieces.length === 0) throw new UserError('There is no sentence here.');
  return {
    inputs: pieces.map(({ input }) => input),
    summaries: pieces.map(({ summary }) => summary),
    placement,
    finish: (decoded) => ({
      placement,
      sentences: decoded.flat().map(({ sentence, output, problem }) => ({ sentence, output, problem })),
      note: joinedNotes(
        decoded.flat().find(({ output, problem }) => output !== null && problem)?.problem,
        decoded.flat().at(0)?.skipped,
      ),
      edit: {
        range,
        newText: pieces.map((piece, index) => piece.before + piece.rewrite(decoded[index])).join('') + after,
      },
    }),
  };
}

const oneEachLine = (decoded: DecodedSentence[]): string =>
  decoded.map(({ output, sentence }) => output ?? sentence.text).join('\n');

/** Plans the annotation of running text. A blank line ends a paragraph, and other line breaks are only wrapping. */
export function planForText(text: string, range: Range, placement: Annotation['placement']): AnnotationPlan {
  const pieces: Piece[] = [];
  let end = 0;
  for (const { 0: paragraph, index } of text.matchAll(/\S(?:.*\S)?(?:[^\S\r\n]*\r?\n[^\S\r\n]*\S(?:.*\S)?)*/g)) {
    const input = { text: paragraph, typed: { separator: '/', tags: [], isFinished: true } };
    pieces.push({ before: text.slice(end, index), input, rewrite: oneEachLine });
    end = index + paragraph.length;
  }
  return plan(pieces, range, placement, text.slice(end));
}

export function selectedSentences(document: Document, range: Range): DocumentSentence[] {
  const overlaps = ({ range: sentenceRange }: DocumentSentence): boolean =>
    comparePositions(sentenceRange.start, range.end) < 0 && comparePositions(range.start, sentenceRange.end) < 0;
  if (comparePositions(range.start, range.end) < 0)
    return document.corpus!.sentencesOn(range.start.line, range.end.line).filter(overlaps);
  const atCursor = findSentence(document, range.start);
  return atCursor ? [atCursor] : [];
}

/** Writes the tags that differ from the sentence's own, and keeps every other character. */
function inSlots(document: Document, sentence: DocumentSentence): Piece['rewrite'] {
  const between = (start: Range['start'], end: Range['end']): string => textInRange(document.lines, { start, end });
  let start = sentence.range.start;
  const stretches = (sentence.slots?.() ?? []).flatMap((slot, position) => {
    if (!slot) return [];
    const range = shiftRange(slot.range, sentence.blockLine);
    const stretch = {
      ...slot,
      position,
      before: between(start, range.start),
      written: between(range.start, range.end),
    };
    start = range.end;
    return stretch;
  });
  const rest = between(start, sentence.range.end);
  return ([{ tags }]) =>
    stretches
      .map(({ before, written, position, prefix, suffix = '' }) =>
        tags![position] === sentence.tags[position] ? before + written : before + prefix + tags![position] + suffix,
      )
      .join('') + rest;
}

/** Writes sentences in the file's own layout. */
function inLayout(format: CorpusFormat): Piece['rewrite'] {
  return (decoded) =>
    decoded
      .map(({ output, sentence: { text, words = [] }, tags = [] }) =>
        output === null ? text : format.write({ words, tags }),
      )
      .join(format.gap);
}

/** Writes trees in the chosen style, inside the outer brackets that the file's first tree has. */
function asTrees({ corpus }: Document, style: TreeStyle, unfinished: ReadonlySet<number>): Piece['rewrite'] {
  const first = corpus!.blocks.find(
    ({ line, content }) => !unfinished.has(line) && content.summaries.some(({ isRaw }) => !isRaw),
  );
  const root = first && corpus!.sentencesIn(first)[0].tree?.label;
  return (decoded) =>
    decoded
      .map(({ sentence, tree }) =>
        tree
          ? writeTreeIn(style, root !== undefined && isWrapperLabel(root) ? withRootLike(tree, root) : tree)
          : sentence.text,
      )
      .join(style === 'penn' ? '\n\n' : '\n');
}

/** The parser's input for a line of a treebank that has no tree yet. The line may have tags and brackets already. */
function lineToParse(document: Document, sentence: DocumentSentence, isBracketed: boolean): TextInput {
  if (isBracketed) return { text: textInRange(document.lines, sentence.range), isBracketed };
  const input = inputOf(document, sentence);
  if (!sentence.isRaw) return input;
  return { ...input, typed: { separator: '/', tags: establishedTags(document), isFinished: true } };
}

/**
 * Plans the annotation of a range in a corpus or treebank. Only sentences that lack their annotation, or still hold the
 * model's guesses, are replaced at once. If the user annotated all of them, the model's output is shown beside the
 * text, and only a pin can change a tag. `unfinished` are the partly bracketed lines in the range.
 */
export function planForCorpus(
  document: Document,
  { range, verb, pins, onlyLacking }: Requests['treellis/annotate']['params'],
  style: TreeStyle,
  unfinished: readonly DocumentSentence[] = [],
): AnnotationPlan {
  const corpus = document.corpus!;
  const { format } = corpus;
  const unfinishedAt = new Set(unfinished.map(({ blockLine }) => blockLine));
  const selected = selectedSentences(document, range)
    .filter(({ words, blockLine }) => words.length > 0 && !unfinishedAt.has(blockLine))
    .concat(unfinished)
    .sort((a, b) => comparePositions(a.range.start, b.range.start));
  const hasTrees = format.name === 'trees';
  const fitsFile = hasTrees === (verb === 'parse');
  const isOpen = (sentence: DocumentSentence): boolean =>
    hasTrees
      ? !sentence.tree
      : !isFullyTagged(sentence) || (!onlyLacking && guessesIn(document, sentence) !== undefined);
  const lacking = fitsFile ? selected.filter(isOpen) : [];
  if (onlyLacking && lacking.length === 0)
    throw new UserError(`Every sentence has its ${verb === 'tag' ? 'tags' : 'tree'}.`);
  const sentences = lacking.length > 0 ? lacking : selected;
  const retagsTrees = verb === 'tag' && hasPins(pins) && sentences.every(({ tree }) => tree);
  const writeTrees = hasTrees ? asTrees(document, style, unfinishedAt) : undefined;

  const pieces = sentences.map((sentence, index): Piece => {
    const before =
      index === 0
        ? ''
        : textInRange(document.lines, { start: sentences[index - 1].range.end, end: sentence.range.start });
    const text = textInRange(document.lines, sentence.range);
    const input = !fitsFile
      ? inputOf(document, sentence)
      : hasTrees
        ? lineToParse(document, sentence, unfinishedAt.has(sentence.blockLine))
        : draftOf(document, sentence);
    const slotted = inSlots(document, sentence);
    // Where a blank line ends a sentence, a line of raw text needs one on either side.
    const needsGaps = sentence.isRaw && !hasTrees && format.gap === '\n\n';
    const { start, end } = sentence.range;
    const previous = sentences[index - 1] as DocumentSentence | undefined;
    const hasGapAbove = previous?.isRaw && previous.range.end.line === start.line - 1;
    const above = needsGaps && !hasGapAbove && corpus.sentencesOn(start.line - 1).length > 0 ? '\n' : '';
    const below = needsGaps && !isBlank(document.lines[end.line + 1] ?? '') ? '\n' : '';
    function rewrite(decoded: DecodedSentence[]): string {
      if (decoded.every(({ output }) => output === null)) return text;
      if (retagsTrees) return slotted(decoded);
      if (!fitsFile) return oneEachLine(decoded);
      if (writeTrees) return writeTrees(decoded);
      const { words } = decoded[0].sentence;
      const isAsSplit = !sentence.isRaw && decoded.length === 1 && words!.join('\n') === sentence.words.join('\n');
      return input.words || isAsSplit ? slotted(decoded) : above + inLayout(format)(decoded) + below;
    }
    return { before, input, summary: corpus.summaryOf(sentence), rewrite };
  });
  const whole = { start: sentences[0]?.range.start, end: sentences[sentences.length - 1]?.range.end };
  return plan(
    pieces,
    whole,
    lacking.length > 0 ? 'replace' : (fitsFile || retagsTrees) && hasPins(pins) ? 'offer' : 'show',
  );
}
