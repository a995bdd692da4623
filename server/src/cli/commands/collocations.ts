import { Option, type Command } from 'commander';
import { asCorpus } from '../../core/models/abilities';
import { expectedCount } from '../../core/reports/collocations/association';
import { findCollocations, type Collocation, type CollocationOptions } from '../../core/reports/collocations/find';
import { collocationTable, describeFindings } from '../../core/reports/collocations/report';
import { namesOf, type TextSource } from '../../core/sources/source';
import { aboutFile } from '../../core/util/file-errors';
import { DEFAULT_MIN_COUNT, DEFAULT_OFFSET_WINDOW, MEASURES, MAX_WINDOW_WIDTH } from '../../protocol/collocations';
import { tableCsv } from '../../protocol/report-cells';
import type { ReadOptions } from '../../protocol/settings';
import { readCorpusInputs } from '../input/corpus-inputs';
import {
  addCommonOptions,
  addCsvOption,
  addSplittingOptions,
  wholeNumber,
  type CsvOption,
  type JsonOption,
} from '../options';
import { monitor, print, printWhole } from '../terminal';

type Options = CollocationOptions & ReadOptions & JsonOption & CsvOption & { aligned?: string };

function recordOf({ words, count, score, margins, offsets, log10P }: Collocation): object {
  if (!offsets) {
    const test = log10P === undefined ? { p: null, log10P: null } : { p: 10 ** log10P, log10P };
    return { words, count, score, expected: expectedCount(margins!), ...test };
  }
  const { mean, deviation = null, histogram } = offsets;
  return { words, count, score, mean, deviation, histogram };
}

export function defineCollocations(program: Command): void {
  const positiveCount = wholeNumber(1, 1e9);
  const command = program
    .command('collocations')
    .description('rank the words that go together, or with --aligned those that translate each other')
    .argument('<file...>', 'text or annotated files, folders, globs or named corpora')
    .addOption(
      new Option('--measure <name>', 'default: likelihood-ratio, or chi-square with --aligned').choices(MEASURES),
    )
    .option('--top <n>', 'how many to list', positiveCount, 20)
    .option('--min-count <n>', 'leave out those seen less often', positiveCount, DEFAULT_MIN_COUNT)
    .option('--word <word>', 'only those that hold this word')
    .option(
      '--pattern <tags>',
      'only these tag patterns, such as AN,NN,NPN or "VB.* RP"; may be repeated',
      (text, earlier?: string) => (earlier ? `${earlier}, ${text}` : text),
    )
    .option('--triples', 'runs of three words')
    .option(
      '--window <n>',
      `the farthest apart that a pair may be (default: 1, or ${DEFAULT_OFFSET_WINDOW} for offset)`,
      wholeNumber(1, MAX_WINDOW_WIDTH),
    )
    .option('--ignore-case', 'count words in lower case')
    .option('--skip-punctuation', 'leave out those that hold a punctuation mark')
    .addOption(new Option('--aligned <file>', 'a translation, line for line').conflicts('wrapped'));
  addCommonOptions(command);
  addCsvOption(command);
  addSplittingOptions(command);
  command.action(async (paths: string[], options: Options) => {
    const read = async (inputPaths: string[]): Promise<TextSource[]> =>
      asCorpus(await readCorpusInputs(inputPaths, options));
    const [sources, aligned] = [
      await read(paths),
      options.aligned === undefined ? undefined : await read([options.aligned]),
    ];
    const findings = aboutFile(namesOf(sources), () => findCollocations(sources, options, monitor, aligned));
    if (options.json) return print(findings.best.map((collocation) => JSON.stringify(recordOf(collocation))));
    const table = collocationTable(findings);
    if (options.csv) return printWhole(tableCsv(table));
    const { tableLines } = await import('../output/report-text');
    return print([describeFindings(findings, options), ...(findings.found > 0 ? ['', ...tableLines(table)] : [])]);
  });
}
