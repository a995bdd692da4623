import type { Command } from 'commander';
import { Query } from '../../core/search/query';
import { Rewriter } from '../../core/search/rewriter';
import { spliced } from '../../core/search/splices';
import type { TextSource } from '../../core/sources/source';
import { signalsReleased } from '../../hosts/node/held-signals';
import { counted } from '../../protocol/numbers';
import type { ReadOptions } from '../../protocol/settings';
import { filesOf, uniqueFileFilter, projectOf, readInputs, reportFailure } from '../input/inputs';
import { addReadOptions } from '../options';
import { unifiedDiff } from '../output/unified-diff';
import { allowHyphenatedPattern, pointingAtMistakes } from '../patterns';
import { requireEncodable, rewriteSource } from '../rewrite-source';
import { monitor, paint, print, warn } from '../terminal';

interface RewriteOptions extends ReadOptions {
  write?: boolean;
}

const COLOURS: Partial<Record<string, 'green' | 'red' | 'cyan'>> = { '+': 'green', '-': 'red', '@': 'cyan' };

function painted(line: string): string {
  return paint(COLOURS[line[0]] ?? 'reset', process.stdout.isTTY ? line.replace(/\r$/, '') : line);
}

async function rewrite(pattern: string, edit: string, paths: string[], options: RewriteOptions): Promise<void> {
  const query = new Query(pattern);
  const rewriter = new Rewriter(query, edit);
  const isNew = uniqueFileFilter();
  let total = 0;

  async function rewriteFile(source: TextSource): Promise<void> {
    const { name, text } = source;
    if (!isNew(source)) return;
    const { splices, count } = rewriter.rewrite(source, monitor, projectOf(name).settings.check);
    if (splices.length === 0) return;
    requireEncodable(source, splices.map((splice) => splice.text).join(''));
    total += count;
    if (!options.write) return print(unifiedDiff(name, text, splices).map(painted));
    rewriteSource(source, spliced(text, splices), warn);
    warn(`${name}: made ${counted(count, 'change')}`);
    await signalsReleased();
  }

  // A misspelt name stops the command before any file is written.
  for (const path of paths) await filesOf(path);
  for (const source of query.suited(await readInputs(paths, options, { onFailure: reportFailure }), warn))
    await rewriteFile(source).catch(reportFailure);
  for (const warning of rewriter.warnings()) warn(warning);
  if (total === 0 && process.exitCode === undefined) warn(['Nothing to change.', ...rewriter.whyNothing()].join('\n'));
  else if (total > 0 && !options.write)
    warn(`--write makes ${total === 1 ? 'this' : 'these'} ${counted(total, 'change')}.`);
}

export function defineRewrite(program: Command): void {
  const command = program
    .command('rewrite')
    .description('change trees by Tsurgeon operations, or retag what a token query finds')
    .argument('<pattern>', `as for search, with names: 'NP=object > VP'`)
    .argument('<edit>', `such as 'relabel object NP-OB1' or 'retag WDT'`)
    .argument('<file...>', 'files, folders, globs or named corpora')
    .option('--write', 'change the files in place, instead of printing a diff');
  addReadOptions(command);
  allowHyphenatedPattern(command);
  command.action((pattern: string, edit: string, paths: string[], options: RewriteOptions) =>
    pointingAtMistakes(() => rewrite(pattern, edit, paths, options)),
  );
}
