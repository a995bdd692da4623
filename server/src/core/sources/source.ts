import { runtime } from '#runtime';
import { conflictsIn } from '../../protocol/conflicts';
import { counted } from '../../protocol/numbers';
import type { FormatName } from '../../protocol/request-parts';
import type { ReadOptions } from '../../protocol/settings';
import { readBlocks } from '../formats/blocks';
import type { LocatedSentence } from '../formats/corpus';
import { detectFormat, formatOfName, isCorpusFormat, type Format } from '../formats/detect';
import { decode, type Encoding, type EncodingOptions } from '../formats/encoding';
import { splitLines, type Lines } from '../formats/lines';
import { isMergeConflict } from '../formats/merge-conflicts';
import { listed } from '../formats/problem';
import { isSavedModel } from '../formats/saved/container';
import { UserError } from '../util/errors';
import { aboutFile, FileError } from '../util/file-errors';
import { baseName } from '../util/file-names';
import { requireHeap, watchHeap } from '../util/heap-limit';
import type { Warn } from '../util/monitor';
import { isExport } from './exports';
import { leftOutConflict, type OnBroken } from './left-out';
import type { ReviewState } from './review/review-state';

export interface TextSource {
  kind: 'text';
  name: string;
  text: string;
  lines: Lines;
  format: Format;
  /** The file's encoding. Text that came from an editor has none. */
  encoding?: Encoding;
  /** The file's URI in an editor, for a report to link to. */
  uri?: string;
  /** How to find the unreviewed sentences. Without it, all annotation counts as reviewed. */
  review?: ReviewState;
}

export interface SavedSource {
  kind: 'saved';
  name: string;
  bytes: Uint8Array;
}

export type Source = TextSource | SavedSource;

export type SourceOptions = ReadOptions &
  EncodingOptions & {
    hint?: FormatName;
    /** Whether the plain text files of a group count too: always, or only if none of its files is annotated. */
    takesText?: boolean | 'unless-annotated';
  };

/** A file to read: its `text`, or else its `bytes`. */
export interface SourceFile {
  name: string;
  text?: string;
  bytes?: () => Uint8Array;
  uri?: string;
  /** The URI from which `openFiles` takes the `bytes` and the `review` that are missing. */
  storedAt?: string;
  review?: ReviewState;
  options: SourceOptions;
}

const DOCUMENTATION = /^(?:read_?me|licen[cs]e|copying|changelog|contents)(?:\.(?:md|txt|rst|html?))?$|\.md$/i;

/** Matches the pointer file of a checkout without Git LFS. It would otherwise be read as a corpus of raw text. */
const LFS_POINTER = /^version https:\/\/git-lfs\.github\.com\/spec\//;

/** The minimum memory that V8 needs for a line or a word as a string in an array. */
const BYTES_PER_PIECE = 24;
/** A shorter text cannot fill the heap when it is split, so it is not checked. */
const LONG_LINE = 100_000;

function countOf(character: string, text: string): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 2)) count++;
  return count;
}

/** Checks the heap before a text is split into lines, or a line into words, since a split cannot be interrupted. */
export function requireHeapToSplit(text: string, separator: string): void {
  if (text.length > LONG_LINE) requireHeap(BYTES_PER_PIECE * countOf(separator, text));
}

export function sourceOfText(name: string, text: string, options: SourceOptions = {}): TextSource {
  aboutFile(name, () => requireHeapToSplit(text, '\n'));
  const lines = splitLines(text);
  aboutFile(name, () => lines.forEach((line) => requireHeapToSplit(line, ' ')));
  const format = aboutFile(name, () => detectFormat(lines, { ...options, fileName: name }));
  return { kind: 'text', name, text, lines, format };
}

export function sourceOfBytes(name: string, bytes: Uint8Array, options: SourceOptions = {}): Source {
  return aboutFile(name, () => {
    if (LFS_POINTER.test(runtime.toText(bytes.subarray(0, 50), 'latin1')))
      throw new UserError('it is only a Git LFS pointer; “git lfs pull” fetches the file');
    if (isSavedModel(name, bytes)) return { kind: 'saved', name, bytes };
    requireHeap(bytes.length);
    const { text, encoding } = decode(bytes, options);
    return { ...sourceOfText(name, text, options), encoding };
  });
}

export function readSourceFile({ name, bytes, text, uri, review, options }: SourceFile): Source {
  const source =
    text === undefined ? sourceOfBytes(name, aboutFile(name, bytes!), options) : sourceOfText(name, text, options);
  return source.kind === 'text' ? { ...source, uri, review } : source;
}

export function asText(source: Source): TextSource {
  if (source.kind === 'saved') throw new FileError(source.name, 'it is a saved model, not a text file');
  return source;
}

/** Classifies a member of a group, which uses only the first of these kinds that it has. A model has no kind. */
function textKindOf(source: Source, { options }: SourceFile): 'corpus' | 'plain' | 'export' | undefined {
  if (source.kind === 'saved') return undefined;
  if (source.format.name !== 'text') return isCorpusFormat(source.format) ? 'corpus' : undefined;
  if (!options.format && isExport(source)) return 'export';
  return options.takesText === 'unless-annotated' && !options.format ? 'plain' : 'corpus';
}

