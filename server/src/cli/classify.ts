import type { Command } from 'commander';

export function defineClassify(program: Command): void {
  program.command('classify');
}
