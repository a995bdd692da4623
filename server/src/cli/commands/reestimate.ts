import { setImmediate } from 'node:timers/promises';
import { Option, type Command } from 'commander';
import { checkTarget } from '../../core/files/files';
import { formatOfName } from '../../core/formats/detect';
import { encode } from '../../core/formats/encoding';
import { MAX_STATES } from '../../core/markov/markov-model';
import { DEFAULT_ITERATIONS, Reestimation, type ReestimationOptions } from '../../core/reestimation/reestimation';
import { countLeftOut } from '../../core/sources/review/unreviewed';
import { UserError } from '../../core/util/errors';
import { FileError } from '../../core/util/file-errors';
import { disk, uriOfPath, writeWhole } from '../../hosts/node/disk';
import type { ReadOptions } from '../../protocol/settings';
import { fileAt, readInputs, withSettings } from '../input/inputs';
import { addMaxWordsOption } from '../input/models';
import {
  addCommonOptions,
  addSplittingOptions,
  addUnreviewedOption,
  wholeNumber,
  type JsonOption,
  type UnreviewedOption,
} from '../options';
import { monitor, print } from '../terminal';

type Options = ReestimationOptions & ReadOptions & JsonOption & UnreviewedOption & { model?: string; output: string };

/** Runs the re-estimation to its end, or until Ctrl+C. The best model so far is kept. */
async function runUntilInterrupted(run: Reestimation): Promise<void> {
  const interruption = new AbortController();
  const interrupt = (): void => interruption.abort();
  process.once('SIGINT', interrupt);
  while (!run.isDone && !interruption.signal.aborted) {
    run.advance();
    await setImmediate();
  }
  process.off('SIGINT', interrupt);
}

async function reestimate(paths: string[], options: Options): Promise<void> {
  const { model, output, column, encoding, withUnreviewed } = options;
  if (model === undefined && options.states === undefined)
    throw new UserError('give a model to start from with -m, or a number of states with --states');
  const sources =
    model === undefined ? [] : [...(await readInputs([model], { column, legacyEncoding: encoding, withUnreviewed }))];
  if (model !== undefined && options.seed !== undefined)
    monitor.warn('--seed is for a random model, and changes nothing with -m');
  const wanted = sources[0]?.kind === 'text' && sources[0].format.name === 'pcfg' ? 'pcfg' : 'hmm';
  if (output.endsWith('.treellis') || (formatOfName(output) ?? wanted) !== wanted)
    throw new FileError(output, `the result is written to a file such as better.${wanted}`);
  const data = [...(await readInputs(paths, { ...options, takesText: true }))];
  await checkTarget(
    disk,
    fileAt(output),
    [...sources, ...data].map(({ name }) => uriOfPath(name)),
  );

  const run = new Reestimation(sources, data, withSettings(options, data[0].name), monitor);
  await runUntilInterrupted(run);
  const { text, edits, report, figures } = run.result();
  writeWhole(output, edits && sources[0].kind === 'text' ? encode(text, sources[0].encoding!) : text);
  await print(
    options.json
      ? [JSON.stringify({ output, ...figures, unreviewed: countLeftOut(data) })]
      : [...report.paragraphs, `Saved to ${output}.`],
  );
}

export function defineReestimate(program: Command): void {
  const command = program
    .command('reestimate')
    .description('fit a model to unlabelled sentences, by Baum-Welch or inside-outside')
    .argument('<file...>', 'text, annotated files, folders, globs or named corpora')
    .option('-m, --model <model>', 'the grammar, .hmm file, tagger or tagged corpus to start from')
    .addOption(
      new Option('--states <n>', 'start from a random model of this many states')
        .argParser(wholeNumber(1, MAX_STATES))
        .conflicts('model'),
    )
    .option('--seed <s>', 'of the random model (default: 1)', wholeNumber(0, 2 ** 32 - 1))
    .option(
      '--iterations <n>',
      `how many steps (default: until it settles, at most ${DEFAULT_ITERATIONS})`,
      wholeNumber(0, 1e6),
    )
    .option('--keep-brackets', 'a grammar: count only the trees that have the brackets and tags of the input')
    .requiredOption('-o, --output <model>', 'the file to write; a hand-written model keeps its layout and comments');
  addCommonOptions(command);
  addSplittingOptions(command);
  addUnreviewedOption(command);
  addMaxWordsOption(command);
  command.action(reestimate);
}
