import { availableParallelism } from 'node:os';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { FORMAT_CHOICES } from '../protocol/settings';
import { AUTOMATON_SMOOTHINGS, DEFAULT_ALPHA, MAX_ORDER, SMOOTHINGS } from '../protocol/training';

export interface JsonOption {
  json?: boolean;
}

function numberBetween(min: number, max: number): (text: string) => number {
  return (text) => {
    if (text.trim() !== '' && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`Give a number from ${min} to ${max}.`);
  };
}

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  };
}

/** Adds the `ReadOptions` to a command. */
export function addReadOptions(command: Command): void {
  command
    .addOption(new Option('--format <format>', 'read the input as this format').choices(FORMAT_CHOICES))
    .option('--encoding <name>', 'read the input in this encoding')
    .option('--column <column>', 'where the tags are: upos, xpos, or a column number from 1');
}

/** Adds the `ReadOptions` and the `JsonOption` to a command. */
export function addCommonOptions(command: Command): void {
  addReadOptions(command);
  command.option('--json', 'print one JSON object per line');
}

/** Adds the options that say how plain text is split. */
export function addSplittingOptions(command: Command): void {
  command
    .option('--tokenized', 'one sentence per line, split at spaces and tabs')
    .option('--wrapped', 'only a blank line is sure to end a sentence');
}

export interface UnreviewedOption {
  withUnreviewed?: boolean;
}

export function addUnreviewedOption(command: Command): void {
  command.option('--with-unreviewed', 'use the sentences that still hold a model’s unreviewed guesses too');
}

export function addJobsOption(command: Command, byDefault: string): void {
  command.option('--jobs <n>', `the most threads, or auto for one on each core (default: ${byDefault})`, (text) =>
    text === 'auto' ? availableParallelism() : wholeNumber(1, 1024)(text),
  );
}

export function addTrainingOptions(command: Command): void {
  addUnreviewedOption(command);
  command
    .optionsGroup('Training:')
    .option('--order <n>', `tagger: 2 or 3; lm: 1 to ${MAX_ORDER} (default: 3)`, wholeNumber(1, MAX_ORDER))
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

export interface CsvOption {
  csv?: boolean;
}

export function addCsvOption(command: Command): void {
  command.addOption(new Option('--csv', 'print the table as CSV').conflicts('json'));
}
