import { InvalidArgumentError, Option, type Command } from 'commander';
import type { Model, RunOptions } from '../jobs/model';
import { openModel } from '../jobs/open-model';
import type { TrainingOptions } from '../jobs/training';
import { SMOOTHINGS } from '../models/hmm/transitions';
import type { Verb } from '../protocol/requests';
import { DEFAULT_SETTINGS, FORMAT_CHOICES, type ReadOptions } from '../protocol/settings';
import { projectOf, readInputs } from './inputs';
import { monitor } from './terminal';

export interface JsonOption {
  json?: boolean;
}

export interface ModelOptions extends TrainingOptions, RunOptions, ReadOptions {
  model: string;
  as?: 'tagger' | 'parser';
}

function wholeNumber(lowest: number, highest: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= lowest && Number(text) <= highest) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${lowest} to ${highest}.`);
  };
}

/** Makes the `ReadOptions` of a command. */
export function addReadOptions(command: Command): void {
  command
    .addOption(new Option('--format <format>', 'read the input as this format').choices(FORMAT_CHOICES))
    .option('--encoding <name>', 'read the input in this encoding')
    .option('--column <column>', 'where the tags are: upos, xpos, or a column number from 1');
}

/** Makes the `ReadOptions` and `JsonOption` of a command. */
export function addCommonOptions(command: Command): void {
  addReadOptions(command);
  command.option('--json', 'print one JSON object per line');
}

export function addTrainingOptions(command: Command): void {
  command
    .optionsGroup('Training:')
    .option('--order <n>', 'tagger: 2 for bigrams, 3 for trigrams (default: 3)', wholeNumber(2, 3))
    .addOption(
      new Option('--smoothing <name>', 'tagger: how to smooth transitions (default: witten-bell)').choices(SMOOTHINGS),
    )
    .option('--vertical <n>', 'grammar: labels per symbol, its own and its ancestors’ (default: 2)', wholeNumber(1, 9))
    .option('--horizontal <n>', 'grammar: siblings of history (default: 1)', wholeNumber(0, 999))
    .option('--keep-function-tags', 'grammar: keep NP-SBJ apart from NP')
    .option('--keep-traces', 'grammar: keep traces, as empty rules');
}

/** Makes the `ModelOptions` of a command. Without a `verb` of its own, it lets a treebank serve as either model. */
export function addModelOptions(command: Command, { verb, isOptional }: { verb?: Verb; isOptional?: boolean }): void {
  const model = new Option(
    '-m, --model <model>',
    'a saved model, a grammar, or an annotated file or folder to train on',
  );
  command.addOption(model.makeOptionMandatory(!isOptional));
  if (!verb)
    command.addOption(
      new Option('--as <kind>', 'what a treebank serves as (default: parser)').choices(['tagger', 'parser']),
    );
  if (verb !== 'tag') {
    command.option(
      '--max-words <n>',
      'the longest sentence to parse',
      wholeNumber(1, 5000),
      DEFAULT_SETTINGS.parser.maxWords,
    );
  }
  addTrainingOptions(command);
}

export function verbOf({ as }: Pick<ModelOptions, 'as'>): Verb | undefined {
  return as && (as === 'tagger' ? 'tag' : 'parse');
}

/** `--format` is about the input alone, and `--encoding` about a model only if that is not Unicode. */
export function loadModel(options: ModelOptions, verb = verbOf(options)): Model {
  const sources = [...readInputs([options.model], { column: options.column, legacyEncoding: options.encoding })];
  return openModel(sources, verb, withSettings(options, options.model), monitor);
}

/** Training options, where a flag goes before the setting. */
export function withSettings<Options extends TrainingOptions>(options: Options, path: string): Options {
  return { ...options, order: options.order ?? projectOf(path).settings.tagger.order };
}
