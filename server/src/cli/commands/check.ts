import { InvalidArgumentError, type Command } from 'commander';
import { fixGrammar } from '../../checks/grammar';
import { isGrammarFormat } from '../../formats/detect';
import type { Problem } from '../../formats/problem';
import { checkSource } from '../../jobs/check';
import { signalsReleased } from '../../jobs/files/held-signals';
import { rewriteSource } from '../../jobs/sources/rewrite-source';
import { asText, sourceOfText, type Source, type TextSource } from '../../jobs/sources/source';
import type { CheckSettings, ReadOptions, Severity } from '../../protocol/settings';
import { forEachInput, projectOf } from '../input/inputs';
import { addCommonOptions, type JsonOption } from '../options';
import { paint, print, warn } from '../terminal';

interface CheckOptions extends ReadOptions, JsonOption {
  fix?: boolean;
  tolerance?: number;
}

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

function describe(file: string, { range, severity, code, message }: Problem, { json }: JsonOption): string {
  const [line, column] = [range.start.line + 1, range.start.character + 1];
  if (json) return JSON.stringify({ file, line, column, severity, code, message });
  return `${file}:${line}:${column}: ${paint(COLOURS[severity], severity)} ${code}: ${message}`;
}

async function checkFile(read: Source, options: CheckOptions): Promise<void> {
  if (read.kind === 'text' && 'isForeign' in read.format)
    return warn(`${read.name}: left alone: it is ${read.format.description}`);
  const { check } = projectOf(read.name).settings;
  const settings = { ...check, tolerance: options.tolerance ?? check.tolerance };
  const source = options.fix ? fix(asText(read), settings) : asText(read);
  await signalsReleased();
  const problems = checkSource(source, settings);
  if (problems.some(({ severity }) => severity === 'error')) process.exitCode ??= 1;
  await print(problems.map((problem) => describe(source.name, problem, options)));
}

export function defineCheck(program: Command): void {
  const command = program
    .command('check')
    .description('lint corpora, treebanks and grammars')
    .argument('<file...>', 'files, folders, globs or named corpora')
    .option('--fix', 'rescale sums and merge duplicate rules, in place')
    .option('--tolerance <x>', 'accept sums this close to 1', readTolerance);
  addCommonOptions(command);
  command.action((paths: string[], options: CheckOptions) =>
    forEachInput(paths, options, (source) => checkFile(source, options)),
  );
}
