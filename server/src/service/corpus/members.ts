import { existsSync } from 'node:fs';
import { dirname, extname } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { CorpusFormat } from '../../core/formats/corpus';
import { isCorpusFormat } from '../../core/formats/detect';
import type { Lines } from '../../core/formats/lines';
import { nameOf, pathOf } from '../../core/files/file-uris';
import { filesIn } from '../../core/files/files';
import { FileError } from '../../core/util/file-errors';
import { sniffFormat } from '../../core/files/sniff';
import { readMember } from '../../core/sources/source';
import type { Document } from '../documents/document';
import type { Workspace } from '../documents/workspace';
import { modelPaths } from '../models/model-files';

/** One file of a corpus, as it is now. */
export interface Member {
  uri: string;
  version?: number;
  lines: Lines;
  format: CorpusFormat;
  /** Why an editor cannot safely change it. */
  obstacle?: string;
  /** Whether the file is only in the document's folder and has another extension or format. Its tag set may differ. */
  isUnlike?: boolean;
}

function openMember({ uri, version, lines, format, rightEncoding }: Document): Member | undefined {
  const obstacle = rightEncoding && `${nameOf(uri)} is open in the wrong encoding`;
  return isCorpusFormat(format) ? { uri, version, lines: [...lines], format, obstacle } : undefined;
}

function diskMember(path: string, workspace: Workspace): Member | FileError | undefined {
  const uri = pathToFileURL(path).href;
  const source = readMember({ name: nameOf(uri), path, options: workspace.readOptions(path) });
  if (source instanceof FileError) return source;
  if (typeof source === 'string' || source.kind !== 'text' || !isCorpusFormat(source.format)) return undefined;
  const { name, hasMark } = source.encoding!;
  // The editor would open it as UTF-8 to change it, and save it with its accents destroyed.
  const obstacle =
    /^utf-?8$/i.test(name) || hasMark ? undefined : `${source.name} is in ${name}: open it in that encoding first`;
  return { uri, lines: source.lines, format: source.format, obstacle };
}

/** Whether a file looks like a corpus. Only its start is read, because a folder may hold large files of any kind. */
function mayBeCorpus(path: string, workspace: Workspace): boolean {
  try {
    const format = sniffFormat(path, workspace.readOptions(path));
    return format !== undefined && isCorpusFormat(format);
  } catch (error) {
    if (error instanceof FileError) return false;
    throw error;
  }
}

/**
 * Yields a document, and then the other files of its named corpus. If it has no named corpus, `withFolder` adds the
 * annotated files that a search of its folder reads. Files are read lazily, and a file that is not a corpus yields
 * `undefined`.
 */
export function* membersOf(
  document: Document,
  workspace: Workspace,
  withFolder: boolean,
): Generator<Member | FileError | undefined> {
  yield openMember(document);
  const home = pathOf(document.uri);
  if (home === undefined) return;
  const isNamed = workspace.corpusOf(document.uri) !== undefined;
  if (!isNamed && !(withFolder && existsSync(home))) return;
  const unreadable: FileError[] = [];
  const paths = isNamed
    ? modelPaths(workspace, document.uri)
    : filesIn(dirname(home), { onUnreadable: (error) => unreadable.push(error) });
  yield* unreadable;
  const openAt = new Map([...workspace.documents.values()].map((open) => [pathOf(open.uri), open]));
  for (const path of paths.filter((other) => other !== home)) {
    const [open, isExpected] = [openAt.get(path), isNamed || extname(path) === extname(home)];
    const member = open
      ? openMember(open)
      : isExpected || mayBeCorpus(path, workspace)
        ? diskMember(path, workspace)
        : undefined;
    if (isNamed || !member || member instanceof FileError) yield member;
    else yield { ...member, isUnlike: !isExpected || member.format.name !== document.format.name };
  }
}
