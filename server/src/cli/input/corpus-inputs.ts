import { statSync } from 'node:fs';
import { textRuleFor, type Source, type SourceOptions } from '../../core/sources/source';
import { readInputs } from './inputs';

/** Reads the inputs of a command that analyses a corpus, which may be annotated or plain text. */
export function readCorpusInputs(paths: readonly string[], flags: SourceOptions): Promise<Iterable<Source>> {
  const flagsFor = (path: string): SourceOptions => ({
    takesText: textRuleFor({ isFolder: statSync(path, { throwIfNoEntry: false })?.isDirectory() }),
  });
  return readInputs(paths, flags, { flagsFor });
}
