import { Argument, type Command } from 'commander';
import { KINDS } from '../../core/models/kinds';
import type { Monitor } from '../../core/util/monitor';
import { countLeftOut } from '../../core/sources/review/unreviewed';
import type { TrainingOptions } from '../../core/interfaces/training-options';
import { trainToFile } from '../../core/files/train-to-file';
import type { ReadOptions } from '../../protocol/settings';
import { MODEL_KINDS, MAX_CYCLES, MAX_GRAMMARS, type KindName } from '../../protocol/training';
import { warnOfForeignFlags } from '../unused-flags';
import { readInputs, withSettings } from '../input/inputs';
import { untilInterrupted } from '../interrupt';
import {
  addCommonOptions,
  addJobsOption,
  addSplittingOptions,
  addTrainingOptions,
  wholeNumber,
  type JsonOption,
} from '../options';
import { monitor, print, warn } from '../terminal';

interface TrainOptions extends TrainingOptions, ReadOptions, JsonOption {
  output: string;
}

/** Returns a monitor that prints the message of each new curve point permanently, so that logs have it too. */
function curveLoggingMonitor(): Monitor {
  let loggedPoints = 0;
  return {
    warn,
    report(progress) {
      const points = progress.curve?.points.length ?? 0;
      if (points > loggedPoints) warn(progress.message);
      else monitor.report(progress);
      loggedPoints = Math.max(loggedPoints, points);
    },
  };
}

export function defineTrain(program: Command): void {
  const command = program
    .command('train')
    .description('train a model and save it; a grammar is plain unless --vertical or --horizontal is given')
    .addArgument(new Argument('<kind>', 'what to train').choices(MODEL_KINDS))
    .argument('<file...>', 'annotated files, folders, globs or named corpora; for lm and automaton, any text')
    .requiredOption('-o, --output <model>', 'a .treellis file, or as text a .pcfg, .hmm, .arpa, .dot or .fst file');
  addCommonOptions(command);
  addSplittingOptions(command);
  addJobsOption(command, 'auto for a parser; other kinds use 1');
  addTrainingOptions(command);
  command
    .option('--cycles <n>', 'parser: split-merge cycles (default: by the treebank’s size)', wholeNumber(1, MAX_CYCLES))
    .option('--grammars <n>', 'parser: how many grammars vote as a product (default: 1)', wholeNumber(1, MAX_GRAMMARS))
    .option('--seed <n>', 'parser: the seed of the first grammar (default: 1)', wholeNumber(0, 2 ** 32 - 1));
  command.action((kind: KindName, paths: string[], options: TrainOptions) => {
    const { output } = options;
    const sources = [
      ...readInputs(
        paths,
        { ...options, takesText: KINDS[kind].verb === 'score' },
        { picksColumn: kind === 'entities' },
      ),
    ];
    const files = { target: output, inputs: sources.map(({ name }) => name) };
    const summary = trainToFile(
      kind,
      sources,
      files,
      { ...withSettings(options, sources[0].name), interruptibly: untilInterrupted },
      curveLoggingMonitor(),
    );
    warnOfForeignFlags(options, kind);
    const unreviewed = countLeftOut(sources);
    return print([
      options.json ? JSON.stringify({ kind, output, summary, unreviewed }) : `${summary}. Saved to ${output}.`,
    ]);
  });
}
