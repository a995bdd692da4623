import { tokenQuery, type LinkedSearch } from '../../../protocol/search';
import type { CollocationOptions, Findings } from './find';
import { BOUNDARY } from './token-stream';

/** Writes the token queries that find a collocation's occurrences. */
export class Queries {
  /** The tags that each word has, by word id. */
  private readonly tagsOf: Set<number>[] = [];

  constructor(
    private readonly findings: Findings,
    private readonly options: CollocationOptions,
  ) {
    const { words, tags } = findings.stream;
    if (findings.patterns.length > 0)
      words.forEach((word, at) => word !== BOUNDARY && (this.tagsOf[word] ??= new Set()).add(tags[at]));
  }

  /** Searches for one word, in the report's files or else at `uri`. */
  word(word: string, uri?: string): LinkedSearch {
    return { ...this.search([this.token(word)]), uri };
  }

  /** Searches for all occurrences as they were counted: within the window, and for offsets in either order. */
  all(words: readonly string[]): LinkedSearch {
    const { window, measure } = this.findings;
    const orders = measure === 'offset' ? [words, words.toReversed()] : [words];
    return this.search(orders.flatMap((order) => this.runs(order, window > 1 ? ` []{0,${window - 1}} ` : ' ')));
  }

  atOffset(words: readonly string[], offset: number): LinkedSearch {
    const between = Math.abs(offset) - 1;
    return this.search(this.runs(offset < 0 ? words.toReversed() : words, between > 0 ? ` []{${between}} ` : ' '));
  }

  private search(alternatives: string[]): LinkedSearch {
    const distinct = [...new Set(alternatives)];
    const { tokenized, wrapped } = this.options;
    return { pattern: distinct.map((run) => (distinct.length > 1 ? `(${run})` : run)).join(' | '), tokenized, wrapped };
  }

  /** Returns one query for each tag pattern that the words can fit. */
  private runs(words: readonly string[], gap: string): string[] {
    const { patterns } = this.findings;
    if (patterns.length === 0) return [words.map((word) => this.token(word)).join(gap)];
    return patterns
      .filter(({ length }) => length === words.length)
      .map((pattern) => words.map((word, place) => this.taggedToken(word, pattern[place])))
      .filter((tokens) => !tokens.includes(undefined))
      .map((tokens) => tokens.join(gap));
  }

  private token(word: string): string {
    return tokenQuery('word', word, this.options);
  }

  /** Returns the query for a word with a tag that fits. It names the tags only if the word also has other tags. */
  private taggedToken(word: string, fits: readonly boolean[]): string | undefined {
    const { stream } = this.findings;
    const wordTags = [...this.tagsOf[stream.wordNames.find(word)!]];
    const tests = wordTags
      .filter((tag) => fits[tag])
      .map((tag) => tokenQuery('tag', stream.tagNames.all[tag]).slice(1, -1));
    if (tests.length === 0) return undefined;
    if (tests.length === wordTags.length) return this.token(word);
    return `${this.token(word).slice(0, -1)} & ${tests.length > 1 ? `(${tests.join(' | ')})` : tests[0]}]`;
  }
}
