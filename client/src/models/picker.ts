import { type Uri, window } from 'vscode';
import type { Verb } from '../../../server/src/protocol/request-parts';
import type { Server } from '../connection/server';
import { holdsSentences } from '../text/languages';
import { answerTo } from '../ui/notify';
import { VERBS, WORDING } from '../ui/wording';
import { type FileItem, listCandidates, type Search, separator } from './candidates';
import { serves } from './files';

interface PickerOptions {
  verb: Verb;
  chosen?: string;
  examplesFolder: Uri;
  /** Why the user is asked, if they did not open the picker themselves. */
  reason?: string;
}

interface Question {
  title: string;
  placeHolder: string;
}

const BROWSE: FileItem = { label: '$(folder-opened) Browse…', alwaysShow: true };
/** Only macOS has a dialog that takes both files and folders. */
const BROWSE_FOLDER: FileItem = { label: '$(folder-opened) Browse for a Folder…', alwaysShow: true };
const NONE: FileItem = { label: '$(circle-slash) None', description: 'each annotated file is its own model' };

const isBrowse = (item: FileItem): boolean => item === BROWSE || item === BROWSE_FOLDER;

async function listItems(server: Server, search: Search, last: FileItem[] = []): Promise<FileItem[]> {
  return [...(await listCandidates(server, search)), separator(''), BROWSE, BROWSE_FOLDER, ...last];
}

/**
 * Opens the file dialog. It has no filter, because the content decides a file's format and most grammars are .txt
 * files.
 */
async function browse(item: FileItem, title: string, canSelectMany = false): Promise<string[] | undefined> {
  const kinds = { canSelectFiles: item === BROWSE, canSelectFolders: item === BROWSE_FOLDER, canSelectMany };
  return (await window.showOpenDialog({ title, openLabel: 'Choose', ...kinds }))?.map(String);
}

async function pickFile(items: Promise<FileItem[]>, question: Question): Promise<string | undefined> {
  const item = await answerTo(window.showQuickPick(items, { ...question, matchOnDescription: true }));
  return isBrowse(item) ? (await answerTo(browse(item, question.title)))[0] : item.uri;
}

/** The URI of the file or folder that the user picks, or `undefined` for None. */
export function pickModel(server: Server, options: PickerOptions): Promise<string | undefined> {
  const { verb, chosen, examplesFolder, reason } = options;
  const includesText = verb === 'score';
  const search: Search = {
    suits: (inspection) => serves(inspection, verb),
    includesText,
    chosen: chosen ? [chosen] : [],
    examplesFolder,
  };
  return pickFile(listItems(server, search, chosen && !reason ? [NONE] : []), {
    title: `Choose a ${WORDING[verb].model}`,
    placeHolder: reason ?? `${includesText ? 'A corpus or a text' : 'An annotated file'} is trained on the spot`,
  });
}

/** Asks for a corpus, a text or a folder of them. With `verb`, a corpus must have the annotation for it. */
export function pickSentences(
  server: Server,
  examplesFolder: Uri,
  question: Question,
  verb: Verb = 'score',
): Promise<string> {
  const search: Search = {
    suits: (inspection) =>
      inspection.format === 'text' || (holdsSentences(inspection.format) && serves(inspection, verb)),
    includesText: true,
    chosen: [],
    examplesFolder,
  };
  return answerTo(pickFile(listItems(server, search), question));
}

/** Asks for two or more models, texts or folders. Files chosen with Browse join the list, which then opens again. */
export async function pickRivals(server: Server, examplesFolder: Uri, remembered: string[]): Promise<string[]> {
  const title = 'Classify between';
  let chosen = remembered;
  let placeHolder = 'Tick a model, a text or a folder for each class';
  for (;;) {
    const items = listItems(server, { suits: () => true, includesText: true, chosen, examplesFolder }).then((all) =>
      all.map((item) => (item.uri && chosen.includes(item.uri) ? { ...item, picked: true } : item)),
    );
    const look = { title, placeHolder, matchOnDescription: true, canPickMany: true } as const;
    const ticked = await answerTo(window.showQuickPick(items, look));
    const uris = new Set(ticked.flatMap(({ uri }) => uri ?? []));
    for (const item of ticked.filter(isBrowse))
      for (const uri of (await browse(item, title, true)) ?? []) uris.add(uri);
    chosen = [...uris];
    if (chosen.length < 2) placeHolder = 'Tick at least two';
    else if (ticked.some(isBrowse)) placeHolder = 'Add more, or press Enter';
    else return chosen;
  }
}

/** Asks for one of `verbs`, unless there is only one. */
export async function pickVerb(verbs: Verb[], title: string): Promise<Verb> {
  if (verbs.length === 1) return verbs[0];
  const items = VERBS.filter((verb) => verbs.includes(verb)).map((verb) => ({
    verb,
    label: `$(${WORDING[verb].icon}) ${WORDING[verb].Model}`,
  }));
  return (await answerTo(window.showQuickPick(items, { title }))).verb;
}
