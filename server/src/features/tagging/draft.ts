import type { CorpusFormat, Sentence } from '../../formats/corpus';
import { positionAfter, rangeOnLine, shiftRange } from '../../formats/lines';
import { isMostlyTagged } from '../../formats/tagged/inline-tokens';
import type { Model } from '../../jobs/model';
import { splitInput, type SplitSentence, type TextInput } from '../../jobs/sources/split-text';
import type { Range } from '../../protocol/text';
import type { DocumentSentence } from '../corpus-reading';
import type { Document } from '../document';
import { inputOf } from '../sentence-at';

/** A line of raw text in which the user has typed some tags is still text to be split. */
function isLoose({ words, tags, range }: Sentence, { separator, extras }: CorpusFormat): boolean {
  const isUnsplit = !isMostlyTagged(tags) || words.some((word, at) => /\p{L}[.,;:!?]["”)]?$/u.test(tags[at] ?? word));
  return separator !== undefined && extras.length === 0 && range.start.line === range.end.line && isUnsplit;
}

export function guessesIn({ guesses, corpus }: Document, sentence: DocumentSentence): boolean[] | undefined {
  return guesses.isEmpty ? undefined : guesses.in(corpus!.gistOf(sentence));
}

/** A tag that occurs once may be only the second half of a word with a slash. */
export function establishedTags({ corpus }: Document): string[] {
  return [...corpus!.totals.tagCounts].flatMap(([tag, count]) => (count > 1 ? tag : []));
}

/** A sentence with only the tags that the user gave it. `line` is its line, if not as the document has it. */
export function draftOf(
  document: Document,
  sentence: DocumentSentence,
  isGuess = guessesIn(document, sentence),
  line = document.lines[sentence.range.start.line],
): TextInput {
  const { format } = document.corpus!;
  if (!isGuess?.includes(true) && isLoose(sentence, format)) {
    const text = line.slice(sentence.range.start.character, sentence.range.end.character);
    return { text, typed: { separator: format.separator!, tags: establishedTags(document) } };
  }
  const input = inputOf(document, sentence);
  return { ...input, tags: input.tags?.map((tag, at) => (isGuess?.[at] ? null : tag)) };
}

export interface PlacedDraft extends SplitSentence {
  /** Of each word, in the document. */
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
