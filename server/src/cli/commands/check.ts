import { InvalidArgumentError, type Command } from 'commander';
import { fixGrammar } from '../../core/checks/fix-grammar';
import { isGrammarFormat } from '../../core/formats/detect';
import { problemRows } from '../../core/library/problems';
import type { Problem } from '../../core/library/types';
import { asText, sourceOfText, type Source, type TextSource } from '../../core/sources/source';
import { signalsReleased } from '../../hosts/node/held-signals';
import { counted } from '../../protocol/numbers';
import type { CheckSettings, ReadOptions, Severity } from '../../protocol/settings';
import { uniqueFileFilter, forEachInput, projectOf } from '../input/inputs';
import { addCommonOptions, type JsonOption } from '../options';
import { rewriteSource } from '../rewrite-source';
import { COULD_NOT_RUN, paint, print, warn } from '../terminal';

interface CheckOptions extends ReadOptions, JsonOption {
  fix?: boolean;
  tolerance?: number;
}

type Totals = Record<Severity | 'files', number>;

const COLOURS = { error: 'red', warning: 'yellow', info: 'cyan', hint: 'dim' } as const satisfies Record<
  Severity,
  string
>;

function readTolerance(text: string): number {
  if (text.trim() !== '' && Number(text) >= 0 && Number(text) < 1) return Number(text);
  throw new InvalidArgumentError('Give a number from 0 up to 1.');
}

function fix(source: TextSource, settings: CheckSettings): TextSource {
  const { format } = source;
  if (!isGrammarFormat(format)) return source;
  const { text, note } = fixGrammar(source.text, settings, format.layout);
  if (note) warn(`${source.name}: ${note}`);
  if (text === source.text) return source;
  rewriteSource(source, text, warn);
  warn(`${source.name}: fixed`);
  return { ...sourceOfText(source.name, text, { format: format.name }), encoding: source.encoding };
}

function describe({ file, line, column, severity, code, message }: Problem): string {
  return `${file}:${line}:${column}: ${paint(COLOURS[severity], severity)} ${code}: ${message}`;
}

async function checkFile(read: Source, options: CheckOptions, totals: Totals): Promise<void> {
  if (read.kind === 'text' && 'isForeign' in read.format)
    return warn(`${read.name}: left alone: it is ${read.format.description}`);
  const configured = projectOf(read.name).settings.check;
  const settings = { ...configured, tolerance: options.tolerance ?? configured.tolerance };
  const source = options.fix ? fix(asText(read), settings) : asText(read);
  await signalsReleased();
  const problems = problemRows(source, settings);
  totals.files++;
  for (const { severity } of problems) totals[severity]++;
  if (totals.error > 0) process.exitCode ??= 1;
  await print(problems.map((problem) => (options.json ? JSON.stringify(problem) : describe(problem))));
}

/** Returns the last line of the output. Without it, an empty log would not show that anything was checked. */
function summaryOf({ files, error, warning }: Totals): string {
  const found = [
    error > 0 ? counted(error, 'error') : 'no errors',
    ...(warning > 0 ? [counted(warning, 'warning')] : []),
  ];
  return `Checked ${counted(files, 'file')}: ${found.join(', ')}.`;
}

async function check(paths: string[], options: CheckOptions): Promise<void> {
  const [totals, isNew] = [{ files: 0, error: 0, warning: 0, info: 0, hint: 0 }, uniqueFileFilter()];
  await forEachInput(paths, options, async (source) => {
    if (isNew(source)) await checkFile(source, options, totals);
  });
  if (!options.json && process.exitCode !== COULD_NOT_RUN) warn(summaryOf(totals));
}

export function defineCheck(program: Command): void {
  const command = program
    .command('check')
    .description('lint corpora, treebanks and grammars')
    .argument('<file...>', 'files, folders, globs or named corpora')
    .option('--fix', 'rescale sums and remove or merge duplicate rules, in place')
    .option('--tolerance <x>', 'accept sums this close to 1', readTolerance);
  addCommonOptions(command);
  command.action(check);
}
