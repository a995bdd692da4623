import type { CorpusFormat, Sentence } from '../../formats/corpus';
import { positionAfter, rangeOnLine, shiftRange } from '../../formats/lines';
import { isMostlyTagged } from '../../formats/tagged/inline-tokens';
import { splitInput, type SplitSentence, type TextInput } from '../../jobs/split-text';
import type { Tokenizer } from '../../models/text/tokenizer';
import type { Range } from '../../protocol/text';
import type { DocumentSentence } from '../corpus-reading';
import type { Document } from '../document';
import { inputOf } from '../sentence-at';

/** A line of raw text in which the user has typed a tag or two is still text to be split. */
export function isLoose({ isRaw, tags, range }: Sentence, { separator, extras }: CorpusFormat): boolean {
  return (
    separator !== undefined &&
    extras.length === 0 &&
    !isRaw &&
    !isMostlyTagged(tags) &&
    range.start.line === range.end.line
  );
}

export function guessesIn({ guesses, corpus }: Document, sentence: DocumentSentence): boolean[] | undefined {
  return guesses.isEmpty ? undefined : guesses.in(corpus!.gistOf(sentence));
}

/** A sentence with only the tags that the user gave it. */
export function draftOf(
  document: Document,
  sentence: DocumentSentence,
  isGuess = guessesIn(document, sentence),
): TextInput {
  const input = inputOf(document, sentence);
  const tags = input.tags?.map((tag, at) => (isGuess?.[at] ? null : tag));
  return { ...input, tags, isLoose: isLoose(sentence, document.corpus!.format) };
}

export interface PlacedDraft extends SplitSentence {
  /** Of each word, in the document. */
  ranges: Range[];
}

/** The sentences that a model would make of a draft. */
export function placeDraft(tokenizer: Tokenizer, sentence: DocumentSentence, draft: TextInput): PlacedDraft[] {
  const written = (sentence.slots?.() ?? []).map((slot) =>
    slot ? shiftRange(slot.word, sentence.blockLine) : sentence.range,
  );
  let [chunk, chunkStart] = [0, 0];
  let [offset, position] = [0, sentence.range.start];
  function rangeOf({ start, end }: SplitSentence['places'][number]): Range {
    if (!draft.words) {
      [offset, position] = [start, positionAfter(position, draft.text.slice(offset, start))];
      return rangeOnLine(position.line, position.character, position.character + end - start);
    }
    while (start > chunkStart + draft.words[chunk].length) chunkStart += draft.words[chunk++].length + 1;
    const { line, character } = written[chunk].start;
    return draft.isLoose
      ? rangeOnLine(line, character + start - chunkStart, character + end - chunkStart)
      : written[chunk];
  }
  return splitInput(tokenizer, draft).map((split) => ({ ...split, ranges: split.places.map(rangeOf) }));
}
