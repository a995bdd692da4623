import { Argument, type Command } from 'commander';
import { KINDS } from '../jobs/kinds';
import { trainToFile } from '../jobs/train-to-file';
import type { TrainingOptions } from '../jobs/training';
import type { ReadOptions } from '../protocol/settings';
import { MODEL_KINDS, type KindName } from '../protocol/training';
import { readInputs } from './inputs';
import { addCommonOptions, addSplittingOptions, addTrainingOptions, withSettings, type JsonOption } from './options';
import { monitor, print } from './terminal';

interface TrainOptions extends TrainingOptions, ReadOptions, JsonOption {
  output: string;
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
  addTrainingOptions(command);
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
    const summary = trainToFile(kind, sources, files, withSettings(options, sources[0].name), monitor);
    return print([options.json ? JSON.stringify({ kind, output, summary }) : `${summary}. Saved to ${output}.`]);
  });
}
