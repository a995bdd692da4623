import { FileType, Uri, workspace } from 'vscode';
import type { SearchedFiles, SearchScope, SearchStatus } from '../../../server/src/protocol/search';
import { platform } from '../platform';
import { corpusOf } from '../settings';
import { nameOf, openDocument } from '../text/documents';
import { isSynchronised } from '../text/languages';

export type Scopes = Partial<Record<SearchScope, { name: string; uri: string }>>;

async function isFolder(uri: Uri): Promise<boolean> {
  return workspace.fs.stat(uri).then(
    ({ type }) => (type & FileType.Directory) !== 0,
    () => false,
  );
}

/** What can be searched from a file or a folder. The corpus is the file's named one, or else the whole workspace. */
export async function scopesOf(uri: string): Promise<Scopes> {
  const origin = Uri.parse(uri);
  const scope = (place: Uri, name = nameOf(place.toString())): Scopes['file'] => ({ name, uri: place.toString() });
  if (!platform.isStored(origin)) return { file: scope(origin) };
  const isOfFolder = await isFolder(origin);
  const folder = isOfFolder ? origin : Uri.joinPath(origin, '..');
  const scopes: Scopes = isOfFolder ? { folder: scope(origin) } : { file: scope(origin), folder: scope(folder) };
  const [named, root] = [isOfFolder ? undefined : corpusOf(origin), workspace.getWorkspaceFolder(origin)?.uri];
  if (named !== undefined) scopes.corpus = scope(origin, named);
  else if (root && String(root) !== String(folder)) scopes.corpus = scope(root);
  return scopes;
}

/** In a report, a file stands for its named corpus. */
export function corpusScopeOf(uri: string): SearchScope | undefined {
  return corpusOf(Uri.parse(uri)) === undefined ? undefined : 'corpus';
}

export function namesOf(scopes: Scopes): SearchStatus['scopes'] {
  return Object.fromEntries(Object.entries(scopes).map(([scope, { name }]) => [scope, name]));
}

/** The scope that is asked for, or else the narrowest. */
export function availableScope(scopes: Scopes, wanted?: SearchScope): SearchScope {
  return wanted && scopes[wanted] ? wanted : scopes.file ? 'file' : 'folder';
}

export async function searchedFiles(scopes: Scopes, scope: SearchScope): Promise<SearchedFiles> {
  const { uri } = scopes[scope]!;
  if (!platform.isStored(Uri.parse(uri))) await openDocument(uri);
  const unsaved = workspace.textDocuments
    .filter((document) => !isSynchronised(document))
    .filter((document) => (platform.isStored(document.uri) ? document.isDirty : document.uri.toString() === uri))
    .map((document) => ({ uri: document.uri.toString(), text: document.getText() }));
  return { uri, onlyThisFile: scope === 'file', unsaved };
}
