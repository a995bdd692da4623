import type { Column } from '../../core/corpus/sentence';
import type { CorpusFormat, LocatedSentence } from '../../core/formats/corpus';
import { positionAfter, rangeOnLine, shiftRange } from '../../core/formats/lines';
import { isStandardTag, isWordWithSeparator, looksTagged, withoutClosingMarks } from '../../core/formats/ordinary-text';
import { isMostlyTagged } from '../../core/formats/tagged/inline-tokens';
import { looksLikeTag } from '../../core/formats/tagged/tag-sets';
import type { Model } from '../../core/interfaces/model';
import { splitInput, type SplitSentence, type TextInput } from '../../core/sources/split-text';
import type { Range } from '../../protocol/text';
import type { DocumentSentence } from '../documents/corpus-reading';
import type { Document } from '../documents/document';
import { inputOf } from '../documents/sentence-at';

/**
 * Keeps only the tags of a line that are likely to be real. In a mostly tagged line, the reader takes whatever follows
 * a separator for a tag. While some words are still untagged, a tag that looks unlike the corpus's tags belongs to its
 * word, as in `either/or`.
 */
function plausibleTags(
  { words, tags }: LocatedSentence,
  separator: string,
  established: readonly string[],
): (string | null)[] {
  if (!tags.includes(null) || established.length === 0) return tags;
  const [areCapital, areStandard] = [established.every(looksLikeTag), established.every(isStandardTag)];
  return tags.map((tag, at) => {
    if (tag === null || isWordWithSeparator(words[at] + separator + tag)) return null;
    if (established.includes(tag) || isStandardTag(tag.toUpperCase())) return tag;
    const isUnlike = areStandard ? !looksTagged(words[at], tag, separator) : areCapital && !looksLikeTag(tag);
    return isUnlike ? null : tag;
  });
}

/** Whether a line still needs tokenizing. Raw text does, even after the user has typed some tags in it. */
function isLoose({ words, tags, range, isRaw }: LocatedSentence, plausible: Column, { layers }: CorpusFormat): boolean {
  const isUnsplit =
    !isMostlyTagged(tags) ||
    tags.some((tag, at) => tag !== plausible[at]) ||
    words.some((word, at) => /\p{L}[.,;:!?]["”)]?$/u.test(tags[at] ?? word));
  return (layers.length === 0 || isRaw === true) && range.start.line === range.end.line && isUnsplit;
}

/**
 * Whether the user has just typed a separator in this line. Only then does the separator start a tag: in pasted text,
 * the slash of `duties/ tasks` is ordinary text.
 */
function isTypingTagIn({ lastEdit, lines }: Document, { range }: LocatedSentence, separator: string): boolean {
  return lastEdit?.line === range.start.line && lines[lastEdit.line][lastEdit.character - 1] === separator;
}

export function guessesIn({ guesses, corpus }: Document, sentence: DocumentSentence): boolean[] | undefined {
  return guesses.isEmpty ? undefined : guesses.in(corpus!.summaryOf(sentence));
}

/** The tags that occur more than once. A tag that occurs once may be only the second half of a word with a slash. */
export function establishedTags({ corpus }: Document): string[] {
  return [...corpus!.totals.tagCounts].flatMap(([tag, count]) => (count > 1 ? tag : []));
}

/** A sentence with only the tags that the user gave it. Pass `line` if its text differs from the document's line. */
export function draftOf(
  document: Document,
  sentence: DocumentSentence,
  isGuess = guessesIn(document, sentence),
  line = document.lines[sentence.range.start.line],
): TextInput {
  const { format } = document.corpus!;
  const { separator } = format;
  if (separator !== undefined && !isGuess?.includes(true)) {
    const established = establishedTags(document);
    const plausible = plausibleTags(sentence, separator, established);
    if (isLoose(sentence, plausible, format)) {
      const text = line.slice(sentence.range.start.character, sentence.range.end.character);
      const typed = plausible.flatMap((tag) => (tag === null ? [] : withoutClosingMarks(tag)));
      const isFinished = sentence.isRaw && !text.endsWith(separator) && !isTypingTagIn(document, sentence, separator);
      return { text, typed: { separator, tags: [...established, ...typed], isFinished } };
    }
  }
  const input = inputOf(document, sentence);
  return { ...input, tags: input.tags?.map((tag, at) => (isGuess?.[at] ? null : tag)) };
}

export interface PlacedDraft extends SplitSentence {
  /** The range of each word in the document. */
  ranges: Range[];
}

/** The sentences that a model would make of a draft. */
export function placeDraft(model: Model, sentence: DocumentSentence, draft: TextInput): PlacedDraft[] {
  let [offset, position] = [0, sentence.range.start];
  function rangeOf({ start, end }: SplitSentence['places'][number]): Range {
    [offset, position] = [start, positionAfter(position, draft.text.slice(offset, start))];
    return rangeOnLine(position.line, position.character, position.character + end - start);
  }
  const written = (): Range[] =>
    sentence.slots!().map((slot) => (slot ? shiftRange(slot.word, sentence.blockLine) : sentence.range));
  return splitInput(model, draft).map((split) => ({
    ...split,
    ranges: draft.words ? written() : split.places.map(rangeOf),
  }));
}
