import { nameOf, placeOf } from '../../core/files/file-uris';
import { filesIn } from '../../core/files/folders';
import { corpusFiles } from '../../core/files/project';
import { listStamper } from '../../core/files/unreviewed-lists';
import { sha256 } from '../../core/formats/saved/container';
import type { NamedContent, SourceFile } from '../../core/sources/source';
import type { StampedFile } from '../../core/tasks/group-counts';
import type { ModelReference } from '../../core/tasks/worker-lane';
import { aboutFile, FileError } from '../../core/util/file-errors';
import type { ModelFile } from '../../protocol/request-parts';
import type { Document } from '../documents/document';
import type { Workspace } from '../documents/workspace';
import { reviewStateOf } from '../review/unreviewed-ranges';

/** One file of a model as it is now. `stamp` changes whenever it does. */
interface Part {
  stamp: string;
  /** The size in bytes, if the file has to be read. */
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

async function storedPart(workspace: Workspace, uri: string, listStamp: string): Promise<Part> {
  const name = nameOf(uri);
  const stat = await aboutFile(name, () => workspace.files.stat(uri));
  if (!stat) throw new FileError(name, 'no such file or folder');
  const file = { name, uri, storedAt: uri, options: workspace.readOptionsOf(uri) };
  return {
    stamp: `${stat.modifiedAt} ${stat.size} ${listStamp} ${JSON.stringify(file)}`,
    size: stat.size,
    file: () => file,
  };
}

/** The stored files that a model's URI stands for: those of its named corpus, those of a folder, or the file itself. */
export async function modelPlaces(workspace: Workspace, uri: string): Promise<string[]> {
  const [{ files }, place, corpus] = [workspace, workspace.storedPlaceOf(uri), workspace.corpusOf(uri)];
  if (place === undefined) return [];
  const members = corpus === undefined ? [] : await corpusFiles(files, workspace.projectOf(uri)!, corpus);
  if (members.length > 0) return members;
  const stat = workspace.documents.has(uri) ? undefined : await aboutFile(nameOf(uri), () => files.stat(place));
  return stat?.kind === 'folder' ? filesIn(files, place) : [place];
}

/** The files of a model. An open document is taken with its unsaved edits, unless it is open in the wrong encoding. */
async function partsOf(
  workspace: Workspace,
  { uri, text }: ModelFile,
  excepted?: Document,
): Promise<(Part | undefined)[]> {
  const [modelPlace, storedAt, stampList] = [placeOf(uri), workspace.storedPlaceOf(uri), listStamper(workspace.files)];
  const places = storedAt === undefined ? [modelPlace] : await modelPlaces(workspace, uri);
  const intact = [...workspace.documents.values()].filter((document) => !document.rightEncoding);
  const openAt = new Map(intact.map((document) => [placeOf(document.uri), document]));
  async function partAt(place: string): Promise<Part | undefined> {
    const document = openAt.get(place);
    if (document) return document === excepted ? undefined : openPart(document, workspace.reviews.faultOf(document));
    const listStamp = storedAt === undefined ? '' : await stampList(place);
    if (place === modelPlace && text !== undefined) {
      const file = { name: nameOf(uri), uri, text, storedAt, options: workspace.readOptionsOf(uri) };
      return { stamp: sha256(text) + listStamp, file: () => file };
    }
    if (storedAt === undefined) throw new FileError(nameOf(uri), 'it is neither open nor on disk');
    return storedPart(workspace, place, listStamp);
  }
  return Promise.all(places.map(partAt));
}

type Identity = Pick<ModelReference, 'id' | 'name'>;

const fileIdentity = (uri: string): Identity => ({ id: placeOf(uri), name: nameOf(uri) });

/** A model's id and name. A corpus's id includes its workspace folder, because two folders may use the same name. */
export function modelIdentity(workspace: Workspace, uri: string): Identity {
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

export async function modelReference(workspace: Workspace, model: ModelFile): Promise<ModelReference> {
  return referenceTo(modelIdentity(workspace, model.uri), (await partsOf(workspace, model)) as Part[]);
}

/** A reference to this document alone, even if it belongs to a named corpus. */
export function documentReference(document: Document): ModelReference {
  return referenceTo(fileIdentity(document.uri), [openPart(document)]);
}

/** The files that `file` stands for, as they are now. */
export async function contentOf(workspace: Workspace, file: ModelFile): Promise<NamedContent> {
  const { name, content } = await modelReference(workspace, file);
  return { name, ...content() };
}

/** Narrows a named corpus to the file at `uri`. A folder stays whole. */
export function narrowed(whole: NamedContent, uri: string): NamedContent {
  const member = whole.isGroup ? whole.files.find((file) => placeOf(file.uri!) === placeOf(uri)) : undefined;
  return member ? { name: member.name, files: [member], isGroup: false } : whole;
}

/** Tells whether a document is one of a model's files, and gives the model's other files, if it has any. */
export async function modelReferenceWithout(
  workspace: Workspace,
  model: ModelFile,
  document: Document,
): Promise<{ isMember: boolean; rest?: ModelReference; restSize: number; restFiles: () => StampedFile[] }> {
  const all = await partsOf(workspace, model, document);
  const parts = all.filter((part) => part !== undefined);
  const isMember = parts.length < all.length;
  return {
    isMember,
    restFiles: () => parts.map(({ stamp, file }) => ({ stamp, file: file() })),
    restSize: parts.reduce((sum, { size = 0 }) => sum + size, 0),
    rest: isMember && parts.length === 0 ? undefined : referenceTo(modelIdentity(workspace, model.uri), parts),
  };
}
