import { readdirSync, statSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { CorpusFormat } from '../../formats/corpus';
import { isCorpusFormat } from '../../formats/detect';
import type { Lines } from '../../formats/lines';
import { nameOf, pathOf } from '../../jobs/files/file-uris';
import { FileError } from '../../jobs/files/files';
import { readSource } from '../../jobs/sources/source';
import type { Document } from '../document';
import { modelPaths } from '../model-files';
import type { Workspace } from '../workspace';

/** One file of a corpus, as it is now. */
export interface Member {
  uri: string;
  version?: number;
  lines: Lines;
  format: CorpusFormat;
  /** Why an editor cannot safely change it. */
  obstacle?: string;
}

/** The files beside one that are named like it. */
function neighbours(path: string): string[] {
  const folder = dirname(path);
  const isFile = (other: string): boolean => statSync(other, { throwIfNoEntry: false })?.isFile() ?? false;
  const names = isFile(path) ? readdirSync(folder).sort() : [];
  return names
    .filter((name) => extname(name) === extname(path) && !name.startsWith('.'))
    .map((name) => join(folder, name))
    .filter(isFile);
}

function openMember({ uri, version, lines, format, rightEncoding }: Document): Member | undefined {
  const obstacle = rightEncoding && `${nameOf(uri)} is open in the wrong encoding`;
  return isCorpusFormat(format) ? { uri, version, lines: [...lines], format, obstacle } : undefined;
}

function diskMember(path: string, workspace: Workspace): Member | FileError | undefined {
  const uri = pathToFileURL(path).href;
  try {
    const source = readSource(path, workspace.readOptions(path), nameOf(uri));
    if (source.kind !== 'text' || !isCorpusFormat(source.format)) return undefined;
    const { name } = source.encoding!;
    // The editor would open it as UTF-8 to change it, and save it with its accents destroyed.
    const obstacle =
      /^utf-?8$/i.test(name) || source.encoding!.hasMark
        ? undefined
        : `${source.name} is in ${name}: open it in that encoding first`;
    return { uri, lines: source.lines, format: source.format, obstacle };
  } catch (error) {
    if (error instanceof FileError) return error;
    throw error;
  }
}

/**
 * A document, and then the other files of its named corpus. Without one, `withNeighbours` adds the files of its folder
 * that have its extension and its format. Each is read when its turn comes.
 */
export function* membersOf(
  document: Document,
  workspace: Workspace,
  withNeighbours: boolean,
): Generator<Member | FileError> {
  yield openMember(document)!;
  const own = pathOf(document.uri);
  if (own === undefined) return;
  const isNamed = workspace.corpusOf(document.uri) !== undefined;
  const paths = isNamed ? modelPaths(workspace, document.uri) : withNeighbours ? neighbours(own) : [];
  for (const path of paths.filter((other) => other !== own)) {
    const open = [...workspace.documents.values()].find(({ uri }) => pathOf(uri) === path);
    const member = open ? openMember(open) : diskMember(path, workspace);
    if (member && (isNamed || (!(member instanceof FileError) && member.format.name === document.format.name)))
      yield member;
  }
}
