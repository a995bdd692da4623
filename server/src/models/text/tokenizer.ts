import { WordSplitter, type Vocabulary } from './word-splitter';

const SENTENCE_END = /^\p{Sentence_Terminal}+$/u;
const CLOSING_MARK = /^[\p{Pe}\p{Pf}"'\p{Sentence_Terminal}]+$/u;
const CLOSING_BRACKET = /^[\p{Pe}»]/u;
const CONTINUATION = /^[\p{Ll},;:]/u;
const MOST_CACHED_CHUNKS = 100_000;

/** Only spaces and tabs separate tokens that someone has already split. */
export function splitAtSpaces(line: string): string[] {
  return line.split(/[ \t]+/).filter((token) => token !== '');
}

/** Splits raw text into sentences and tokens the way a corpus does. It never changes or drops a visible character. */
export class Tokenizer {
  private readonly splitter: WordSplitter;
  private readonly cache = new Map<string, string[]>();
  /** A word this frequent is a function word, and is capitalised only to start a sentence. */
  private readonly functionWordCount: number;

  constructor(vocabulary: Vocabulary) {
    this.splitter = new WordSplitter(vocabulary);
    let tokens = 0;
    for (const count of vocabulary.values()) tokens += count;
    this.functionWordCount = Math.max(5, tokens / 1000);
  }

  words(text: string): string[] {
    return this.chunks(text).flat();
  }

  sentences(text: string): string[][] {
    const sentences: string[][] = [];
    let previous: string[] = [];
    let ended = false;
    for (const tokens of this.chunks(text)) {
      const [first] = tokens;
      const isClosing = CLOSING_BRACKET.test(first) || SENTENCE_END.test(first);
      const starts = ended ? !isClosing && !CONTINUATION.test(first) : this.startsAfterAbbreviation(previous, first);
      if (starts || sentences.length === 0) sentences.push([]);
      for (const token of tokens) {
        sentences[sentences.length - 1].push(token);
        ended = (SENTENCE_END.test(token) && token !== '...') || (ended && CLOSING_MARK.test(token));
      }
      previous = tokens;
    }
    return sentences;
  }

  private startsAfterAbbreviation(previous: string[], word: string): boolean {
    if (!previous.at(-1)?.endsWith('.') || !/^\p{Lu}\p{Ll}+$/u.test(word)) return false;
    return this.splitter.count(word.toLowerCase()) >= this.functionWordCount;
  }

  private chunks(text: string): string[][] {
    const chunks: string[][] = [];
    for (const spaced of text.split(/[ \t\r\n]+/)) {
      let tokens = this.cache.get(spaced);
      if (!tokens) {
        if (this.cache.size >= MOST_CACHED_CHUNKS) this.cache.clear();
        // A copy, since a slice of the input would keep all of that input alive.
        const own = spaced.length > 12 ? structuredClone(spaced) : spaced;
        this.cache.set(own, (tokens = this.splitSpaced(own)));
      }
      if (tokens.length > 0) chunks.push(tokens);
    }
    return chunks;
  }

  /** Other spaces, such as the no-break space before a French colon, separate too unless the corpus has them. */
  private splitSpaced(text: string): string[] {
    if (this.splitter.count(text) > 0 && /\s/.test(text)) return [text];
    return text.split(/\s+/).flatMap((chunk) => (chunk === '' ? [] : this.splitter.split(chunk)));
  }
}
