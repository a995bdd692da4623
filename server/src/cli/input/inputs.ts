import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, normalize, relative, resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import { pathOf, relativePath } from '../../core/files/file-uris';
import type { NamedFile } from '../../core/files/files';
import { filesIn } from '../../core/files/folders';
import { openFiles } from '../../core/files/open-files';
import { corpusFiles, readOptionsFor, type Project } from '../../core/files/project';
import { UNREVIEWED_FILE } from '../../core/formats/unreviewed-list';
import type { TrainingOptions } from '../../core/interfaces/training-options';
import { guessesAbout } from '../../core/library/guesses';
import { readGroup, readSourceFile, type Source, type SourceFile, type SourceOptions } from '../../core/sources/source';
import { FileError } from '../../core/util/file-errors';
import { disk, readBytes, uriOfPath } from '../../hosts/node/disk';
import { findProject } from '../../hosts/node/find-project';
import { nodeThreads } from '../../hosts/node/worker-pool';
import type { JobsOption, UnreviewedOption } from '../options';
import { COULD_NOT_RUN, warn } from '../terminal';

const GLOB_OPTIONS = { absolute: true, followSymbolicLinks: false, ignore: ['**/node_modules/**'] };

const expansions = new Map<string, string[]>();
const projects = new Map<string, Project>();
const shownWarnings = new Set<string>();

function warnOnce(message: string): void {
  if (!shownWarnings.has(message)) warn(message);
  shownWarnings.add(message);
}

/** Returns the project whose settings the editor would use for a file, or for the current folder if none is given. */
export function projectOf(path?: string): Project {
  const folder = path === undefined ? resolve() : dirname(resolve(path));
  return projects.get(folder) ?? projects.set(folder, findProject(folder, warnOnce)).get(folder)!;
}

/** Returns the options for reading a file. Flags take precedence over settings. */
export function optionsFor(path: string, flags: SourceOptions): SourceOptions {
  const { format, encoding, column } = readOptionsFor(projectOf(path), uriOfPath(resolve(path)));
  return {
    format: flags.format ?? format,
    encoding: flags.encoding ?? encoding,
    column: flags.column ?? column,
    legacyEncoding: flags.legacyEncoding,
    takesText: flags.takesText,
  };
}

export const fileAt = (path: string): NamedFile => ({ uri: uriOfPath(path), name: path });

async function expand(argument: string): Promise<string[]> {
  if (existsSync(argument)) {
    if (!statSync(argument).isDirectory()) return [argument];
    const folder = uriOfPath(argument);
    const describe = (uri: string): string => (uri === folder ? argument : join(argument, relativePath(folder, uri)));
    return (await filesIn(disk, folder, { withBrokenLinks: true, describe })).map(describe);
  }
  const named = (await corpusFiles(disk, projectOf(), argument)).map(pathOf);
  const files =
    named.length > 0 || !/[*?[{]/.test(argument) ? named : globSync(argument, GLOB_OPTIONS).map(normalize).sort();
  if (files.length === 0) throw new FileError(argument, 'no such file or folder');
  return files.map((file) => relative('', file));
}

/** Expands an argument to files. It may be a file, a folder, a named corpus or a glob. */
export async function filesOf(argument: string): Promise<string[]> {
  return expansions.get(argument) ?? expansions.set(argument, await expand(argument)).get(argument)!;
}

/** The files of an argument that has been read already. */
export const filesRead = (argument: string): string[] => expansions.get(argument) ?? [];

type InputFlags = SourceOptions & UnreviewedOption;

interface Reading {
  /** It is set by the commands that report a guessed encoding or format themselves. */
  isQuiet?: boolean;
  picksColumn?: boolean;
  onFailure?: (error: FileError) => void;
  /** The flags that differ for one argument. */
  flagsFor?: (path: string) => InputFlags;
}

async function openInput(path: string, flags: InputFlags): Promise<SourceFile[]> {
  const review = flags.withUnreviewed ? {} : undefined;
  const names = await filesOf(path);
  if (basename(path) === UNREVIEWED_FILE)
    throw new FileError(path, 'it lists unreviewed sentences, and is not a corpus');
  return openFiles(
    disk,
    names.map((name) => ({ name, storedAt: uriOfPath(name), review, options: optionsFor(name, flags) })),
  );
}

/** Finds the inputs. Each file is read, and an argument that is wrong is reported, when the iteration reaches it. */
export async function readInputs(
  paths: readonly string[],
  flags: InputFlags,
  reading: Reading = {},
): Promise<Iterable<Source>> {
  const opened: PromiseSettledResult<SourceFile[]>[] = [];
  for (const path of paths)
    opened.push(...(await Promise.allSettled([openInput(path, { ...flags, ...reading.flagsFor?.(path) })])));
  return (function* () {
    for (const [at, input] of opened.entries()) {
      if (input.status === 'rejected') throw input.reason;
      yield* sourcesOf(paths[at], input.value, reading);
    }
  })();
}

/** Reads the files of one argument, and warns of a guessed encoding or format. */
function* sourcesOf(
  path: string,
  files: SourceFile[],
  { isQuiet, picksColumn, onFailure }: Reading,
): Generator<Source> {
  const isOneFile = statSync(path, { throwIfNoEntry: false })?.isDirectory() === false;
  let hasWarned = isQuiet;
  for (const source of isOneFile ? [readSourceFile(files[0])] : readGroup(path, files, warn, onFailure)) {
    for (const guess of hasWarned ? [] : guessesAbout(source, picksColumn)) {
      warn(guess);
      hasWarned = true;
    }
    yield source;
  }
}

/** Returns a filter that accepts each file once, even if it is named twice or through a link. */
export function uniqueFileFilter(): (source: Source) => boolean {
  const seen = new Set<string>();
  return ({ name }) => seen.size < seen.add(realpathSync(name)).size;
}

/** Reports a `FileError` and sets the exit status to 2, so that the command can go on. Other errors are rethrown. */
export function reportFailure(error: unknown): void {
  if (!(error instanceof FileError)) throw error;
  warn(`treellis: ${error.message}`);
  process.exitCode = COULD_NOT_RUN;
}

/** Runs `work` on each input file. A file that fails is reported, and the other files are still processed. */
export async function forEachInput(
  paths: readonly string[],
  flags: SourceOptions,
  work: (source: Source) => Promise<void>,
): Promise<void> {
  const takePath = async (path: string): Promise<void> => {
    for (const source of await readInputs([path], flags, { isQuiet: true, onFailure: reportFailure }))
      await work(source).catch(reportFailure);
  };
  for (const path of paths) await takePath(path).catch(reportFailure);
}

/** Adds what the flags alone do not give: the settings that apply to `path`, the threads, and the disk. */
export function withSettings<Options extends TrainingOptions & JobsOption>(options: Options, path: string): Options {
  return { ...options, defaults: projectOf(path).settings, threads: nodeThreads(options.jobs), readFile: readBytes };
}