export const LEFT_OUT = {
  plain: 'Left out as plain text in a folder of annotated files',
  export: 'Left out as exported results or data',
};

/**
 * Reads the files of a folder, a glob or a named corpus, one at a time. Files in other formats are skipped with a note.
 * `onSkipped` receives the notes on files that could never count, such as a README.
 */
export function* readGroup(
  groupName: string,
  files: readonly SourceFile[],
  warn: Warn,
  onFailure?: (error: FileError) => void,
  onSkipped = warn,
): Generator<Source, void> {
  let [found, hasCorpus] = [0, false];
  // These files wait, unread, until it is known what else the group has.
  const waiting = { plain: [] as SourceFile[], export: [] as SourceFile[] };
  for (const file of files) {
    const source = readMember(file);
    if (typeof source === 'string') {
      onSkipped(`${source}; skipped`);
      continue;
    }
    found++;
    if (source instanceof FileError) {
      if (!onFailure) throw source;
      onFailure(source);
      continue;
    }
    const kind = textKindOf(source, file);
    hasCorpus ||= kind === 'corpus';
    if (kind === 'plain' || kind === 'export') waiting[kind].push(file);
    else yield source;
  }
  if (found === 0) throw new FileError(groupName, 'it holds no corpus, treebank or grammar');
  for (const kind of ['plain', 'export'] as const) {
    if (waiting[kind].length === 0) continue;
    if (hasCorpus) warn(`${LEFT_OUT[kind]}: ${listed(waiting[kind].map(({ name }) => name))}`);
    else for (const file of waiting[kind]) yield readSourceFile(file);
    hasCorpus = true;
  }
}

/**
 * Decides when plain text counts. A folder often has notes and results beside its corpus, but the user chose the files
 * of a glob or a named corpus.
 */
export function textRuleFor({ isFolder }: Pick<ModelContent, 'isFolder'>): SourceOptions['takesText'] {
  return isFolder ? 'unless-annotated' : true;
}

/**
 * Reads one file of a group. It returns the reason as a string if the file is not in one of our formats, and a
 * `FileError` if the file has the extension of one but cannot be read.
 */
export function readMember(file: SourceFile): Source | string | FileError {
  const notOurs = `${file.name}: not a corpus, treebank or grammar`;
  if (DOCUMENTATION.test(baseName(file.name))) return notOurs;
  try {
    const source = readSourceFile(file);
    if (source.kind === 'saved' || source.format.name === 'arpa' || 'isForeign' in source.format) return notOurs;
    const isText = source.format.name === 'text' || (!file.options.format && isExport(source));
    if (!isText) return source;
    return file.options.takesText ? { ...source, format: { name: 'text', description: 'plain text' } } : notOurs;
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    return formatOfName(file.name) ? error : error.message;
  }
}

/** The files that a model or a corpus consists of. Of a group, such as a folder, only those in our formats count. */
export interface ModelContent {
  files: SourceFile[];
  isGroup: boolean;
  isFolder?: boolean;
}

export type NamedContent = ModelContent & { name: string };

export function readContent(
  { name, files, isGroup }: NamedContent,
  options: SourceOptions = {},
  warn: Warn = () => {},
): Source[] {
  const withOptions = files.map((file) => ({ ...file, options: { ...file.options, ...options } }));
  return isGroup ? [...readGroup(name, withOptions, warn)] : withOptions.map(readSourceFile);
}

/** A sentence with its file, the line where it starts, and the line that its ranges count from. */
export type PlacedSentence = LocatedSentence & { source: TextSource; line: number; blockLine: number };

/** An `onBroken` that warns of each sentence. */
export function warningOfBroken(name: string, warn: Warn, linesBefore = 0): OnBroken {
  return (line, isConflict) =>
    warn(
      isConflict
        ? leftOutConflict(name, linesBefore + line)
        : `${name}:${linesBefore + line + 1}: left out: it has errors`,
    );
}

/** Yields the sentences of a corpus or treebank. `onBroken` receives the lines of those that could not be read. */
export function* sentencesOf(source: TextSource, onBroken?: OnBroken): Generator<PlacedSentence> {
  const { format, lines } = source;
  if (format.name === 'text') for (const { first } of conflictsIn(lines)) onBroken?.(first, true);
  if (!isCorpusFormat(format)) return;
  for (const { content, line, problems, sides } of readBlocks(format.read, lines)) {
    aboutFile(source.name, watchHeap);
    if (sides) for (const { range } of problems.filter(isMergeConflict)) onBroken?.(line + range.start.line, true);
    else if (content.length === 0 && problems.some(({ severity }) => severity === 'error')) onBroken?.(line, false);
    for (const sentence of content as PlacedSentence[]) {
      sentence.source = source;
      sentence.line = line + sentence.range.start.line;
      sentence.blockLine = line;
      yield sentence;
    }
  }
}

/** Names the first file and counts the rest, as in “a.pos and 2 other files”. */
export function namesOf(sources: readonly { name: string }[]): string {
  return sources.length === 1 ? sources[0].name : `${sources[0].name} and ${counted(sources.length - 1, 'other file')}`;
}
