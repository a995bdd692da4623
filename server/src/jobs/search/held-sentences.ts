import type { Warn } from '../monitor';
import type { TextSource } from '../sources/source';
import { searchedSentences, type SearchedSentence, type Splitting } from './sentences';

/** Trees take some thirty times their text's size. */
const MAX_CACHED_CHARACTERS = 8_000_000;
const IDLE_MS = 5 * 60_000;

interface CacheEntry {
  text: string;
  reading: string;
  sentences: SearchedSentence[];
  warnings: string[];
}

/** By address, least recently read first. */
const cache = new Map<string | undefined, CacheEntry>();
let idleTimer: NodeJS.Timeout | undefined;

/** A pattern is seldom right the first time, so the next search finds the files that have not changed already read. */
export function* heldSentences(source: TextSource, splitting: Splitting, warn: Warn): Generator<SearchedSentence> {
  clearTimeout(idleTimer);
  idleTimer = setTimeout(() => cache.clear(), IDLE_MS).unref();
  const { uri, text, format } = source;
  const reading = [format.description, splitting.tokenized, splitting.wrapped].join();
  const last = cache.get(uri);
  if (last?.text === text && last.reading === reading) {
    for (const warning of last.warnings) warn(warning);
    return yield* last.sentences;
  }

  cache.delete(uri);
  const entry: CacheEntry = { text, reading, sentences: [], warnings: [] };
  const fits = text.length <= MAX_CACHED_CHARACTERS;
  for (const sentence of searchedSentences(source, splitting, (warning) => entry.warnings.push(warning))) {
    if (fits) entry.sentences.push(sentence);
    yield sentence;
  }
  for (const warning of entry.warnings) warn(warning);
  if (fits) cache.set(uri, entry);
  let size = 0;
  for (const [key, each] of [...cache].reverse())
    if ((size += each.text.length) > MAX_CACHED_CHARACTERS) cache.delete(key);
}
