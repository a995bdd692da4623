import { looksLikeTag } from '../../formats/tagged/tag-sets';
import type { GivenBracket } from '../../models/tree';
import type { SentenceInput } from '../../protocol/request-parts';
import type { Model } from '../model';

export interface TextInput extends SentenceInput {
  /** It is raw text in which the user may have tagged some words, with these tags among others. */
  typed?: { separator: string; tags: readonly string[] };
  /** Over `words`. */
  brackets?: GivenBracket[];
  /** It is one sentence of partly bracketed text. */
  isBracketed?: boolean;
}

interface Place {
  start: number;
  end: number;
}

export interface SplitSentence extends Required<SentenceInput> {
  /** For raw text, where each word stands in it. The words of a contraction share their place. */
  places: Place[];
}

/** A word of raw text that has its separator. Its tag, which may still be missing, ends at `tagEnd`. */
type TypedWord = Place & { tag: string | null; tagEnd: number };

/** `"duck/VB,` is a tagged word between two marks. `TCP/IP` and `and/or` are words, unless the tag is known. */
function typedWord(
  chunk: string,
  at: number,
  separator: string,
  isKnown: (tag: string) => boolean,
): TypedWord | undefined {
  const cut = chunk.lastIndexOf(separator, chunk.endsWith(separator.repeat(2)) ? chunk.length - 2 : Infinity);
  if (cut < 1) return undefined;
  const start = /^[\p{Ps}\p{Pi}"]+(?=[\p{L}\p{N}])/u.exec(chunk.slice(0, cut))?.[0].length ?? 0;
  const [word, rest] = [chunk.slice(start, cut), chunk.slice(cut + 1)];
  const bare = isKnown(rest) ? rest : rest.replace(/(?<=[\p{L}$])[.,;:!?"'\p{Pe}\p{Pf}]+$/u, '');
  const isTag = isKnown(bare) || (looksLikeTag(bare) && !word.includes(separator) && !/^[\p{Lu}\p{N}]+$/u.test(word));
  if (bare === '' ? word.includes(separator) : !isTag) return undefined;
  return { start: at + start, end: at + cut, tag: bare || null, tagEnd: at + cut + 1 + bare.length };
}

function typedWords({ text, typed }: TextInput, model: Model): TypedWord[] {
  if (!typed || !text.includes(typed.separator)) return [];
  const isKnown = (tag: string): boolean => typed.tags.includes(tag) || model.knowsTag(tag);
  return [...text.matchAll(/[^ \t\n]+/g)].flatMap(
    ({ 0: chunk, index }) => typedWord(chunk, index, typed.separator, isKnown) ?? [],
  );
}

/** The sentences of an input, as a model takes them. */
export function splitInput(model: Model, input: TextInput): SplitSentence[] {
  const { text, words, tags } = input;
  if (words) return [{ text, words, tags: tags ?? words.map(() => null), places: [] }];

  const typed = typedWords(input, model);
  const plain =
    typed.map(({ end, tagEnd }, at) => text.slice(typed[at - 1]?.tagEnd, end) + ' '.repeat(tagEnd - end)).join('') +
    text.slice(typed.at(-1)?.tagEnd);
  let [end, next, taken] = [0, 0, 0];
  return model.tokenizer.writtenSentences(plain).flatMap((tokens) => {
    const sentence: SplitSentence = { text: '', words: [], tags: [], places: [] };
    for (const token of tokens) {
      const start = plain.indexOf(token, end);
      end = start + token.length;
      if (start < taken) continue;
      // A word that has its separator stays whole, however the tokenizer would cut it.
      const whole = typed[next]?.start < end ? typed[next++] : undefined;
      const place = { start: Math.min(start, whole?.start ?? start), end: whole?.end ?? end };
      taken = whole?.tagEnd ?? end;
      for (const word of whole ? [text.slice(place.start, place.end)] : model.tokenizer.expand([token])) {
        sentence.words.push(word);
        sentence.tags.push(whole?.tag ?? null);
        sentence.places.push(place);
      }
    }
    return sentence.words.length === 0 ? [] : { ...sentence, text: text.slice(sentence.places[0].start, taken) };
  });
}
