import type { Command } from 'commander';
import { statistics } from '../../core/reports/statistics';
import { formatCount } from '../../protocol/numbers';
import type { ReadOptions } from '../../protocol/settings';
import { readInputs } from '../input/inputs';
import { addCommonOptions, type JsonOption } from '../options';
import { print, warn } from '../terminal';

export function defineStats(program: Command): void {
  const command = program
    .command('stats')
    .description('count what a corpus or a grammar holds')
    .argument('<file...>', 'files, folders, globs or named corpora');
  addCommonOptions(command);
  command.action(async (paths: string[], options: ReadOptions & JsonOption) => {
    const figures = statistics(await readInputs(paths, options), warn);
    const rows = Object.entries(figures).map(
      ([name, value]) => `${name.padEnd(11)}${typeof value === 'number' ? formatCount(value) : (value ?? 'unknown')}`,
    );
    return print(options.json ? [JSON.stringify(figures)] : rows);
  });
}
