import { availableParallelism } from 'node:os';
import { InvalidArgumentError, Option, type Command } from 'commander';
import type { Model, RunOptions } from '../jobs/model';
import { KINDS } from '../jobs/kinds';
import { abilityOf, openModel } from '../jobs/open-model';
import { sourceOfText, type Source } from '../jobs/sources/source';
import { ESTIMATOR_OPTIONS, type TrainingOptions } from '../jobs/training/training';
import type { Verb } from '../protocol/request-parts';
import { DEFAULT_SETTINGS, FORMAT_CHOICES, type ReadOptions } from '../protocol/settings';
import { AUTOMATON_SMOOTHINGS, DEFAULT_ALPHA, HIGHEST_ORDER, SMOOTHINGS, type KindName } from '../protocol/training';
import { projectOf, readInputs } from './input/inputs';
import { monitor } from './terminal';

const KIND_NAMED = {
  tagger: 'tagger',
  parser: 'grammar',
  lm: 'lm',
  automaton: 'automaton',
  entities: 'entities',
} as const;

export interface JsonOption {
  json?: boolean;
}

export interface ModelOptions extends TrainingOptions, RunOptions, ReadOptions {
  model: string;
  as?: keyof typeof KIND_NAMED;
}

function numberBetween(lowest: number, highest: number): (text: string) => number {
  return (text) => {
    if (text.trim() !== '' && Number(text) >= lowest && Number(text) <= highest) return Number(text);
    throw new InvalidArgumentError(`Give a number from ${lowest} to ${highest}.`);
  };
}

export function wholeNumber(lowest: number, highest: number): (text: string) => number {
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

/** Makes the options that say how plain text is split. */
export function addSplittingOptions(command: Command): void {
  command
    .option('--tokenized', 'one sentence per line, split at spaces and tabs')
    .option('--wrapped', 'only a blank line is sure to end a sentence');
}

export function addJobsOption(command: Command, byDefault: string): void {
  command.option('--jobs <n>', `the most threads, or auto for one on each core (default: ${byDefault})`, (text) =>
    text === 'auto' ? availableParallelism() : wholeNumber(1, 1024)(text),
  );
}

export function addTrainingOptions(command: Command): void {
  command
    .optionsGroup('Training:')
    .option('--order <n>', `tagger: 2 or 3; lm: 1 to ${HIGHEST_ORDER} (default: 3)`, wholeNumber(1, HIGHEST_ORDER))
    .addOption(
      new Option(
        '--smoothing <name>',
        'default: witten-bell for a tagger, kneser-ney for lm, per-word for an automaton',
      ).choices([...new Set([...SMOOTHINGS, ...AUTOMATON_SMOOTHINGS])]),
    )
    .option(
      '--lambda <x>',
      'what add-lambda adds, or the weight of an automaton’s unigram mixture',
      numberBetween(0, 1000),
    )
    .option('--discount <x>', 'what absolute discounting takes from each count', numberBetween(0, 1))
    .option('--epsilon <x>', 'automaton: what epsilon smoothing sets aside', numberBetween(0, 1))
    .option(
      '--alpha <x>',
      `automaton: the divergence that a merged state may cost (default: ${DEFAULT_ALPHA})`,
      numberBetween(0, 1000),
    )
    .option('--classes <file>', 'automaton: a file of word classes')
    .option('--vertical <n>', 'grammar: labels per symbol, its own and its ancestors’ (default: 2)', wholeNumber(1, 9))
    .option('--horizontal <n>', 'grammar: siblings of history (default: 1)', wholeNumber(0, 999))
    .option('--keep-function-tags', 'grammar and parser: keep NP-SBJ apart from NP')
    .option('--keep-traces', 'grammar: keep traces, as empty rules');
}

/** Makes the `ModelOptions` of a command. Without a `verb` of its own, it lets a treebank serve as either model. */
export function addModelOptions(command: Command, { verb, isOptional }: { verb?: Verb; isOptional?: boolean }): void {
  const model = new Option(
    '-m, --model <model>',
    'a saved model, a grammar, an .hmm or .arpa file, or an annotated file or folder to train on',
  );
  command.addOption(model.makeOptionMandatory(!isOptional));
  const kinds = Object.entries(KIND_NAMED).flatMap(([name, kind]) => (!verb || KINDS[kind].verb === verb ? name : []));
  if (kinds.length > 1)
    command.addOption(new Option('--as <kind>', 'what to train a corpus, a treebank or a text as').choices(kinds));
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

export function kindOf({ as }: Pick<ModelOptions, 'as'>): KindName | undefined {
  return as && KIND_NAMED[as];
}

export function verbOf(options: Pick<ModelOptions, 'as'>): Verb | undefined {
  const kind = kindOf(options);
  return kind && KINDS[kind].verb;
}

/** `--format` is about the input, and about a text that serves as n-grams; `--encoding` about a model only if that is not Unicode. */
export function loadModel(
  options: ModelOptions,
  verb = verbOf(options),
  choose?: (sources: Source[]) => Verb | undefined,
): Model {
  const reading = { column: options.column, legacyEncoding: options.encoding, takesText: verb === 'score' };
  const sources = [...readInputs([options.model], reading)].map((source) =>
    options.format === 'text' && verb === 'score' && source.kind === 'text' && !abilityOf(source).isModel
      ? sourceOfText(source.name, source.text, { format: 'text' })
      : source,
  );
  const idle = ESTIMATOR_OPTIONS.filter((flag) => options[flag] !== undefined).map((flag) => `--${flag}`);
  if (idle.length > 0 && abilityOf(sources[0]).isModel)
    monitor.warn(`${options.model}: it needs no training, so ${idle.join(' and ')} changed nothing`);
  return openModel(
    sources,
    verb ?? choose?.(sources),
    { ...withSettings(options, options.model), kind: kindOf(options) },
    monitor,
  );
}

export function withSettings<Options extends TrainingOptions>(options: Options, path: string): Options {
  return { ...options, defaults: projectOf(path).settings };
}
