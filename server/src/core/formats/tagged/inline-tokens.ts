import type { Range } from '../../../protocol/text';
import type { Sentence } from '../../corpus/sentence';
import { unescapeSlashes } from '../../text/spelling';
import type { LocatedSentence, TagSlot } from '../corpus';
import { rangeOnLine } from '../lines';
import type { SeparatorBetween } from '../odd-spaces';
import { isNearStandardTag, isStandardTag, isWordWithSeparator, looksTagged } from '../ordinary-text';
import { problem, quote, type Problem } from '../problem';
import { untaggedSentence } from './rows';
import { looksLikeTag, PENN_TAGS } from './tag-sets';

export const SEPARATORS = ['/', '_', '|'] as const;
export type Separator = (typeof SEPARATORS)[number];

export interface PlacedToken {
  text: string;
  line: number;
  start: number;
}

export function placedTokens(text: string, line: number): PlacedToken[] {
  return Array.from(text.matchAll(/[^ \t]+/g), (match) => ({ text: match[0], line, start: match.index }));
}

/** Where a token's tag is split off, or -1. The tag of `///` is a slash. */
export function separatorIndex(token: string, separator: Separator): number {
  const last = token.lastIndexOf(separator);
  if (last < token.length - 1) return last > 0 ? last : -1;
  return last > 1 && token[last - 1] === separator ? last - 1 : -1;
}

export function isMostlyTagged(tags: readonly (string | null)[]): boolean {
  return tags.filter((tag) => tag !== null).length * 2 > tags.length;
}

export function splitTags(tokens: readonly string[], separator: Separator): Sentence {
  const words = new Array<string>(tokens.length);
  const tags = new Array<string | null>(tokens.length);
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    const cut = separatorIndex(token, separator);
    words[index] = cut < 0 ? token : token.slice(0, cut);
    tags[index] = cut < 0 ? null : token.slice(cut + 1);
  }
  return { words, tags };
}

/** A line with more tokens than this that all have a separator is tagged, whatever its tags look like. */
const MAX_WORDS_WITH_SEPARATOR = 3;

/** What a corpus's tags are like: without small letters, or even all from Penn's or the universal set. */
export type TagStyle = 'capital' | 'standard';

/** Whether a short line is plain text although most of its tokens have a separator, as `Sales/HR` has. */
export function isShortText(
  tokens: readonly string[],
  { words, tags }: Sentence,
  separator: Separator,
  style?: TagStyle,
): boolean {
  let count = 0;
  if (tags.some((tag) => tag !== null && ++count > MAX_WORDS_WITH_SEPARATOR)) return false;
  return tags.every((tag, at) => {
    if (tag === null || isWordWithSeparator(tokens[at])) return true;
    if (style === undefined || isStandardTag(tag.toUpperCase())) return false;
    if (!looksLikeTag(tag)) return true;
    if (looksTagged(words[at], tag, separator)) return false;
    // `Owls/NNZ` has a misspelt tag, which deserves its warning. `TCP/IP` is a pair of abbreviations.
    if (style === 'standard') return !isNearStandardTag(tag) || /^\p{Lu}{2,}$/u.test(words[at]);
    return tokens.some(isWordWithSeparator);
  });
}

/**
 * Reads the tags of a line that may lack some. `owl/` is a word whose tag is missing, but `w/` is a whole word. Where
 * most tokens have no tag, `either/or` and `Sales/HR` are words too, unless `isTag` knows their last part.
 */
export function givenTags(
  tokens: readonly string[],
  separator: Separator,
  isTag?: (tag: string) => boolean,
  style?: TagStyle,
): Sentence {
  const { words, tags } = splitTags(tokens, separator);
  const trustsAll = isMostlyTagged(tags) && !isShortText(tokens, { words, tags }, separator, style);
  tags.forEach((tag, index) => {
    const token = tokens[index];
    if (tag === null) {
      const endsInSeparator = token.length > 1 && token.indexOf(separator) === token.length - 1;
      if (endsInSeparator && !isWordWithSeparator(token)) words[index] = token.slice(0, -1);
    } else if (!trustsAll) {
      const isTagged =
        !isWordWithSeparator(token) &&
        (isTag?.(tag) || looksTagged(words[index], tag, separator, style === 'standard'));
      if (!isTagged) [words[index], tags[index]] = [token, null];
    }
  });
  return { words, tags };
}

function tokenRange({ text, line, start }: PlacedToken): Range {
  return rangeOnLine(line, start, start + text.length);
}

function rangeOfTokens(tokens: readonly PlacedToken[]): Range {
  return { start: tokenRange(tokens[0]).start, end: tokenRange(tokens[tokens.length - 1]).end };
}

