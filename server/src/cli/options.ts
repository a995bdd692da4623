import { availableParallelism } from 'node:os';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { FORMAT_CHOICES } from '../protocol/settings';

export interface JsonOption {
  json?: boolean;
}

export function numberBetween(min: number, max: number): (text: string) => number {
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

export interface JobsOption {
  /** The maximum number of threads. */
  jobs?: number;
}

export function addJobsOption(command: Command, byDefault: string): void {
  command.option('--jobs <n>', `the most threads, or auto for one on each core (default: ${byDefault})`, (text) =>
    text === 'auto' ? availableParallelism() : wholeNumber(1, 1024)(text),
  );
}

export interface CsvOption {
  csv?: boolean;
}

export function addCsvOption(command: Command): void {
  command.addOption(new Option('--csv', 'print the table as CSV').conflicts('json'));
}
