import { HIT_COLUMNS, hitRecord } from '../../protocol/concordance';
import type { Hit } from '../../protocol/search';
import { Finder } from '../search/finder';
import { Query } from '../search/query';
import { searchedSentences, type SearchedSentence } from '../search/sentences';
import type { Source, TextSource } from '../sources/source';
import type { Monitor } from '../util/monitor';
import type { SearchHit, TextOptions } from './types';

/** One search of some files. A bad pattern is refused at once, before any file is read. */
export class Search {
  readonly query: Query;
  readonly finder: Finder;

  constructor(pattern: string) {
    this.query = new Query(pattern);
    this.finder = new Finder(this.query);
  }

  /** Yields the sentences to give to the `finder`, each with its file. */
  *sentences(
    sources: Iterable<Source>,
    options: TextOptions,
    { report, warn }: Monitor,
  ): Generator<[SearchedSentence, TextSource]> {
    for (const source of this.query.suited(sources, warn)) {
      for (const sentence of searchedSentences(source, options, warn)) {
        report({ message: `Searching ${source.name}`, fraction: sentence.blockLine / source.lines.length });
        yield [sentence, source];
      }
    }
  }

  /** Says how the matches may mislead, or why there are none. Call it after the last sentence. */
  closingWarnings(): string[] {
    const reasons = this.finder.whyNothing();
    return [...this.finder.warnings(), ...(reasons.length > 0 ? [['No matches.', ...reasons].join('\n')] : [])];
  }
}

export function hitRow(hit: Hit): SearchHit {
  const record = hitRecord(hit);
  return Object.fromEntries(HIT_COLUMNS.map((name, at) => [name, record[at]])) as unknown as SearchHit;
}
