import { type QuickPickItem, QuickPickItemKind, Uri, window, workspace } from 'vscode';
import type { Verb } from '../../../server/src/protocol/requests';
import { isSynchronised, MODEL_EXTENSIONS } from '../languages';
import { answerTo } from '../notify';
import type { Server } from '../server';
import { corpusOf } from '../settings';
import { FORMAT_NAMES, VERBS, WORDING } from '../wording';
import { representativesOfCorpora } from './corpora';
import { inspect, modelNameOf } from './files';

/** Each file is inspected, and a treebank can have thousands. Browse reaches the rest. */
const MAX_WORKSPACE_FILES = 200;

interface ModelItem extends QuickPickItem {
  uri?: string;
}

interface PickerOptions {
  verb: Verb;
  chosen: string | undefined;
  examplesFolder: Uri;
  /** Why the user is asked, if they did not open the picker themselves. */
  reason?: string;
}

const BROWSE: ModelItem = { label: '$(folder-opened) Browse…', alwaysShow: true };
/** Only macOS has a dialog that takes both files and folders. */
const BROWSE_FOLDER: ModelItem = { label: '$(folder-opened) Browse for a Folder…', alwaysShow: true };
const NONE: ModelItem = { label: '$(circle-slash) None', description: 'each annotated file is its own model' };

const separator = (label: string): ModelItem => ({ label, kind: QuickPickItemKind.Separator });
const sorted = (uris: Uri[]): string[] => uris.map(String).sort();
const standsAlone = (uri: Uri): boolean => corpusOf(uri) === undefined;

async function candidateGroups(server: Server, options: PickerOptions): Promise<[string, string[]][]> {
  const { verb, chosen, examplesFolder } = options;
  const pattern = `**/*.{${MODEL_EXTENSIONS.join(',')}}`;
  const inWorkspace = await workspace.findFiles(pattern, '**/node_modules/**', MAX_WORKSPACE_FILES);
  const open = workspace.textDocuments.filter(
    (document) => document.isUntitled || (document.uri.scheme === 'file' && isSynchronised(document)),
  );
  const examples = await workspace.fs.readDirectory(examplesFolder);
  return [
    ['chosen', chosen ? [chosen] : []],
    ['named corpora', await representativesOfCorpora(server, verb)],
    ['open', sorted(open.map(({ uri }) => uri).filter(standsAlone))],
    ['workspace', sorted(inWorkspace.filter(standsAlone))],
    ['bundled examples', sorted(examples.map(([name]) => Uri.joinPath(examplesFolder, name)))],
  ];
}

async function itemsFor(server: Server, uri: string, options: PickerOptions): Promise<ModelItem[]> {
  // A file that cannot be read is simply not offered.
  const inspection = await inspect(server, uri).catch(() => undefined);
  if (!inspection?.verbs.includes(options.verb)) return [];
  const isExample = uri.startsWith(`${options.examplesFolder.toString()}/`);
  const file = Uri.parse(uri);
  const place = isExample ? 'example' : (corpusOf(file) ?? workspace.asRelativePath(file));
  const label = modelNameOf(uri);
  const format = FORMAT_NAMES[inspection.format];
  return [{ uri, label, description: place === label ? format : `${format} · ${place}` }];
}

async function listItems(server: Server, options: PickerOptions): Promise<ModelItem[]> {
  const items: ModelItem[] = [];
  const listed = new Set<string>();
  for (const [title, uris] of await candidateGroups(server, options)) {
    const unlisted = uris.filter((uri) => !listed.has(uri));
    for (const uri of unlisted) listed.add(uri);
    const group = (await Promise.all(unlisted.map((uri) => itemsFor(server, uri, options)))).flat();
    if (group.length > 0) items.push(separator(title), ...group);
  }
  return [...items, separator(''), BROWSE, BROWSE_FOLDER, ...(options.chosen && !options.reason ? [NONE] : [])];
}

/** The URI of the file or folder that the user picks, or `undefined` for None. */
export async function pickModel(server: Server, options: PickerOptions): Promise<string | undefined> {
  const title = `Choose a ${WORDING[options.verb].model}`;
  const placeHolder = options.reason ?? 'An annotated file is trained on the spot';
  const item = await answerTo(
    window.showQuickPick(listItems(server, options), { title, placeHolder, matchOnDescription: true }),
  );
  if (item !== BROWSE && item !== BROWSE_FOLDER) return item.uri;
  const kinds = { canSelectFiles: item === BROWSE, canSelectFolders: item === BROWSE_FOLDER };
  // No filter: the content decides what a file is, and most grammars are called .txt.
  const [file] = await answerTo(window.showOpenDialog({ title, openLabel: 'Choose', ...kinds }));
  return file.toString();
}

/** Asks only if there is a choice. */
export async function pickVerb(verbs: Verb[], title: string): Promise<Verb> {
  if (verbs.length === 1) return verbs[0];
  const items = VERBS.filter((verb) => verbs.includes(verb)).map((verb) => ({
    verb,
    label: `$(${WORDING[verb].icon}) ${WORDING[verb].Model}`,
  }));
  return (await answerTo(window.showQuickPick(items, { title }))).verb;
}
