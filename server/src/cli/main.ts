#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../../package.json';
import { UserError } from '../models/errors';
import { defineCheck } from './check';
import { defineClassify } from './classify';
import { defineCompare } from './compare';
import { defineConvert } from './convert';
import { defineParse, defineTag } from './decode';
import { defineEval } from './eval';
import { defineExplain } from './explain';
import { defineFormat } from './format';
import { defineLsp } from './lsp';
import { defineReestimate } from './reestimate';
import { defineSample } from './sample';
import { defineScore } from './score';
import { defineStats } from './stats';
import { COULD_NOT_RUN, warn } from './terminal';
import { defineTrain } from './train';

const program = new Command('treellis')
  .description('Lint, train, tag and parse with annotated corpora and probabilistic grammars.')
  .version(version)
  .exitOverride();

for (const define of [
  defineCheck,
  defineStats,
  defineFormat,
  defineConvert,
  defineTrain,
  defineTag,
  defineParse,
  defineScore,
  defineExplain,
  defineEval,
  defineReestimate,
  defineSample,
  defineCompare,
  defineClassify,
  defineLsp,
]) {
  define(program);
}

// The library for atomic writes listens to these, and a listener cannot run while a job keeps the thread busy.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT']) process.removeAllListeners(signal);

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader that has seen enough, such as `head`, is no failure.
  if (error.code === 'EPIPE') process.exit();
  warn(`treellis: standard output: ${error.message}`);
  process.exit(COULD_NOT_RUN);
});

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) process.exit(error.exitCode === 0 ? 0 : COULD_NOT_RUN);
  warn(`treellis: ${error instanceof UserError ? error.message : `internal error: ${String(error)}`}`);
  process.exitCode = COULD_NOT_RUN;
});
