import { LRUCache } from 'lru-cache';
import type { TextSource } from '../sources/source';
import type { Splitting } from '../sources/text-units';
import type { Warn } from '../util/monitor';
import { searchedSentences, type SearchedSentence } from './sentences';

/** The limit on the cached text. Trees take about thirty times the size of their text. */
const MAX_CACHED_CHARACTERS = 8_000_000;
const IDLE_MS = 5 * 60_000;

interface CacheEntry {
  text: string;
  reading: string;
  sentences: SearchedSentence[];
  warnings: string[];
}

/** The cached sentences of each URI. */
const cache = new LRUCache<string, CacheEntry>({
  maxSize: MAX_CACHED_CHARACTERS,
  sizeCalculation: ({ text }) => Math.max(1, text.length),
  ttl: IDLE_MS,
  ttlAutopurge: true,
  updateAgeOnGet: true,
});

/** Yields a file's sentences, from a cache if it is unchanged. Users often correct a pattern and search again. */
export function* cachedSentences(source: TextSource, splitting: Splitting, warn: Warn): Generator<SearchedSentence> {
  const { uri = '', text, format } = source;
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
}
