import { isMainThread } from 'node:worker_threads';
import { Command, CommanderError } from 'commander';
import { version } from '../../../package.json';
import { UserError } from '../core/util/errors';
import { naming } from '../core/util/file-errors';
import { asLimit } from '../core/util/heap-limit';
import { servePool } from '../hosts/node/serve-pool';
import { definitionsFor } from './command-table';
import { COULD_NOT_RUN, warn } from './terminal';

const program = new Command('treellis')
  .description('Lint, search, audit, train, tag and parse with annotated corpora and probabilistic grammars.')
  .version(version)
  .configureOutput({ outputError: (text, write) => write(text.replace(/(?<!\?\))\.?\n$/, '. See --help.\n')) })
  .exitOverride()
  .hook('preAction', (_, command) => superviseIfLarge(command));

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // It is not a failure if a reader such as `head` closes the pipe early.
  if (error.code === 'EPIPE') process.exit();
  warn(`treellis: ${(naming('standard output', error) as Error).message}`);
  process.exit(COULD_NOT_RUN);
});

async function superviseIfLarge(command: Command): Promise<void> {
  const supervisor = process.env.TREELLIS_SUPERVISOR;
  if (supervisor) return (await import('./supervision/supervisor')).workUnder(Number(supervisor));
  const input = await (await import('./supervision/large-inputs')).inputThatMayFillHeap(command);
  if (input !== undefined) await (await import('./supervision/supervisor')).supervise(input);
}

function fail(failure: unknown): void {
  const error = asLimit(failure);
  if (error instanceof CommanderError) process.exit(error.exitCode === 0 ? 0 : COULD_NOT_RUN);
  warn(`treellis: ${error instanceof UserError ? error.message : `internal error: ${String(error)}`}`);
  process.exitCode = COULD_NOT_RUN;
}

async function run(): Promise<void> {
  for (const define of await definitionsFor(process.argv[2])) define(program);
  await program.parseAsync();
}

// The threads of `--jobs` run this same bundle.
if (isMainThread) run().catch(fail);
else void import('./each-sentence').then(({ filterTask }) => servePool({ filter: filterTask }));
