import { statSync } from 'node:fs';
import type { Model } from '../core/interfaces/model';
import { columnThatFits, misfitOf, type Misfit } from '../core/models/tag-set-fit';
import { readMember, type TextSource } from '../core/sources/source';
import { withTagColumn } from '../core/sources/tag-columns';
import { readBytes } from '../hosts/node/disk';
import { counted } from '../protocol/numbers';
import type { ReadOptions } from '../protocol/settings';
import { filesRead, optionsFor } from './input/inputs';
import { warn } from './terminal';

/** `model` is the argument of `--model`. */
type Flags = ReadOptions & { model?: string };

/** Returns the first file that the model was just trained on. Pipes are skipped, since they cannot be read again. */
function modelCorpus({ model, column, encoding }: Flags): TextSource | undefined {
  const path = model === undefined ? undefined : filesRead(model).find((file) => statSync(file).isFile());
  if (path === undefined) return undefined;
  const source = readMember({
    name: path,
    bytes: () => readBytes(path),
    options: optionsFor(path, { column, legacyEncoding: encoding }),
  });
  return typeof source === 'object' && 'kind' in source && source.kind === 'text' ? source : undefined;
}

/**
 * Suggests a tag column that fits. `--column` applies to both the model's corpus and the input, so the flag is
 * suggested only if it does not change how the other file is read.
 */
function columnAdvice({ file, fileTags, column: inFile }: Misfit, flags: Flags): string {
  const corpus = modelCorpus(flags);
  const column = inFile ?? (corpus && columnThatFits(corpus, fileTags));
  if (!column) return '';
  const [{ name, source }, other] = [column, inFile ? corpus : file];
  const isOtherKept = !other || withTagColumn(other, name)?.format.description === other.format.description;
  if (isOtherKept) return ` Column ${name} of ${source.name} fits: add --column ${name}.`;
  return (
    ` Column ${name} of ${source.name} fits, but --column ${name} would apply to ${other.name} too: ` +
    'save the model with “treellis train” first, or set the column for one file in “treellis.files”.'
  );
}

/** Warns once if some of `files` are in another tag set than the model's, and names the column that fits. */
export function warnOfTagSet(model: Model, files: readonly TextSource[], flags: Flags): void {
  const misfits = files.flatMap((file) => misfitOf(model, file, flags.column) ?? []);
  if (misfits.length === 0) return;
  const [first] = misfits;
  const others = misfits.length > 1 ? ` The same holds for ${counted(misfits.length - 1, 'other file')}.` : '';
  warn(`${first.file.name}: ${first.mismatch.message}${others}${columnAdvice(first, flags)}`);
}
