import type { Command } from 'commander';
import { readSources, type ReadOptions } from '../jobs/source';
import { statistics } from '../jobs/statistics';
import { formatCount } from '../protocol/numbers';
import { addCommonOptions, type JsonOption } from './options';
import { print, warn } from './terminal';

export function defineStats(program: Command): void {
  const command = program
    .command('stats')
    .description('count what a corpus or a grammar holds')
    .argument('<file...>', 'files or folders');
  addCommonOptions(command);
  command.action((paths: string[], options: ReadOptions & JsonOption) => {
    const figures = statistics(readSources(paths, options, warn));
    const rows = Object.entries(figures).map(
      ([name, value]) => `${name.padEnd(11)}${typeof value === 'number' ? formatCount(value) : value}`,
    );
    return print(options.json ? [JSON.stringify(figures)] : rows);
  });
}
