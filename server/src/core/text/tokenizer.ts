import { expand, type Expansions } from './contractions';
import { detached } from './spelling';
import { isUnspaced, segment } from './unspaced';
import { WordSplitter, type Vocabulary } from './word-splitter';

const SENTENCE_END = /^\p{Sentence_Terminal}+$/u;
const CLOSING_MARK = /^[\p{Pe}\p{Pf}"'\p{Sentence_Terminal}]+$/u;
const CLOSING_BRACKET = /^[\p{Pe}\p{Pf}]/u;
const CONTINUATION = /^[\p{Ll},;:]/u;
const MAX_CACHED_CHUNKS = 100_000;

/** Like `split`, but faster for short lines, where `split` spends most of its time entering the engine's runtime. */
export function splitAt(line: string, separator: string): string[] {
  const parts: string[] = [];
  let start = 0;
  for (let end = line.indexOf(separator); end >= 0; end = line.indexOf(separator, start)) {
    parts.push(line.slice(start, end));
    start = end + 1;
  }
  parts.push(line.slice(start));
  return parts;
}

/** Splits text that is already tokenised. Only spaces and tabs separate its tokens. */
export function splitAtSpaces(line: string): string[] {
  const tokens = splitAt(line.includes('\t') ? line.replaceAll('\t', ' ') : line, ' ');
  return tokens.includes('') ? tokens.filter((token) => token !== '') : tokens;
}

/** Splits raw text into sentences and tokens the way a corpus does. */
export class Tokenizer {
  private readonly splitter: WordSplitter;
  private readonly cache = new Map<string, string[][]>();
  private readonly tokenCount: number = 0;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly expansions: Expansions = new Map(),
  ) {
    // A contraction is one token until it is expanded, however its parts would split.
    this.splitter = new WordSplitter(vocabulary, (token) => expansions.has(token));
    for (const count of vocabulary.values()) this.tokenCount += count;
  }

  words(text: string): string[] {
    return this.expand(this.chunks(text).flat());
  }

  sentences(text: string): string[][] {
    return this.writtenSentences(text).map((tokens) => this.expand(tokens));
  }

  /** Turns contractions into their words. */
  expand(tokens: string[]): string[] {
    if (this.expansions.size === 0) return tokens;
    return tokens.flatMap((token) => expand(token, this.expansions, (word) => this.vocabulary.has(word)));
  }

  /** Sentences of tokens as they are written: no visible character is changed or dropped. */
  writtenSentences(text: string): string[][] {
    const sentences: string[][] = [];
    let previous: string[] = [];
    let ended = false;
    for (const tokens of this.chunks(text)) {
      const [first] = tokens;
      const starts = ended
        ? !isClosing(first) && !CONTINUATION.test(first)
        : this.startsAfterAbbreviation(previous, first);
      if (starts || sentences.length === 0) sentences.push([]);
      for (const token of tokens) {
        sentences[sentences.length - 1].push(token);
        ended = (SENTENCE_END.test(token) && token !== '...') || (ended && CLOSING_MARK.test(token));
      }
      previous = tokens;
    }
    return sentences;
  }

  /**
   * Whether `word` starts a sentence after an abbreviation. A word as frequent as one token in a thousand is a function
   * word, which is capitalised only at the start of a sentence.
   */
  private startsAfterAbbreviation(previous: string[], word: string): boolean {
    if (!previous.at(-1)?.endsWith('.') || !/^\p{Lu}\p{Ll}+$/u.test(word)) return false;
    return this.splitter.count(word.toLowerCase()) >= Math.max(5, this.tokenCount / 1000);
  }

  /** Runs of tokens, between any two of which a sentence may end. */
  private chunks(text: string): string[][] {
    const chunks: string[][] = [];
    for (const spaced of text.split(/[ \t\r\n]+/)) {
      let split = this.cache.get(spaced);
      if (!split) {
        if (this.cache.size >= MAX_CACHED_CHUNKS) this.cache.clear();
        const copy = detached(spaced);
        split = this.splitSpaced(copy);
        if (copy.length < 50) this.cache.set(copy, split);
      }
      for (const tokens of split) chunks.push(tokens);
    }
    return chunks;
  }

  /**
   * Splits text that has no ordinary space. Other spaces, such as the no-break space before a French colon, separate
   * tokens too, unless the corpus has the whole text as a word.
   */
  private splitSpaced(text: string): string[][] {
    if (this.splitter.count(text) > 0 && /\s/.test(text)) return [[text]];
    return text.split(/\s+/).flatMap((chunk) => {
      if (isUnspaced(chunk)) return segment(chunk, this.vocabulary, this.tokenCount).map((word) => [word]);
      return chunk === '' ? [] : [this.splitter.split(chunk)];
    });
  }
}

function isClosing(token: string): boolean {
  return CLOSING_BRACKET.test(token) || SENTENCE_END.test(token);
}
