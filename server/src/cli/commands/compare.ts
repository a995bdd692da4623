import { Option, type Command } from 'commander';
import { asCorpus } from '../../core/models/abilities';
import { sweepAlphas } from '../../core/reports/alpha-sweep';
import { compareSmoothings } from '../../core/reports/evaluation/compare-smoothings';
import { aboutFile } from '../../core/util/file-errors';
import { namesOf, type TextSource } from '../../core/sources/source';
import type { TrainingOptions } from '../../core/interfaces/training-options';
import type { ReportView } from '../../protocol/sequence-views';
import type { ReadOptions } from '../../protocol/settings';
import { FLAGS_OF_KIND, warnOfUnusedFlags } from '../unused-flags';
import { readInputs, withSettings } from '../input/inputs';
import { addCommonOptions, addSplittingOptions, addTrainingOptions, type JsonOption } from '../options';
import { monitor, print } from '../terminal';
import { defineCompareAnnotations } from './compare-annotations';

type CompareOptions = TrainingOptions & ReadOptions & JsonOption & { as?: 'lm' | 'tagger' };

function defineReport(command: Command, report: (sources: TextSource[], options: CompareOptions) => ReportView): void {
  command.argument('<file...>', 'text or annotated files, folders, globs or named corpora');
  addCommonOptions(command);
  addSplittingOptions(command);
  addTrainingOptions(command);
  command.action(async (paths: string[], options: CompareOptions) => {
    const sources = asCorpus([...readInputs(paths, { ...options, takesText: options.as !== 'tagger' })]);
    const view = aboutFile(namesOf(sources), () => report(sources, withSettings(options, sources[0].name)));
    return print(options.json ? [JSON.stringify(view)] : (await import('../output/report-text')).reportLines(view));
  });
}

export function defineCompare(program: Command): void {
  const compare = program.command('compare').description('compare two annotations, or ways to train a model');
  defineCompareAnnotations(compare);
  defineReport(
    compare
      .command('smoothings')
      .description('rank the smoothings of an n-gram model or of a tagger')
      .addOption(new Option('--as <kind>', 'what to train (default: lm)').choices(['lm', 'tagger'])),
    (sources, options) => {
      const view = compareSmoothings(options.as ?? 'lm', sources, options, monitor);
      warnOfUnusedFlags(options, ['order', 'lambda', 'discount'], 'This compares every smoothing');
      return view;
    },
  );
  defineReport(
    compare.command('alphas').description('learn an automaton at each of several values of alpha'),
    (sources, options) => {
      const view = sweepAlphas(sources, options, monitor);
      const canRank = options.smoothing === 'unigram' || options.smoothing === 'per-word';
      const used = FLAGS_OF_KIND.automaton.filter((flag) => flag !== 'smoothing' || canRank);
      warnOfUnusedFlags(options, used, 'This ranks automata by their per-word or unigram smoothing');
      return view;
    },
  );
}
