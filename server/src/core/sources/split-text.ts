import type { SentenceInput } from '../../protocol/request-parts';
import type { GivenBracket } from '../corpus/tree';
import { isStandardTag, isWordWithSeparator, looksTagged, withoutClosingMarks } from '../formats/ordinary-text';
import { placedTokens, splitTags, type Separator } from '../formats/tagged/inline-tokens';
import type { Vocabulary } from './vocabulary';

export interface TextInput extends SentenceInput {
  /** This is set for raw text in which the user may have tagged some words, with these tags among others. */
  typed?: {
    separator: string;
    tags: readonly string[];
    /** Whether the user is not typing tags here. If so, a separator at the end of a word is part of the text. */
    isFinished?: boolean;
  };
  /** The given brackets, with positions in `words`. */
  brackets?: GivenBracket[];
  /** Whether the input is one sentence of partly bracketed text. */
  isBracketed?: boolean;
}

interface Place {
  start: number;
  end: number;
}

export interface SplitSentence extends Required<SentenceInput> {
  /** The offsets of each word in raw text. The words of a contraction have the same offsets. */
  places: Place[];
}

/** A word of raw text that is followed by the separator. Its tag, which may still be missing, ends at `tagEnd`. */
type TypedWord = Place & { tag: string | null; tagEnd: number };

/**
 * Reads a chunk as a word with a typed tag. `"duck/VB,` is a tagged word between two punctuation marks. `Sales/HR` and
 * `either/or` are plain words, unless the tag is known.
 */
function typedWord(
  chunk: string,
  at: number,
  separator: string,
  isKnown: (tag: string) => boolean,
  hasStandardTags: boolean,
): TypedWord | undefined {
  const cut = chunk.lastIndexOf(separator, chunk.endsWith(separator.repeat(2)) ? chunk.length - 2 : Infinity);
  if (cut < 1 || isWordWithSeparator(chunk)) return undefined;
  const start = /^[\p{Ps}\p{Pi}"]+(?=[\p{L}\p{N}])/u.exec(chunk.slice(0, cut))?.[0].length ?? 0;
  const [word, rest] = [chunk.slice(start, cut), chunk.slice(cut + 1)];
  const bare = isKnown(rest) ? rest : withoutClosingMarks(rest);
  // A mark after a slash, as in `example.org/.`, is a tag only for a word that is a mark too.
  const isMarkAfterWord = /^\p{Sentence_Terminal}$|^[,\p{Pe}]$/u.test(bare) && word.includes(separator);
  const isTag = (isKnown(bare) && !isMarkAfterWord) || looksTagged(word, bare, separator, hasStandardTags);
  if (bare === '' ? word.includes(separator) : !isTag) return undefined;
  return { start: at + start, end: at + cut, tag: bare || null, tagEnd: at + cut + 1 + bare.length };
}

function tagTest({ typed }: TextInput, model: Vocabulary): (tag: string) => boolean {
  return (tag) => typed!.tags.includes(tag) || model.knowsTag(tag);
}

/**
 * Reads a line in which every token has its tag, as a tagger writes it. Most of the tags must be known or look like
 * tags, so that `Yes/No either/or` is not taken for such a line.
 */
export function taggedLine(
  line: string,
  separator: Separator,
  isKnown: (tag: string) => boolean,
): Omit<SplitSentence, 'text'> | undefined {
  const tokens = placedTokens(line, 0);
  const texts = tokens.map(({ text }) => text);
  const { words, tags } = splitTags(texts, separator);
  if (!tags.every((tag) => tag !== null && (isKnown(tag) || withoutClosingMarks(tag) === tag))) return undefined;
  const isSure = (tag: string | null, at: number): boolean =>
    !isWordWithSeparator(texts[at]) && (isKnown(tag!) || looksTagged(words[at], tag!, separator));
  if (tags.filter(isSure).length * 2 <= tags.length) return undefined;
  return { words, tags, places: tokens.map(({ start }, at) => ({ start, end: start + words[at].length })) };
}

/** Reads text whose lines are all tagged sentences, and so need no tokenizing. It returns undefined for other text. */
function taggedLines(input: TextInput, model: Vocabulary): SplitSentence[] | undefined {
  if (!input.typed) return undefined;
  const sentences: SplitSentence[] = [];
  for (const { 0: text, index } of input.text.matchAll(/\S(?:.*\S)?/g)) {
    const line = taggedLine(text, input.typed.separator as Separator, tagTest(input, model));
    if (!line) return undefined;
    const places = line.places.map(({ start, end }) => ({ start: index + start, end: index + end }));
    sentences.push({ ...line, text, places });
  }
  return sentences;
}

function typedWords(input: TextInput, model: Vocabulary): TypedWord[] {
  const { text, typed } = input;
  if (!typed || !text.includes(typed.separator)) return [];
  const isKnown = tagTest(input, model);
  const hasStandardTags = typed.tags.filter(isStandardTag).length > 0.8 * typed.tags.length;
  return [...text.matchAll(/[^ \t\r\n]+/g)]
    .flatMap(({ 0: chunk, index }) => typedWord(chunk, index, typed.separator, isKnown, hasStandardTags) ?? [])
    .filter(({ tag }) => tag !== null || !typed.isFinished);
}

/** Splits an input into sentences and words for a model. */
export function splitInput(model: Vocabulary, input: TextInput): SplitSentence[] {
  const { text, words, tags } = input;
  if (words) return [{ text, words, tags: tags ?? words.map(() => null), places: [] }];

  const tagged = taggedLines(input, model);
  if (tagged) return tagged;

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