export function rawSentence(tokens: readonly PlacedToken[]): LocatedSentence {
  const words = tokens.map(({ text }) => text);
  return { range: rangeOfTokens(tokens), words, tags: words.map(() => null), isRaw: true };
}

export function slotsOf(tokens: readonly PlacedToken[], { words, tags }: Sentence, separator: Separator): TagSlot[] {
  return tokens.map(({ text, line, start }, index) => {
    const end = start + text.length;
    const tag = tags[index];
    if (tag === null) {
      const word = rangeOnLine(line, start, start + words[index].length);
      return { range: rangeOnLine(line, end, end), prefix: words[index] === text ? separator : '', word };
    }
    const tagStart = start + separatorIndex(text, separator) + 1;
    return {
      range: rangeOnLine(line, tagStart, tagStart + tag.length),
      prefix: '',
      word: rangeOnLine(line, start, tagStart - 1),
    };
  });
}

/** Undoes the Penn Treebank's conventions: `1\/2` becomes `1/2`, and an undecided tag `JJ|NN` becomes `JJ`. */
function resolvePennConventions(sentence: LocatedSentence): void {
  sentence.words = sentence.words.map(unescapeSlashes);
  sentence.tags = sentence.tags.map((tag) => {
    if (!tag?.includes('|') || !tag.split('|').every((part) => PENN_TAGS.has(part))) return tag;
    sentence.skipped = ['alternativeTags'];
    return tag.slice(0, tag.indexOf('|'));
  });
}

/** Takes the brackets off `[a/n b/n]nt`, whose words are tokens of their own. */
function withoutCompoundBrackets(tokens: PlacedToken[], separator: Separator): PlacedToken[] | undefined {
  let result: PlacedToken[] | undefined;
  let opener: number | undefined;
  tokens.forEach(({ text }, index) => {
    if (text.startsWith('[') && text[1] !== separator && text.includes(separator)) opener = index;
    const closer = opener === undefined ? null : /(?<=[/_|][A-Za-z]\w*)\][/_|]?\w*$/.exec(text);
    if (!closer || opener === undefined) return;
    result ??= [...tokens];
    result[index] = { ...result[index], text: text.slice(0, closer.index) };
    result[opener] = { ...result[opener], text: result[opener].text.slice(1), start: result[opener].start + 1 };
    opener = undefined;
  });
  return result;
}

/** An odd space separates tokens after a tag, or beside a plain space. In `10 000/NUM` it is part of the word. */
export function spaceBetweenTokens(separator: Separator): SeparatorBetween {
  const tagOf = (token: string): string | null => splitTags([token], separator).tags[0];
  return (before, after) => {
    const [left, right] = [before.split(/[\s\u200b]/).at(-1)!, after.split(/[ \t]/, 1)[0]];
    if (right.startsWith(separator) && right[1] !== separator) return undefined;
    // French keeps a no-break space before some marks.
    if (left === '') return right === '' || /^[^/_|]*[\p{L}\p{N}]/u.test(right) ? ' ' : undefined;
    const tag = isWordWithSeparator(left) ? null : tagOf(left);
    if (tag === null || /^\p{N}/u.test(tag)) return undefined;
    return looksLikeTag(tag) || !looksLikeTag(tagOf(right) ?? '') ? ' ' : undefined;
  };
}

/** Builds a sentence from tokens, and adds its problems to `problems`. */
export function sentenceOfTokens(
  written: PlacedToken[],
  { separator, tagStyle }: { separator: Separator; tagStyle?: TagStyle },
  problems: Problem[],
): LocatedSentence {
  const range = rangeOfTokens(written);
  const unbracketed = withoutCompoundBrackets(written, separator);
  const tokens = unbracketed ?? written;
  const texts = tokens.map(({ text }) => text);
  const { words, tags } = givenTags(texts, separator, undefined, tagStyle);
  if (tags.every((tag) => tag === null)) {
    problems.push(untaggedSentence(range));
    return rawSentence(written);
  }

  tokens.forEach((token, index) => {
    const { text } = token;
    if (tags[index] !== null) return;
    problems.push(
      text.length > 1 && text.lastIndexOf(separator) === 0
        ? problem('syntax', tokenRange(token), `The tag ${quote(text.slice(1))} has no word before it.`)
        : problem('missing-tag', tokenRange(token), `${quote(text)} has no tag. Write it as word${separator}TAG.`),
    );
  });
  const sentence: LocatedSentence = { range, words, tags, skipped: unbracketed && ['compounds'] };
  if (separator === '/') resolvePennConventions(sentence);
  sentence.slots = () => slotsOf(tokens, { words, tags: sentence.tags }, separator);
  return sentence;
}
