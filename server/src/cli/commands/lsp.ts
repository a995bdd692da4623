import { createRequire } from 'node:module';
import type { Command } from 'commander';

export function defineLsp(program: Command): void {
  program
    .command('lsp')
    .description('run the language server')
    .option('--stdio', 'talk over standard input and output (the default)')
    .option('--clientProcessId <id>', 'end when this process does')
    .action(() => {
      // The server is a separate bundle, so that the other commands start without it. It reads the arguments itself.
      process.argv.push('--stdio');
      createRequire(__filename)('./server.js');
    });
}
