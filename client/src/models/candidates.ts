import { type QuickPickItem, QuickPickItemKind, type TextDocument, Uri, workspace } from 'vscode';
import type { Server } from '../connection/server';
import { platform } from '../platform';
import { corpusOf } from '../settings';
import { isBundled } from '../text/documents';
import { findFiles } from '../text/findFiles';
import { isSynchronised, MODEL_EXTENSIONS, PLAIN_LANGUAGE } from '../text/languages';
import { FORMAT_NAMES } from '../ui/wording';
import { representativesOfCorpora } from './corpora';
import { inspect, type Inspection, modelNameOf } from './files';

/** The list is limited because each file is inspected, and a treebank can have thousands. Browse reaches the rest. */
const MAX_WORKSPACE_FILES = 200;

const TEXT_EXTENSIONS = ['txt', 'iob'];

/** These files are detected as plain text, but are Markdown files or protein profiles. */
const NOT_PROSE = /\.(md|hmm)$/i;

export interface FileItem extends QuickPickItem {
  uri?: string;
}

export interface Search {
  suits: (inspection: Inspection) => boolean;
  /** Whether to look at files that are in none of our languages. */
  includesText: boolean;
  /** The URIs of the chosen files, which are listed first. */
  chosen: string[];
  examplesFolder: Uri;
}

export const separator = (label: string): FileItem => ({ label, kind: QuickPickItemKind.Separator });
const sorted = (uris: Uri[]): string[] => uris.map(String).sort();
const standsAlone = (uri: Uri): boolean => corpusOf(uri) === undefined;

async function findInWorkspace(extensions: string[]): Promise<string[]> {
  const files = await findFiles(`**/*.{${extensions.join(',')}}`, {
    exclude: '**/node_modules/**',
    maxFiles: MAX_WORKSPACE_FILES,
  });
  return sorted(files.filter(standsAlone));
}

async function candidateGroups(server: Server, search: Search): Promise<[string, string[]][]> {
  const { suits, includesText, chosen, examplesFolder } = search;
  const isReadable = (document: TextDocument): boolean =>
    isSynchronised(document) || (includesText && document.languageId === PLAIN_LANGUAGE);
  const open = workspace.textDocuments.filter(
    (document) => document.isUntitled || (platform.isStored(document.uri) && isReadable(document)),
  );
  const [corpora, models, texts, examples] = await Promise.all([
    representativesOfCorpora(server, suits),
    findInWorkspace(MODEL_EXTENSIONS),
    includesText ? findInWorkspace(TEXT_EXTENSIONS) : [],
    platform.listExamples(),
  ]);
  return [
    ['chosen', chosen],
    ['named corpora', corpora],
    ['open', sorted(open.map(({ uri }) => uri).filter(standsAlone))],
    ['workspace', [...models, ...texts].sort()],
    ['bundled examples', sorted(examples.map((name) => Uri.joinPath(examplesFolder, name)))],
  ];
}

async function itemsFor(server: Server, uri: string, search: Search): Promise<FileItem[]> {
  // A file that cannot be read is simply not offered.
  const inspection = await inspect(server, uri).catch(() => undefined);
  if (!inspection || !search.suits(inspection)) return [];
  if (inspection.format === 'text' && NOT_PROSE.test(uri) && !search.chosen.includes(uri)) return [];
  const isExample = isBundled(uri, search.examplesFolder);
  const file = Uri.parse(uri);
  const place = isExample ? 'example' : (corpusOf(file) ?? workspace.asRelativePath(file));
  const label = modelNameOf(uri);
  const format = FORMAT_NAMES[inspection.format];
  return [{ uri, label, description: place === label ? format : `${format} · ${place}` }];
}

/** Lists the suitable files in groups. Each file appears once. */
export async function listCandidates(server: Server, search: Search): Promise<FileItem[]> {
  const items: FileItem[] = [];
  const listed = new Set<string>();
  for (const [title, uris] of await candidateGroups(server, search)) {
    const unlisted = uris.filter((uri) => !listed.has(uri));
    for (const uri of unlisted) listed.add(uri);
    const group = (await Promise.all(unlisted.map((uri) => itemsFor(server, uri, search)))).flat();
    if (group.length > 0) items.push(separator(title), ...group);
  }
  return items;
}
