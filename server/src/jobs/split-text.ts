import type { Tokenizer } from '../models/text/tokenizer';
import type { SentenceInput } from '../protocol/requests';

/** With `isLoose`, its `words` are only split at spaces: those without a tag are text, and may hold several sentences. */
export type TextInput = SentenceInput & { isLoose?: boolean };

export interface SplitSentence extends Required<SentenceInput> {
  /** Where each word stands in the input's text. The words of a contraction share their place. */
  places: { start: number; end: number }[];
}

function placesOf(words: readonly string[]): SplitSentence['places'] {
  let end = -1;
  return words.map((word) => ({ start: end + 1, end: (end += 1 + word.length) }));
}

/** The sentences of an input as a model takes them. An input that has `words` counts as those words joined by spaces. */
export function splitInput(tokenizer: Tokenizer, input: TextInput): SplitSentence[] {
  const { words: chunks = [], tags: given = chunks.map(() => null) } = input;
  if (input.words && !input.isLoose)
    return [{ text: input.text, words: chunks, tags: given, places: placesOf(chunks) }];

  const text = input.words ? chunks.join(' ') : input.text;
  const tagged = placesOf(chunks).flatMap((place, at) => (given[at] === null ? [] : { ...place, tag: given[at] }));
  let [end, next, taken] = [0, 0, 0];
  return tokenizer.writtenSentences(text).flatMap((tokens) => {
    const sentence: SplitSentence = { text: '', words: [], tags: [], places: [] };
    for (const token of tokens) {
      const start = text.indexOf(token, end);
      end = start + token.length;
      if (start < taken) continue;
      // A word that has its tag stays whole, however the tokenizer would cut it.
      const whole = tagged[next]?.start <= start ? tagged[next++] : undefined;
      const place = { start: whole?.start ?? start, end: (taken = whole?.end ?? end) };
      for (const word of whole ? [text.slice(place.start, place.end)] : tokenizer.expand([token])) {
        sentence.words.push(word);
        sentence.tags.push(whole?.tag ?? null);
        sentence.places.push(place);
      }
    }
    return sentence.words.length === 0 ? [] : { ...sentence, text: text.slice(sentence.places[0].start, taken) };
  });
}
