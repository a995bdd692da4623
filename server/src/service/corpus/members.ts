import { extensionOf, folderOf, nameOf, placeOf } from '../../core/files/file-uris';
import { exists, named, openFile } from '../../core/files/files';
import { filesIn } from '../../core/files/folders';
import { sniff } from '../../core/files/sniff';
import type { CorpusFormat } from '../../core/formats/corpus';
import { isCorpusFormat } from '../../core/formats/detect';
import type { Lines } from '../../core/formats/lines';
import { readMember } from '../../core/sources/source';
import { FileError } from '../../core/util/file-errors';
import type { Document } from '../documents/document';
import type { Workspace } from '../documents/workspace';
import { modelPlaces } from '../models/model-files';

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

async function storedMember(uri: string, workspace: Workspace): Promise<Member | FileError | undefined> {
  const bytes = await openFile(workspace.files, uri);
  const source = readMember({ name: nameOf(uri), bytes, options: workspace.readOptionsOf(uri) });
  if (source instanceof FileError) return source;
  if (typeof source === 'string' || source.kind !== 'text' || !isCorpusFormat(source.format)) return undefined;
  const { name, hasMark } = source.encoding!;
  // The editor would open it as UTF-8 to change it, and save it with its accents destroyed.
  const obstacle =
    /^utf-?8$/i.test(name) || hasMark ? undefined : `${source.name} is in ${name}: open it in that encoding first`;
  return { uri, lines: source.lines, format: source.format, obstacle };
}

/** Whether a file looks like a corpus. Only its start is read, because a folder may hold large files of any kind. */
async function mayBeCorpus(uri: string, workspace: Workspace): Promise<boolean> {
  try {
    const format = (await sniff(workspace.files, named(uri), workspace.readOptionsOf(uri)))?.format;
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
export async function* membersOf(
  document: Document,
  workspace: Workspace,
  withFolder: boolean,
): AsyncGenerator<Member | FileError | undefined> {
  yield openMember(document);
  const home = workspace.storedPlaceOf(document.uri);
  if (home === undefined) return;
  const isNamed = workspace.corpusOf(document.uri) !== undefined;
  if (!isNamed && !(withFolder && (await exists(workspace.files, home)))) return;
  const unreadable: FileError[] = [];
  const places = isNamed
    ? await modelPlaces(workspace, document.uri)
    : await filesIn(workspace.files, folderOf(home), { onUnreadable: (error) => unreadable.push(error) });
  yield* unreadable;
  const openAt = new Map([...workspace.documents.values()].map((open) => [placeOf(open.uri), open]));
  for (const place of places.filter((other) => other !== home)) {
    const [open, isExpected] = [openAt.get(place), isNamed || extensionOf(place) === extensionOf(home)];
    const member = open
      ? openMember(open)
      : isExpected || (await mayBeCorpus(place, workspace))
        ? await storedMember(place, workspace)
        : undefined;
    if (isNamed || !member || member instanceof FileError) yield member;
    else yield { ...member, isUnlike: !isExpected || member.format.name !== document.format.name };
  }
}
