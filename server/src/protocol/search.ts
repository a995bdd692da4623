/** What to look for, and how to split plain text for it. */
export interface SearchQuery {
  /** A tree pattern or a token query. */
  pattern: string;
  tokenized?: boolean;
  wrapped?: boolean;
}

/** A search that a report's link opens as a concordance. */
export interface LinkedSearch extends SearchQuery {
  /** A file, which stands for its named corpus, or a folder. By default, what the report is about. */
  uri?: string;
}

/** `[word="owls"]`, for just this text, whatever it means in a regular expression. */
export function tokenQuery(attribute: 'word' | 'tag', text: string, { ignoreCase = false } = {}): string {
  return `[${attribute}="${text.replace(/[\\^$.*+?()[\]{}|"]/g, '\\$&')}"${ignoreCase ? '%c' : ''}]`;
}

/** The query for these words in a row. Token queries join with a space, and `[]{0,3}` is up to three of any word. */
export function wordsQuery(words: readonly string[], options: { ignoreCase?: boolean } = {}): string {
  return words.map((word) => tokenQuery('word', word, options)).join(' ');
}
