import { splitAtSpaces } from '../../text/tokenizer';
import { NO_PROBLEMS } from '../blocks';
import { emptyBlock, type CorpusBlock, type CorpusFormat, type LocatedSentence } from '../corpus';
import { contentRange, isBlank, type Lines } from '../lines';
import { readingOddSpaces } from '../odd-spaces';
import { startsWithHashtag } from '../ordinary-text';
import type { Problem } from '../problem';
import {
  givenTags,
  isMostlyTagged,
  isShortText,
  placedTokens,
  rawSentence,
  sentenceOfTokens,
  separatorIndex,
  slotsOf,
  spaceBetweenTokens,
  splitTags,
  type PlacedToken,
  type Separator,
  type TagStyle,
} from './inline-tokens';
import { isMarkupLine, MARKUP_TAGS, sentenceTagAt } from './markup';

/** How tags are written after their words, and what ends a sentence. */
export interface InlineLayout {
  separator: Separator;
  /** In Penn's `.pos` files a sentence runs over lines, blank ones too, until its final punctuation. */
  sentences: 'lines' | 'paragraphs' | 'markup' | 'penn';
  /** The position of the lemma, if tokens have one: `dogs/dog/NNS` or `dogs/NNS/dog`. */
  lemma?: 'middle' | 'last';
  tagStyle?: TagStyle;
}

/** A sentence that never closes is cut here, so that it does not swallow the file. */
const MAX_SENTENCE_LINES = 1000;

export const isPennRuler = (line: string): boolean => /^[ \t]*(?:={5,}[ \t]*$|\*x\*)/.test(line);

export const endsParagraph = (line: string): boolean => isBlank(line) || line.trim() === '###/###';

