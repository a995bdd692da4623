import type { Command } from 'commander';
import type { ModelKind } from '../../core/interfaces/kind';
import type { TrainingOptions } from '../../core/interfaces/training-options';
import { asCorpus } from '../../core/models/abilities';
import { AUTOMATON } from '../../core/models/automaton/kind';
import { defaultKind, takesText } from '../../core/models/kinds';
import { sweepAlphas } from '../../core/reports/alpha-sweep';
import { compareSmoothings } from '../../core/reports/evaluation/compare-smoothings';
import { namesOf, type TextSource } from '../../core/sources/source';
import { aboutFile } from '../../core/util/file-errors';
import type { ReadOptions } from '../../protocol/settings';
import type { ReportView } from '../../protocol/views';
import { readInputs, withSettings } from '../input/inputs';
import { addAsOption, kindOf } from '../input/models';
import { addCommonOptions, addSplittingOptions, type JsonOption } from '../options';
import { monitor, print } from '../terminal';
import { addTrainingOptions, quickKinds, warnOfUnusedFlags } from '../training-flags';
import { defineCompareAnnotations } from './compare-annotations';

type CompareOptions = TrainingOptions & ReadOptions & JsonOption & { as?: string; smoothing?: string };

const comparedKind = (options: CompareOptions): ModelKind => kindOf(options) ?? defaultKind('score');

function defineReport(command: Command, report: (sources: TextSource[], options: CompareOptions) => ReportView): void {
  command.argument('<file...>', 'text or annotated files, folders, globs or named corpora');
  addCommonOptions(command);
  addSplittingOptions(command);
  addTrainingOptions(command);
  command.action(async (paths: string[], options: CompareOptions) => {
    const sources = asCorpus(await readInputs(paths, { ...options, takesText: takesText(comparedKind(options)) }));
    const view = aboutFile(namesOf(sources), () => report(sources, withSettings(options, sources[0].name)));
    return print(options.json ? [JSON.stringify(view)] : (await import('../output/report-text')).reportLines(view));
  });
}

export function defineCompare(program: Command): void {
  const compare = program.command('compare').description('compare two annotations, or ways to train a model');
  defineCompareAnnotations(compare);
  const smoothings = compare.command('smoothings').description('rank the smoothings of an n-gram model or of a tagger');
  const smoothed = quickKinds().filter((kind) => 'compareSmoothings' in kind);
  addAsOption(smoothings, smoothed, `what to train (default: ${comparedKind({}).id})`);
  defineReport(smoothings, (sources, options) => {
    const kind = comparedKind(options);
    const view = compareSmoothings(kind.id, sources, options, monitor);
    const used = Object.keys(kind.options).filter((name) => name !== 'smoothing');
    warnOfUnusedFlags(options, used, 'This compares every smoothing');
    return view;
  });
  defineReport(
    compare.command('alphas').description('learn an automaton at each of several values of alpha'),
    (sources, options) => {
      const view = sweepAlphas(sources, options, monitor);
      const canRank = options.smoothing === 'unigram' || options.smoothing === 'per-word';
      const used = Object.keys(AUTOMATON.options).filter((flag) => flag !== 'smoothing' || canRank);
      warnOfUnusedFlags(options, used, 'This ranks automata by their per-word or unigram smoothing');
      return view;
    },
  );
}
