import { Option, type Command } from 'commander';
import { applyEdits } from '../../core/formats/lines';
import { asText, type TextSource } from '../../core/sources/source';
import { aboutFile, FileError } from '../../core/util/file-errors';
import { complete } from '../../core/util/steps';
import { signalsReleased } from '../../hosts/node/held-signals';
import { counted } from '../../protocol/numbers';
import { TREE_STYLES, type ReadOptions, type TreeStyle } from '../../protocol/settings';
import { forEachInput, projectOf } from '../input/inputs';
import { addReadOptions } from '../options';
import { rewriteSource } from '../rewrite-source';
import { printWhole, warn } from '../terminal';

interface FormatOptions extends ReadOptions {
  write?: boolean;
  check?: boolean;
  style?: TreeStyle;
}

async function formatFile(source: TextSource, options: FormatOptions): Promise<void> {
  const { name, format } = source;
  if ('isForeign' in format) return warn(`${name}: left alone: it is ${format.description}`);
  if (format.name === 'text')
    throw new FileError(name, 'it reads as plain text, not as a treebank or a grammar; --format overrides that');
  // Measuring the width of text takes a library that other commands should not wait for.
  const { formatting } = await import('../../core/operations/format');
  const style = options.style ?? projectOf(name).settings.format.trees;
  const { edits, skipped } = aboutFile(name, () => complete(formatting(source, style)));
  if (skipped.length > 0) {
    const places = counted(skipped.length, format.name === 'trees' ? 'tree' : 'rule');
    warn(`${name}:${skipped[0] + 1}: left ${places} with errors unformatted, the first here`);
  }
  const text = applyEdits(source.text, edits);
  if (!options.write && !options.check) return printWhole(text);
  if (edits.length === 0) return;
  if (options.write) rewriteSource(source, text, warn);
  else process.exitCode ??= 1;
  warn(`${name}: ${options.write ? 'formatted' : 'not formatted'}`);
  await signalsReleased();
}

export function defineFormat(program: Command): void {
  const command = program
    .command('format')
    .description('indent trees and align rules, changing only spaces')
    .argument('<file...>', 'files, folders, globs or named corpora')
    .addOption(
      new Option('--style <style>', 'trees: Penn’s indentation, or one per line (default: penn)').choices(TREE_STYLES),
    )
    .option('--write', 'change the files in place, instead of printing them')
    .addOption(new Option('--check', 'only name the files that would change, and exit with 1').conflicts('write'));
  addReadOptions(command);
  command.action((paths: string[], options: FormatOptions) =>
    forEachInput(paths, options, async (source) => formatFile(asText(source), options)),
  );
}
