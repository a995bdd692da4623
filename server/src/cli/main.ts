import { isMainThread } from 'node:worker_threads';
import { Command, CommanderError } from 'commander';
import { version } from '../../../package.json';
import { asLimit } from '../formats/heap-limit';
import { naming } from '../jobs/files';
import { serveCrew } from '../jobs/threads/serve-crew';
import { UserError } from '../models/errors';
import { defineAudit } from './audit';
import { defineCheck } from './check';
import { defineClassify } from './classify';
import { defineCollocations } from './collocations';
import { defineCompare } from './compare';
import { defineConvert } from './convert';
import { filterTrade } from './each-sentence';
import { defineEval } from './eval';
import { defineExplain } from './explain';
import { defineParse, defineScore, defineTag } from './filters';
import { defineFormat } from './format';
import { defineLsp } from './lsp';
import { defineOverview } from './overview';
import { defineReestimate } from './reestimate';
import { defineRewrite } from './rewrite';
import { defineSample } from './sample';
import { defineSearch } from './search';
import { defineStats } from './stats';
import { COULD_NOT_RUN, warn } from './terminal';
import { defineTrain } from './train';

const program = new Command('treellis')
  .description('Lint, search, audit, train, tag and parse with annotated corpora and probabilistic grammars.')
  .version(version)
  .configureOutput({ outputError: (text, write) => write(text.replace(/(?<!\?\))\.?\n$/, '. See --help.\n')) })
  .exitOverride();

for (const define of [
  defineCheck,
  defineStats,
  defineOverview,
  defineCollocations,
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
  defineSearch,
  defineRewrite,
  defineAudit,
  defineLsp,
]) {
  define(program);
}

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader that has seen enough, such as `head`, is no failure.
  if (error.code === 'EPIPE') process.exit();
  warn(`treellis: ${(naming('standard output', error) as Error).message}`);
  process.exit(COULD_NOT_RUN);
});

function fail(failure: unknown): void {
  const error = asLimit(failure);
  if (error instanceof CommanderError) process.exit(error.exitCode === 0 ? 0 : COULD_NOT_RUN);
  warn(`treellis: ${error instanceof UserError ? error.message : `internal error: ${String(error)}`}`);
  process.exitCode = COULD_NOT_RUN;
}

// The threads of `--jobs` run this same bundle.
if (isMainThread) program.parseAsync().catch(fail);
else serveCrew({ filter: filterTrade });
