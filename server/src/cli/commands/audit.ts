import { Option, type Command } from 'commander';
import { audit } from '../../core/audit/audit';
import { readDismissed } from '../../core/files/dismissal-files';
import { disk, uriOfPath } from '../../hosts/node/disk';
import type { Suspect } from '../../protocol/audit';
import type { ReadOptions } from '../../protocol/settings';
import { uniqueFileFilter, readInputs } from '../input/inputs';
import { addCommonOptions, addUnreviewedOption, wholeNumber, type JsonOption } from '../options';
import { suspectLines } from '../output/audit-text';
import { monitor, print, warn } from '../terminal';
import { review } from './audit-review';

interface AuditFlags extends ReadOptions, JsonOption {
  top: number;
  review?: boolean;
  withDismissed?: boolean;
}

function toJson({ file, line, token, words, written, suggestion, reason, kind, score, examples }: Suspect): string {
  return JSON.stringify({
    file,
    line,
    token,
    word: words,
    tag: written,
    suggestion,
    reason,
    kind,
    score: Number(score.toFixed(3)),
    examples: examples.map(({ file, line, token, before, words, after }) => ({
      file,
      line,
      token,
      before,
      word: words,
      after,
    })),
  });
}

export function defineAudit(program: Command): void {
  const command = program
    .command('audit')
    .description('rank the tags and phrases that are probably wrong')
    .argument('<file...>', 'files, folders, globs or named corpora')
    .option('--top <n>', 'how many suspects to list', wholeNumber(1, 1_000_000), 50)
    .addOption(new Option('--review', 'accept or dismiss each suspect with a key, in place').conflicts('json'))
    .option('--with-dismissed', 'list dismissed suspects too');
  addUnreviewedOption(command);
  addCommonOptions(command);
  command.action(async (paths: string[], options: AuditFlags) => {
    // A file that is named twice would count as evidence for its own annotation.
    const sources = [...(await readInputs(paths, options))].filter(uniqueFileFilter());
    const places = new Map(sources.map(({ name }) => [name, uriOfPath(name)]));
    const isListed = await readDismissed(disk, options.withDismissed ? [] : [...places.values()]);
    const isDismissed = ({ name }: { name: string }, key: string): boolean => isListed(places.get(name)!, key);
    const { suspects, summary } = audit(sources, { top: options.top, isDismissed }, monitor);
    if (options.review) {
      warn(`${summary}.`);
      return review(suspects, options);
    }
    await print(suspects.flatMap(({ suspect }) => (options.json ? toJson(suspect) : [...suspectLines(suspect), ''])));
    if (!options.json) warn(`${summary}.`);
  });
}
