import { Option, type Command } from 'commander';
import { CONVERSION_TARGETS, convert, type ConversionTarget } from '../jobs/convert';
import { asText } from '../jobs/source';
import type { ReadOptions } from '../protocol/settings';
import { readInputs } from './inputs';
import { addReadOptions } from './options';
import { print, warn } from './terminal';

const LINES_PER_WRITE = 1000;

export function defineConvert(program: Command): void {
  const command = program
    .command('convert')
    .description('print a corpus, treebank or grammar in another format, as UTF-8')
    .argument('<file...>', 'files, folders, globs or named corpora')
    .addOption(new Option('--to <format>', 'the format to write').choices(CONVERSION_TARGETS).makeOptionMandatory());
  addReadOptions(command);
  command.action(async (paths: string[], options: ReadOptions & { to: ConversionTarget }) => {
    for (const source of readInputs(paths, options)) {
      const lines: string[] = [];
      for (const line of convert(asText(source), options.to, warn)) {
        if (lines.push(line) === LINES_PER_WRITE) await print(lines.splice(0));
      }
      await print(lines);
    }
  });
}
