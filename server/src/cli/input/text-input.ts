import { createReadStream, existsSync, statSync } from 'node:fs';
import { sniff } from '../../core/files/sniff';
import { detectFormat, isCorpusFormat } from '../../core/formats/detect';
import { decodeStream, describeGuess } from '../../core/formats/encoding';
import { isBlank } from '../../core/formats/lines';
import { listed } from '../../core/formats/problem';
import type { Model } from '../../core/interfaces/model';
import { ABILITIES } from '../../core/models/abilities';
import { isExport } from '../../core/sources/exports';
import { bracketedSentences } from '../../core/sources/given-brackets';
import { leftOutConflict } from '../../core/sources/left-out';
import {
  asText,
  LEFT_OUT,
  sentencesOf,
  sourceOfText,
  warningOfBroken,
  type SourceOptions,
  type TextSource,
} from '../../core/sources/source';
import { plainLineBatches, sourcePieces } from '../../core/sources/source-pieces';
import { strippingNote } from '../../core/sources/word-sentences';
import { FileError, naming } from '../../core/util/file-errors';
import { disk } from '../../hosts/node/disk';
import { warnOfTagSet } from '../tag-set-warning';
import { warn } from '../terminal';
import type { InputUnit, TextOptions } from './input-units';
import { fileAt, filesOf, optionsFor, readInputs } from './inputs';

/** `explain` takes its sentence as arguments, so people try that with the other commands too. */
export const HOW_TO_GIVE_A_SENTENCE = 'To give a sentence, pipe it in: echo "…" | treellis …';

const STANDARD_INPUT = 'standard input';
/** An annotated file of this size is streamed. A smaller one is read whole, to detect its encoding from all bytes. */
const STREAMED_FROM_BYTES = 4 * 2 ** 20;

async function* plainUnits(
  file: string,
  chunks: AsyncIterable<string>,
  { wrapped }: TextOptions,
  onOpening: (lines: string[]) => void,
): AsyncGenerator<InputUnit[], void> {
  let line = 0;
  let paragraph: string[] = [];
  for await (const lines of plainLineBatches(chunks, (first) => warn(leftOutConflict(file, first)))) {
    if (line === 0 && lines.length > 0) onOpening(lines);
    const batch: InputUnit[] = [];
    for (const text of lines) {
      line++;
      paragraph.push(text);
      if (wrapped && !isBlank(text)) continue;
      batch.push({ text: paragraph.join('\n'), file, line: line - paragraph.length + 1 });
      paragraph = [];
    }
    yield batch;
  }
}

/** Warns if the tags to keep are not in the model's tag set. Only known tags can guide the model's other choices. */
function warnOfKeptTags(model: Model, source: () => TextSource, options: TextOptions): void {
  if (options.keepTags || options.keepBrackets) warnOfTagSet(model, [source()], options);
}

function annotatedUnits(source: TextSource, linesBefore: number, model: Model, options: TextOptions): InputUnit[] {
  const file = source.name;
  if (linesBefore === 0) warnOfKeptTags(model, () => source, options);
  if (options.keepBrackets)
    return Array.from(bracketedSentences(source, model, options, warn, linesBefore), (sentence) => ({
      ...sentence,
      file,
    }));
  const note = linesBefore === 0 && options.tokenized && !options.format && strippingNote(source);
  if (note) warn(note);
  const onBroken = warningOfBroken(file, warn, linesBefore);
  return Array.from(sentencesOf(source, onBroken), ({ words, tags, isRaw, line: sourceLine }) => {
    const line = linesBefore + sourceLine + 1;
    return isRaw
      ? { text: source.lines[sourceLine], file, line }
      : { words, tags: options.keepTags ? tags : undefined, file, line };
  });
}

async function* unitsInFile(
  path: string | undefined,
  model: Model,
  options: TextOptions,
): AsyncGenerator<InputUnit[], void> {
  const name = path ?? STANDARD_INPUT;
  // Typed or piped text is usually Unicode, whatever the encoding of the model's file is.
  const read =
    path === undefined
      ? { format: options.format, column: options.column, legacyEncoding: options.encoding }
      : optionsFor(path, options);
  const format = read.format
    ? detectFormat([''], { format: read.format })
    : path === undefined
      ? undefined
      : (await sniff(disk, fileAt(path), read))?.format;
  if (format && ABILITIES[format.name].isModel)
    throw new FileError(
      name,
      `it reads as ${ABILITIES[format.name].description}, not as text; --format text overrides that`,
    );
  if (path === undefined && process.stdin.isTTY) warn('Type a sentence and press Enter. Ctrl-D ends.');
  const isAnnotated = format !== undefined && isCorpusFormat(format);
  if (isAnnotated && path !== undefined && statSync(path).size < STREAMED_FROM_BYTES) {
    yield annotatedUnits(asText([...(await readInputs([path], options))][0]), 0, model, options);
    return;
  }

  const chunks = decodeStream(path === undefined ? process.stdin : createReadStream(path), read, (guess) =>
    warn(`${name}: ${describeGuess(guess)}`),
  );
  if (!isAnnotated) {
    // Piped text cannot be inspected in advance, so its tag set is checked on its first lines.
    const onOpening = (lines: string[]): void =>
      warnOfKeptTags(model, () => sourceOfText(name, lines.join('\n')), options);
    return yield* plainUnits(name, chunks, options, onOpening);
  }
  for await (const { source, linesBefore } of sourcePieces(name, chunks, read)) {
    if (linesBefore === 0 && 'doubt' in source.format && source.format.doubt) warn(`${name}: ${source.format.doubt}`);
    yield annotatedUnits(source, linesBefore, model, options);
  }
}

/** Tests from its start whether a file holds a program's results. A read error is left for its reader to report. */
async function looksLikeExport(path: string, options: SourceOptions): Promise<boolean> {
  try {
    const start = options.format ? undefined : await sniff(disk, fileAt(path), options);
    return start !== undefined && isExport({ name: path, ...start });
  } catch (error) {
    if (error instanceof FileError) return false;
    throw error;
  }
}

/** Removes exported results from the files, unless there are no other files. A file that is named alone is kept. */
async function withoutExports(files: string[], options: TextOptions): Promise<string[]> {
  if (files.length < 2) return files;
  const exports = new Set<string>();
  for (const file of files) if (await looksLikeExport(file, optionsFor(file, options))) exports.add(file);
  if (exports.size === 0 || exports.size === files.length) return files;
  warn(`${LEFT_OUT.export}: ${listed([...exports])}`);
  return files.filter((file) => !exports.has(file));
}

/** Expands an argument to the files to read text from. */
export async function textFilesOf(path: string, options: TextOptions): Promise<string[]> {
  try {
    return await withoutExports(await filesOf(path), options);
  } catch (error) {
    if (error instanceof FileError && /^[^/\\]+ [^/\\]+$/.test(path) && !existsSync(path))
      error.message += `. ${HOW_TO_GIVE_A_SENTENCE}`;
    throw error;
  }
}

/** Reads a file, a folder or standard input, and yields its content in batches as it arrives. */
export async function* readUnits(
  path: string | undefined,
  model: Model,
  options: TextOptions,
): AsyncGenerator<InputUnit[], void> {
  for (const file of path === undefined || path === '-' ? [undefined] : await textFilesOf(path, options)) {
    try {
      yield* unitsInFile(file, model, options);
    } catch (error) {
      throw naming(file ?? STANDARD_INPUT, error);
    }
  }
}
