import { Option, type Command } from 'commander';
import { modelText, textFormats, verbOfText } from '../../core/models/export-model';
import { openModel } from '../../core/models/open-model';
import { CONVERSION_TARGETS, convert } from '../../core/operations/convert';
import { warnOfUnreviewed } from '../../core/sources/review/unreviewed';
import { asText } from '../../core/sources/source';
import { aboutFile } from '../../core/util/file-errors';
import type { ReadOptions } from '../../protocol/settings';
import { readInputs, withSettings } from '../input/inputs';
import { addReadOptions, addUnreviewedOption } from '../options';
import { monitor, print, printWhole, warn } from '../terminal';

const LINES_PER_WRITE = 1000;

export function defineConvert(program: Command): void {
  const modelTexts = textFormats().map(({ extension }) => extension);
  const command = program
    .command('convert')
    .description('print a corpus, a treebank, a grammar or a model in another format, as UTF-8')
    .argument('<file...>', 'files, folders, globs or named corpora')
    .addOption(
      new Option('--to <format>', 'the format to write')
        .choices([...new Set([...CONVERSION_TARGETS, ...modelTexts])])
        .makeOptionMandatory(),
    );
  addUnreviewedOption(command);
  addReadOptions(command);
  command.action(async (paths: string[], options: ReadOptions & { to: string }) => {
    const { to } = options;
    const target = CONVERSION_TARGETS.find((name) => name === to);
    for (const source of await readInputs(paths, options)) {
      if (!target || (modelTexts.includes(to) && source.kind === 'saved')) {
        const model = openModel([source], verbOfText(to), withSettings({}, source.name), monitor);
        const text = aboutFile(source.name, () =>
          modelText(model, to, (message) => warn(`${source.name}: ${message}`)),
        );
        await printWhole(text);
        continue;
      }
      warnOfUnreviewed([source], warn, 'the output does not mark');
      const lines: string[] = [];
      for (const line of convert(asText(source), target, warn)) {
        if (lines.push(line) === LINES_PER_WRITE) await print(lines.splice(0));
      }
      await print(lines);
    }
  });
}
