import { splitAtSpaces } from '../../models/text/tokenizer';
import { NO_PROBLEMS, type Block } from '../blocks';
import { NO_SENTENCES, type CorpusFormat, type Sentence } from '../corpus';
import { contentRange, rangeOnLine, type Lines } from '../lines';
import { problem, quote, type Problem } from '../problem';

const SEPARATOR = '/';

/** Where a token's tag is split off, or -1. The tag of `///` is a slash. */
export function separatorIndex(token: string): number {
  const last = token.lastIndexOf(SEPARATOR);
  if (last < token.length - 1) return last > 0 ? last : -1;
  return last > 1 && token[last - 1] === SEPARATOR ? last - 1 : -1;
}

/** In a line that is mostly untagged, this tells `hoots/VBZ` from `and/or` and `1/2`. */
function looksLikeTag(tag: string): boolean {
  return /^[^\p{Ll}\p{N}]\P{Ll}*$/u.test(tag);
}

export function isMostlyTagged(tags: readonly (string | null)[]): boolean {
  return tags.filter((tag) => tag !== null).length * 2 > tags.length;
}

export function splitTags(tokens: readonly string[]): Pick<Sentence, 'words' | 'tags'> {
  const words: string[] = [];
  const tags: (string | null)[] = [];
  for (const token of tokens) {
    const cut = separatorIndex(token);
    words.push(cut < 0 ? token : token.slice(0, cut));
    tags.push(cut < 0 ? null : token.slice(cut + 1));
  }
  return { words, tags };
}

function readLine(lines: Lines, line: number): Block<readonly Sentence[]> {
  const text = lines[line];
  const tokens = splitAtSpaces(text);
  const block = { line, lineCount: 1, content: NO_SENTENCES, problems: NO_PROBLEMS };
  if (tokens.length === 0) return block;
  const { words, tags } = splitTags(tokens);
  const range = contentRange(0, text);
  if (!tags.includes(null)) return { ...block, content: [{ range, words, tags }] };

  const mostlyTagged = isMostlyTagged(tags);
  if (/^(#|%%)/.test(tokens[0]) && (tags[0] === null || !mostlyTagged)) return block;
  if (mostlyTagged || tags.some((tag) => tag !== null && looksLikeTag(tag))) {
    return { ...block, content: [{ range, words, tags }], problems: missingTags(text, tags) };
  }
  return {
    ...block,
    content: [{ range, words: tokens, tags: tokens.map(() => null), isRaw: true }],
    problems: [problem('untagged-sentence', range, 'This sentence has no tags yet, so training leaves it out.')],
  };
}

function missingTags(text: string, tags: (string | null)[]): Problem[] {
  return [...text.matchAll(/[^ \t]+/g)].flatMap(({ 0: token, index }, position) => {
    if (tags[position] !== null) return [];
    const range = rangeOnLine(0, index, index + token.length);
    if (token.length > 1 && token.lastIndexOf(SEPARATOR) === 0) {
      return problem('syntax', range, `The tag ${quote(token.slice(1))} has no word before it.`);
    }
    return problem('missing-tag', range, `${quote(token)} has no tag. Write it as word${SEPARATOR}TAG.`);
  });
}

export const WORD_TAG: CorpusFormat = { name: 'word-tag', read: readLine };

export function writeTagged(words: readonly string[], tags: readonly string[]): string {
  let line = '';
  for (let index = 0; index < words.length; index++)
    line += `${index > 0 ? ' ' : ''}${words[index]}${SEPARATOR}${tags[index]}`;
  return line;
}

/**
 * The tags that a user has given in a line that is to be tagged. `owl/` waits for its tag. Where most tokens have
 * none, `and/or` is a word, unless `isTag` knows its last part.
 */
export function givenTags(
  tokens: readonly string[],
  isTag?: (tag: string) => boolean,
): Pick<Sentence, 'words' | 'tags'> {
  const { words, tags } = splitTags(tokens);
  const trustsAll = isMostlyTagged(tags);
  tags.forEach((tag, index) => {
    if (tag === null) words[index] = words[index].replace(/(?<=^[^/]+)\/$/, '');
    else if (!trustsAll && !looksLikeTag(tag) && !isTag?.(tag)) [words[index], tags[index]] = [tokens[index], null];
  });
  return { words, tags };
}
