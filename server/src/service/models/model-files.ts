import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { sha256 } from '../../core/formats/saved/container';
import { nameOf, pathOf, placeOf } from '../../core/files/file-uris';
import { filesIn } from '../../core/files/files';
import { aboutFile, FileError } from '../../core/util/file-errors';
import { corpusFiles } from '../../core/files/project';
import type { StampedFile } from '../../core/tasks/group-counts';
import { listStamper } from '../../core/files/unreviewed-lists';
import type { NamedContent, SourceFile } from '../../core/sources/source';
import type { ModelReference } from '../../core/tasks/worker-lane';
import type { ModelFile } from '../../protocol/request-parts';
import type { Document } from '../documents/document';
import type { Workspace } from '../documents/workspace';
import { reviewStateOf } from '../review/unreviewed-ranges';

/** One file of a model as it is now. `stamp` changes whenever it does. */
interface Part {
  stamp: string;
  /** The size in bytes, if the file has to be read from disk. */
  size?: number;
  file: () => SourceFile;
}

function openPart(document: Document, fault?: string): Part {
  // Copying the array of lines is quick, and joining them can wait until the worker needs them.
  const [lines, options] = [[...document.lines], document.options];
  const review = reviewStateOf(document, fault);
  return {
    stamp: `${document.id}.${document.version}.${document.guesses.revision} ${JSON.stringify([options, fault])}`,
    file: () => ({ name: nameOf(document.uri), uri: document.uri, text: lines.join('\n'), review, options }),
  };
}

function diskPart(workspace: Workspace, path: string, listStamp: string): Part {
  const { mtimeMs, size } = aboutFile(basename(path), () => statSync(path));
  const file = {
    name: basename(path),
    path,
    uri: pathToFileURL(path).href,
    review: { path },
    options: workspace.readOptions(path),
  };
  return { stamp: `${mtimeMs} ${size} ${listStamp} ${JSON.stringify(file)}`, size, file: () => file };
}

/**
 * The files on disk that a model's URI stands for: those of its named corpus, those of a folder, or the file itself.
 */
export function modelPaths(workspace: Workspace, uri: string): string[] {
  const [path, corpus] = [pathOf(uri), workspace.corpusOf(uri)];
  if (path === undefined) return [];
  const members = corpus === undefined ? [] : corpusFiles(workspace.project(path)!, corpus);
  if (members.length > 0) return members;
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() ? filesIn(path) : [path];
}

/** The files of a model. An open document is taken with its unsaved edits, unless it is open in the wrong encoding. */
function partsOf(workspace: Workspace, { uri, text }: ModelFile, excepted?: Document): (Part | undefined)[] {
  const intact = [...workspace.documents.values()].filter((document) => !document.rightEncoding);
  const openAt = new Map(intact.map((document) => [placeOf(document.uri), document]));
  const modelPlace = placeOf(uri);
  const paths = modelPaths(workspace, uri);
  const stampList = listStamper();
  return (paths.length > 0 || pathOf(uri) ? paths : [modelPlace]).map((place): Part | undefined => {
    const document = openAt.get(place);
    if (document) return document === excepted ? undefined : openPart(document, workspace.reviews.faultOf(document));
    if (place === modelPlace && text !== undefined) {
      return {
        stamp: sha256(text) + (pathOf(uri) ? stampList(place) : ''),
        file: () => ({
          name: nameOf(uri),
          uri,
          text,
          review: { path: pathOf(uri) },
          options: workspace.readOptionsOf(uri),
        }),
      };
    }
    if (paths.length === 0) throw new FileError(nameOf(uri), 'it is neither open nor on disk');
    return diskPart(workspace, place, stampList(place));
  });
}

type Identity = Pick<ModelReference, 'id' | 'name'>;

const fileIdentity = (uri: string): Identity => ({ id: placeOf(uri), name: nameOf(uri) });

/** A model's id and name. A corpus's id includes its workspace folder, because two folders may use the same name. */
function modelIdentity(workspace: Workspace, uri: string): Identity {
  const name = workspace.corpusOf(uri);
  return name === undefined ? fileIdentity(uri) : { id: `${workspace.projectOf(uri)!.root}\n${name}`, name };
}

function referenceTo(identity: Identity, parts: Part[]): ModelReference {
  return {
    ...identity,
    version: sha256(parts.map(({ stamp }) => stamp).join('\n')),
    content: () => ({ files: parts.map(({ file }) => file()), isGroup: parts.length !== 1 }),
  };
}

export function modelReference(workspace: Workspace, model: ModelFile): ModelReference {
  return referenceTo(modelIdentity(workspace, model.uri), partsOf(workspace, model) as Part[]);
}

/** A reference to this document alone, even if it belongs to a named corpus. */
export function documentReference(document: Document): ModelReference {
  return referenceTo(fileIdentity(document.uri), [openPart(document)]);
}

/** The files that `file` stands for, as they are now. */
export function contentOf(workspace: Workspace, file: ModelFile): NamedContent {
  const { name, content } = modelReference(workspace, file);
  return { name, ...content() };
}

/** Narrows a named corpus to the file at `uri`. A folder stays whole. */
export function narrowed(whole: NamedContent, uri: string): NamedContent {
  const member = whole.isGroup ? whole.files.find((file) => placeOf(file.uri!) === placeOf(uri)) : undefined;
  return member ? { name: member.name, files: [member], isGroup: false } : whole;
}

/** Tells whether a document is one of a model's files, and gives the model's other files, if it has any. */
export function modelReferenceWithout(
  workspace: Workspace,
  model: ModelFile,
  document: Document,
): { isMember: boolean; rest?: ModelReference; restSize: number; restFiles: () => StampedFile[] } {
  const all = partsOf(workspace, model, document);
  const parts = all.filter((part) => part !== undefined);
  const isMember = parts.length < all.length;
  return {
    isMember,
    restFiles: () => parts.map(({ stamp, file }) => ({ stamp, file: file() })),
    restSize: parts.reduce((sum, { size = 0 }) => sum + size, 0),
    rest: isMember && parts.length === 0 ? undefined : referenceTo(modelIdentity(workspace, model.uri), parts),
  };
}
