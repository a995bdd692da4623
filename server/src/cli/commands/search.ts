import { Option, type Command } from 'commander';
import { hitRow, Search } from '../../core/library/search';
import type { Finder } from '../../core/search/finder';
import type { SearchedSentence } from '../../core/search/sentences';
import type { TextSource } from '../../core/sources/source';
import type { Splitting } from '../../core/sources/text-units';
import { HIT_COLUMNS, hitRecord, sortedHits, tallyOf, tallyValue } from '../../protocol/concordance';
import { toCsv, type CsvField } from '../../protocol/csv';
import { HIT_ORDERS, TALLY_KEYS, type Hit, type HitOrder, type TallyKey } from '../../protocol/search';
import type { ReadOptions } from '../../protocol/settings';
import { readCorpusInputs } from '../input/corpus-inputs';
import { readInputs } from '../input/inputs';
import { addCommonOptions, addCsvOption, addSplittingOptions, type CsvOption, type JsonOption } from '../options';
import { ConcordanceLayout } from '../output/concordance-layout';
import { allowHyphenatedPattern, pointingAtMistakes } from '../patterns';
import { monitor, paint, print, warn } from '../terminal';

const BATCH_LENGTH = 256;
const BATCH_INTERVAL_MS = 100;

interface SearchOptions extends ReadOptions, JsonOption, CsvOption, Splitting {
  count?: boolean;
  sort?: HitOrder;
  tally?: TallyKey;
}

type Sentences = Iterable<[SearchedSentence, TextSource]>;

/** Formats one CSV record without its line feed, which `print` adds. */
const csvLine = (record: readonly CsvField[]): string => toCsv([record]).slice(0, -1);

function recordLine(hit: Hit, { csv }: SearchOptions): string {
  return csv ? csvLine(hitRecord(hit)) : JSON.stringify(hitRow(hit));
}

async function printHits(finder: Finder, sentences: Sentences, options: SearchOptions): Promise<void> {
  const { sort = 'place' } = options;
  let header = options.csv ? [csvLine(HIT_COLUMNS)] : [];
  const layout = options.json || options.csv ? undefined : new ConcordanceLayout();
  let [hits, printedAt] = [[] as Hit[], Date.now()];
  async function flush(): Promise<void> {
    const sorted = sortedHits(hits, sort).map((index) => hits[index]);
    await print([...header, ...(layout?.lines(sorted) ?? sorted.map((hit) => recordLine(hit, options)))]);
    [header, hits, printedAt] = [[], [], Date.now()];
  }
  for (const [sentence, source] of sentences) {
    for (const hit of finder.hitsIn(sentence, source)) hits.push(hit);
    if (sort !== 'place' || hits.length === 0) continue;
    if (hits.length >= BATCH_LENGTH || Date.now() - printedAt >= BATCH_INTERVAL_MS) await flush();
  }
  await flush();
}

function printTally(finder: Finder, sentences: Sentences, key: TallyKey, options: SearchOptions): Promise<void> {
  const counts = new Map<string, number>();
  for (const [sentence, source] of sentences) {
    for (const value of finder.hitsIn(sentence, source).map((hit) => tallyValue(hit, key)))
      counts.set(value, (counts.get(value) ?? 0) + 1);
  }
  const { rows } = tallyOf(counts);
  if (options.json) return print(rows.map(([value, count]) => JSON.stringify({ [key]: value, count })));
  if (options.csv) return print([[key, 'count'], ...rows].map(csvLine));
  return print(rows.map(([value, count]) => `${String(count).padStart(7)}  ${paint('reset', value)}`));
}

function printCount(finder: Finder, sentences: Sentences, { json }: SearchOptions): Promise<void> {
  let count = 0;
  for (const [sentence, source] of sentences) count += finder.matchesIn(sentence, source).length;
  return print([json ? JSON.stringify({ count }) : String(count)]);
}

async function search(pattern: string, paths: string[], options: SearchOptions): Promise<void> {
  const job = new Search(pattern);
  const sources = await (job.query.language === 'trees' ? readInputs : readCorpusInputs)(paths, options);
  const sentences = job.sentences(sources, options, monitor);
  if (options.tally) await printTally(job.finder, sentences, options.tally, options);
  else await (options.count ? printCount : printHits)(job.finder, sentences, options);
  for (const warning of job.closingWarnings()) warn(warning);
}

export function defineSearch(program: Command): void {
  const command = program
    .command('search')
    .description('find trees by a Tregex pattern, or tokens by a CQL query')
    .argument('<pattern>', `such as 'NP < PP', '[tag="JJ"]+ [word="owls?"]' or that/WDT`)
    .argument('<file...>', 'files, folders, globs or named corpora')
    .addOption(
      new Option('--count', 'only count the matched nodes, or the starting tokens').conflicts(['tally', 'sort', 'csv']),
    )
    .addOption(new Option('--sort <order>', 'by the left or right context, or the match').choices(HIT_ORDERS))
    .addOption(
      new Option('--tally <key>', 'count the matches by words or by label').choices(TALLY_KEYS).conflicts('sort'),
    );
  addCsvOption(command);
  addSplittingOptions(command);
  addCommonOptions(command);
  allowHyphenatedPattern(command);
  command.action((pattern: string, paths: string[], options: SearchOptions) =>
    pointingAtMistakes(() => search(pattern, paths, options)),
  );
}