/** A line that starts like a comment is one, unless it reads as tagged tokens or starts with a hashtag. */
function isComment(line: string, { separator, tagStyle }: InlineLayout): boolean {
  if (!/^[ \t]*(?:#|%%)/.test(line) || startsWithHashtag(line)) return false;
  const { tags } = givenTags(splitAtSpaces(line), separator, undefined, tagStyle);
  return tags[0] === null || !isMostlyTagged(tags);
}

function blockOf(line: number, lineCount: number, groups: PlacedToken[][], layout: InlineLayout): CorpusBlock {
  const { separator, lemma } = layout;
  const problems: Problem[] = [];
  const content = groups
    .filter((tokens) => tokens.length > 0)
    .map((tokens) => {
      const withoutLast = (text: string): string => text.slice(0, Math.max(0, separatorIndex(text, separator))) || text;
      const trimmed = lemma === 'last' ? tokens.map((token) => ({ ...token, text: withoutLast(token.text) })) : tokens;
      const sentence = sentenceOfTokens(trimmed, layout, problems);
      if (sentence.isRaw) return rawSentence(tokens);
      const withLemmas = lemma === 'middle' ? sentence.words : lemma && tokens.map(({ text }) => text);
      if (withLemmas) sentence.moreLayers = () => ({ columns: { lemma: splitTags(withLemmas, separator).tags } });
      if (lemma === 'middle') sentence.words = sentence.words.map(withoutLast);
      return sentence;
    });
  return { line, lineCount, content, problems };
}

function readLine(lines: Lines, line: number, layout: InlineLayout): CorpusBlock {
  const { separator, lemma } = layout;
  const text = lines[line];
  const tokens = splitAtSpaces(text);
  if (tokens.length === 0 || isMarkupLine(text)) return emptyBlock(line);
  // Nearly every line is fully tagged and plain, and needs no positions until someone asks.
  const { words, tags } = splitTags(tokens, separator);
  const isPlain = !text.includes(']') && !text.includes('\\') && (separator === '|' || !text.includes('|'));
  if (isPlain && !lemma && !tags.includes(null) && !isShortText(tokens, { words, tags }, separator, layout.tagStyle)) {
    const slots: LocatedSentence['slots'] = () => slotsOf(placedTokens(text, 0), { words, tags }, separator);
    return {
      line,
      lineCount: 1,
      content: [{ range: contentRange(0, text), words, tags, slots }],
      problems: NO_PROBLEMS,
    };
  }
  return isComment(text, layout) ? emptyBlock(line) : blockOf(line, 1, [placedTokens(text, 0)], layout);
}

function readMarkedUp(lines: Lines, first: number, layout: InlineLayout): CorpusBlock {
  if (isComment(lines[first], layout)) return emptyBlock(first);
  const groups: PlacedToken[][] = [[]];
  let isOpen = false;
  let count = 0;
  do {
    const text = lines[first + count];
    let end = 0;
    const takeTokensUpTo = (stop: number): void => {
      for (const token of placedTokens(text.slice(end, stop), count))
        groups[groups.length - 1].push({ ...token, start: token.start + end });
    };
    for (const { 0: tag, index } of text.matchAll(MARKUP_TAGS)) {
      takeTokensUpTo(index);
      end = index + tag.length;
      const kind = sentenceTagAt(tag);
      if (!kind) continue;
      groups.push([]);
      isOpen = kind === 'open';
    }
    takeTokensUpTo(text.length);
    count++;
  } while (
    isOpen &&
    count < MAX_SENTENCE_LINES &&
    first + count < lines.length &&
    sentenceTagAt(lines[first + count]) !== 'open'
  );
  return { ...blockOf(first, count, groups, layout), linesSeen: count + 1 };
}

function readPenn(lines: Lines, first: number, layout: InlineLayout): CorpusBlock {
  const { separator } = layout;
  if (isBlank(lines[first]) || isPennRuler(lines[first]) || isComment(lines[first], layout)) return emptyBlock(first);
  const tokens: PlacedToken[] = [];
  let hasEnded = false;
  let count = 0;
  let seen = 0;
  while (first + seen < lines.length && seen < MAX_SENTENCE_LINES) {
    const text = lines[first + seen];
    const tokensOnLine = placedTokens(text, seen++).filter((token) => token.text !== '[' && token.text !== ']');
    if (isPennRuler(text) || isComment(text, layout)) break;
    if (tokensOnLine.length === 0) continue;
    const texts = tokensOnLine.map((token) => token.text);
    const { words } = splitTags(texts, separator);
    const isRawText = tokensOnLine.length > 2 && givenTags(texts, separator).tags.every((tag) => tag === null);
    const isCloser = (word: string): boolean => /^(?:''?|[\p{Pe}\p{Pf}]|-R[RC]B-)$/u.test(word);
    if (tokens.length > 0 && (isRawText || (hasEnded && !isCloser(words[0])))) break;
    for (const token of tokensOnLine) tokens.push(token);
    for (const word of words) hasEnded = /^\p{Sentence_Terminal}$/u.test(word) || (hasEnded && isCloser(word));
    count = seen;
    if (isRawText) break;
  }
  return { ...blockOf(first, Math.max(1, count), [tokens], layout), linesSeen: seen };
}

function readParagraph(lines: Lines, first: number, layout: InlineLayout): CorpusBlock {
  if (endsParagraph(lines[first]) || isComment(lines[first], layout)) return emptyBlock(first);
  const tokens: PlacedToken[] = [];
  let count = 0;
  for (; first + count < lines.length && !endsParagraph(lines[first + count]); count++) {
    if (!isComment(lines[first + count], layout))
      for (const token of placedTokens(lines[first + count], count)) tokens.push(token);
  }
  return { ...blockOf(first, count, [tokens], layout), linesSeen: count + 1 };
}

type Kind = Pick<CorpusFormat, 'description' | 'layers' | 'gap'> & { read: typeof readLine };

const KINDS: Record<InlineLayout['sentences'], Kind> = {
  lines: { read: readLine, description: 'one sentence per line', layers: [], gap: '\n' },
  paragraphs: { read: readParagraph, description: 'one token per line', layers: [], gap: '\n\n' },
  markup: { read: readMarkedUp, description: 'with sentence markup', layers: ['sentenceMarkup'], gap: '\n' },
  penn: { read: readPenn, description: 'in Penn’s .pos layout', layers: ['chunks'], gap: '\n\n' },
};

export function inlineFormat(layout: InlineLayout): CorpusFormat {
  const { separator, lemma } = layout;
  const { read, description, layers, gap } = KINDS[layout.sentences];
  const fields = (word: string, tag: string, lemmaText: string): string =>
    (lemma === undefined ? [word, tag] : lemma === 'last' ? [word, tag, lemmaText] : [word, lemmaText, tag]).join(
      separator,
    );
  const shape = fields('word', 'TAG', 'lemma');
  return {
    name: 'word-tag',
    description: `${shape}, ${description}`,
    doubt: lemma && `Tokens are read as ${shape}.`,
    layers: lemma ? [...layers, 'lemma'] : layers,
    read: readingOddSpaces((lines, line) => read(lines, line, layout), spaceBetweenTokens(separator)),
    variant: layout.tagStyle,
    // The word is written as its own lemma. Separators are replaced there, because they would shift the fields.
    write: ({ words, tags }) =>
      words
        .map((word, at) => (tags[at] === null ? word : fields(word, tags[at], word.replaceAll(separator, '-'))))
        .join(' '),
    separator,
    gap,
  };
}
