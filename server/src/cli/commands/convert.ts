import { Option, type Command } from 'commander';
import { CONVERSION_TARGETS, convert, type ConversionTarget } from '../../core/operations/convert';
import { modelText, VERB_OF_TEXT } from '../../core/models/export-model';
import { aboutFile } from '../../core/util/file-errors';
import { openModel } from '../../core/models/open-model';
import { warnOfUnreviewed } from '../../core/sources/review/unreviewed';
import { asText } from '../../core/sources/source';
import type { ReadOptions } from '../../protocol/settings';
import { MODEL_TEXTS, type ModelText } from '../../protocol/training';
import { readInputs, withSettings } from '../input/inputs';
import { addReadOptions, addUnreviewedOption } from '../options';
import { monitor, print, printWhole, warn } from '../terminal';

const LINES_PER_WRITE = 1000;

const isModelText = (format: string): format is ModelText => (MODEL_TEXTS as readonly string[]).includes(format);

export function defineConvert(program: Command): void {
  const command = program
    .command('convert')
    .description('print a corpus, a treebank, a grammar or a model in another format, as UTF-8')
    .argument('<file...>', 'files, folders, globs or named corpora')
    .addOption(
      new Option('--to <format>', 'the format to write')
        .choices([...new Set([...CONVERSION_TARGETS, ...MODEL_TEXTS])])
        .makeOptionMandatory(),
    );
  addUnreviewedOption(command);
  addReadOptions(command);
  command.action(async (paths: string[], options: ReadOptions & { to: ConversionTarget | ModelText }) => {
    const { to } = options;
    for (const source of readInputs(paths, options)) {
      if (isModelText(to) && (to !== 'pcfg' || source.kind === 'saved')) {
        const model = openModel([source], VERB_OF_TEXT[to], withSettings({}, source.name), monitor);
        const text = aboutFile(source.name, () =>
          modelText(model, to, (message) => warn(`${source.name}: ${message}`)),
        );
        await printWhole(text);
        continue;
      }
      warnOfUnreviewed([source], warn, 'the output does not mark');
      const lines: string[] = [];
      for (const line of convert(asText(source), to, warn)) {
        if (lines.push(line) === LINES_PER_WRITE) await print(lines.splice(0));
      }
      await print(lines);
    }
  });
}
