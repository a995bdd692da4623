import type { Command } from 'commander';
import { asCorpus } from '../../core/models/abilities';
import { countCorpus } from '../../core/reports/overview/corpus-counts';
import { overviewOf } from '../../core/reports/overview/overview';
import { overviewReport } from '../../core/reports/overview/report';
import { namesOf } from '../../core/sources/source';
import { aboutFile } from '../../core/util/file-errors';
import type { ReadOptions } from '../../protocol/settings';
import { readCorpusInputs } from '../input/corpus-inputs';
import { addCommonOptions, addSplittingOptions, wholeNumber, type JsonOption } from '../options';
import { monitor, print } from '../terminal';

type Options = ReadOptions & JsonOption & { top: number; tokenized?: boolean; wrapped?: boolean };

export function defineOverview(program: Command): void {
  const command = program
    .command('overview')
    .description('report on a corpus: sizes, tags, ambiguity, sentence lengths and commonest rules')
    .argument('<file...>', 'text or annotated files, folders, globs or named corpora')
    .option('--top <n>', 'how many words and rules to list', wholeNumber(1, 1e9), 10);
  addCommonOptions(command);
  addSplittingOptions(command);
  command.action(async (paths: string[], options: Options) => {
    const sources = asCorpus(await readCorpusInputs(paths, options));
    const name = namesOf(sources);
    const overview = overviewOf(
      aboutFile(name, () => countCorpus(sources, options, monitor)),
      options.top,
    );
    if (options.json) return print([JSON.stringify(overview)]);
    return print((await import('../output/report-text')).reportLines(overviewReport(name, overview)));
  });
}
