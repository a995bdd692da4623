import { readBlocks } from '../formats/blocks';
import type { Sentence } from '../formats/corpus';
import { detectFormat, formatOfName, FORMATS, isCorpusFormat, type Format } from '../formats/detect';
import { decode, type Encoding } from '../formats/encoding';
import { splitLines, type Lines } from '../formats/lines';
import { isSavedModel } from '../formats/saved/container';
import type { FormatName } from '../protocol/requests';
import { aboutFile, FileError, filesIn, readBytes } from './files';

export interface TextSource {
  kind: 'text';
  name: string;
  text: string;
  lines: Lines;
  format: Format;
  /** Absent for text that came from an editor. */
  encoding?: Encoding;
}

export interface SavedSource {
  kind: 'saved';
  name: string;
  bytes: Buffer;
}

export type Source = TextSource | SavedSource;

export interface ReadOptions {
  /** Overrides detection. */
  format?: FormatName;
}

/** Told what was left out or guessed, where that is no reason to stop. */
export type Warn = (message: string) => void;

export function sourceOfText(name: string, text: string, options: ReadOptions = {}): TextSource {
  const lines = splitLines(text);
  const format = options.format ? FORMATS[options.format] : detectFormat(lines, formatOfName(name));
  return { kind: 'text', name, text, lines, format };
}

export function readSource(path: string, options: ReadOptions = {}, name = path): Source {
  return aboutFile(name, () => {
    const bytes = readBytes(path);
    if (isSavedModel(path, bytes)) return { kind: 'saved', name, bytes };
    const { text, encoding } = decode(bytes);
    return { ...sourceOfText(name, text, options), encoding };
  });
}

export function asText(source: Source): TextSource {
  if (source.kind === 'saved') throw new FileError(source.name, 'it is a saved model, not a text file');
  return source;
}

/** Reads files and folders, one file at a time. What a folder holds besides our formats is skipped with a note. */
export function* readSources(paths: readonly string[], options: ReadOptions, warn: Warn): Generator<Source> {
  for (const path of paths) {
    const files = filesIn(path);
    if (files[0] === path) {
      yield readSource(path, options);
      continue;
    }
    let found = 0;
    for (const file of files) {
      const source = readInFolder(file, options);
      if (typeof source === 'string') warn(`${source}; skipped`);
      else {
        found++;
        yield source;
      }
    }
    if (found === 0) throw new FileError(path, 'the folder holds no corpus, treebank or grammar');
  }
}

/** The source, or why it is none. */
function readInFolder(file: string, options: ReadOptions): Source | string {
  try {
    const source = readSource(file, options);
    return source.kind === 'text' && source.format.name !== 'text'
      ? source
      : `${file}: not a corpus, treebank or grammar`;
  } catch (error) {
    if (error instanceof FileError && !formatOfName(file)) return error.message;
    throw error;
  }
}

/** A sentence with the line where it starts, from 0. */
export type PlacedSentence = Sentence & { line: number };

/** The sentences of a corpus or treebank. `onBroken` is told the lines of those that could not be read. */
export function* sentencesOf(
  { format, lines }: TextSource,
  onBroken?: (line: number) => void,
): Generator<PlacedSentence> {
  if (!isCorpusFormat(format)) return;
  for (const { content, line, problems } of readBlocks(format.read, lines)) {
    if (content.length === 0 && problems.some(({ severity }) => severity === 'error')) onBroken?.(line);
    for (const sentence of content) yield Object.assign(sentence, { line: line + sentence.range.start.line });
  }
}
