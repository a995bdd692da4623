import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, relative, resolve } from 'node:path';
import { describeGuess } from '../../core/formats/encoding';
import { UNREVIEWED_FILE } from '../../core/formats/unreviewed-list';
import { filesIn, filesMatching } from '../../core/files/files';
import { FileError } from '../../core/util/file-errors';
import { corpusFiles, findProject, readOptionsFor, type Project } from '../../core/files/project';
import { readGroup, readSourceFile, type Source, type SourceFile, type SourceOptions } from '../../core/sources/source';
import type { TrainingOptions } from '../../core/interfaces/training-options';
import type { UnreviewedOption } from '../options';
import { COULD_NOT_RUN, warn } from '../terminal';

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
  const { format, encoding, column } = readOptionsFor(projectOf(path), resolve(path));
  return {
    format: flags.format ?? format,
    encoding: flags.encoding ?? encoding,
    column: flags.column ?? column,
    legacyEncoding: flags.legacyEncoding,
    takesText: flags.takesText,
  };
}

/** Expands an argument to files. It may be a file, a folder, a named corpus or a glob. */
export function filesOf(argument: string): string[] {
  if (existsSync(argument)) return filesIn(argument, { withBrokenLinks: true });
  const named = corpusFiles(projectOf(), argument);
  const files = named.length > 0 || !/[*?[{]/.test(argument) ? named : filesMatching([argument], resolve());
  if (files.length === 0) throw new FileError(argument, 'no such file or folder');
  return files.map((file) => relative('', file));
}

/**
 * Reads the inputs, and warns of a guessed encoding or format. `isQuiet` is for commands that report that themselves.
 */
export function* readInputs(
  paths: readonly string[],
  flags: SourceOptions & UnreviewedOption,
  {
    isQuiet = false,
    picksColumn = false,
    onFailure,
  }: { isQuiet?: boolean; picksColumn?: boolean; onFailure?: (error: FileError) => void } = {},
): Generator<Source> {
  for (const path of paths) {
    const files = filesOf(path).map((name): SourceFile => ({
      name,
      path: name,
      review: flags.withUnreviewed ? undefined : { path: name },
      options: optionsFor(name, flags),
    }));
    if (basename(path) === UNREVIEWED_FILE)
      throw new FileError(path, 'it lists unreviewed sentences, and is not a corpus');
    const isOneFile = statSync(path, { throwIfNoEntry: false })?.isDirectory() === false;
    let hasWarned = isQuiet;
    for (const source of isOneFile ? [readSourceFile(files[0])] : readGroup(path, files, warn, onFailure)) {
      const guesses =
        source.kind === 'text' && !hasWarned
          ? [
              source.encoding?.isGuess && describeGuess(source.encoding),
              !picksColumn && 'doubt' in source.format && source.format.doubt,
            ]
          : [];
      for (const guess of guesses.filter(Boolean)) {
        warn(`${source.name}: ${guess}`);
        hasWarned = true;
      }
      yield source;
    }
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
    for (const source of readInputs([path], flags, { isQuiet: true, onFailure: reportFailure }))
      await work(source).catch(reportFailure);
  };
  for (const path of paths) await takePath(path).catch(reportFailure);
}

export function withSettings<Options extends TrainingOptions>(options: Options, path: string): Options {
  return { ...options, defaults: projectOf(path).settings };
}
