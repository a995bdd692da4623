import {
  Disposable,
  type FileSystemWatcher,
  type TextDocument,
  type TextDocumentChangeEvent,
  Uri,
  window,
  workspace,
} from 'vscode';
import { sleep } from '../../../server/src/protocol/sleep';
import { comparePositions } from '../../../server/src/protocol/text';
import type { Server } from '../connection/server';
import { debounce } from '../debounce';
import type { ModelChoices } from '../models/choices';
import { platform } from '../platform';
import { corpusOf } from '../settings';
import { findOpenDocument } from '../text/documents';
import { currentEditor } from '../text/editors';
import { hasSentences, isGrammar } from '../text/languages';
import { plainPosition } from '../text/ranges';
import type { Panel } from './panel';
import type { Subject } from './schemas';
import {
  fixedModelOf,
  isFileJob,
  subjectAfterChanges,
  subjectAfterReload,
  subjectAtCursor,
  withoutPins,
} from './subjects';

const CURSOR_DELAY_MS = 120;
/** VS Code reports a file's first edit just after it reports that the file is dirty. */
const EDIT_AFTER_DIRTY_MS = 300;

async function followCursor(panel: Panel, server: Server): Promise<void> {
  const editor = currentEditor();
  const suitsView = panel.subject?.kind === 'expectation' ? isGrammar : hasSentences;
  if (!panel.followsCursor() || !editor || !suitsView(editor.document)) return;
  const uri = editor.document.uri.toString();
  const { selection } = editor;
  const found = await server.request('treellis/sentenceAt', { uri, position: plainPosition(selection.start) });
  const previous = panel.subject;
  // Between sentences the last view stays. If the cursor has moved on, another call is on its way.
  if (!found || !previous || !panel.followsCursor() || !editor.selection.isEqual(selection)) return;
  const { start, end } = found.range;
  const isOnShow =
    'position' in previous &&
    previous.uri === uri &&
    comparePositions(start, previous.position) <= 0 &&
    comparePositions(previous.position, end) < 0;
  if (isOnShow) return;
  await panel.moveTo(subjectAtCursor(previous, { uri, position: start, isOnTree: found.tree !== undefined }));
}

function modelOf(subject: Subject, choices: ModelChoices): string | undefined {
  return fixedModelOf(subject) ?? choices.get(subject.verb) ?? subject.uri;
}

function followEdit(panel: Panel, choices: ModelChoices, { document, contentChanges }: TextDocumentChangeEvent): void {
  const { subject } = panel;
  if (!subject || isFileJob(subject) || contentChanges.length === 0) return;
  const uri = document.uri.toString();
  const model = subject.kind === 'tree' ? undefined : modelOf(subject, choices);
  if (uri === subject.uri && subject.kind !== 'typed') panel.refreshSoon(subjectAfterChanges(subject, contentChanges));
  else if (uri === model) panel.refreshSoon(subject);
}

/**
 * Refreshes the panel when tags are accepted. That is not an edit, but it turns guesses into gold tags, which a trellis
 * keeps fixed and a model learns from.
 */
function followReview(panel: Panel, server: Server, choices: ModelChoices): Disposable {
  const counts = new Map<string, number>();
  return server.onUnreviewed(({ uri, count }) => {
    const hasFallen = count < (counts.get(uri) ?? 0);
    counts.set(uri, count);
    const { subject } = panel;
    if (!hasFallen || !subject || isFileJob(subject) || subject.kind === 'tree') return;
    if (uri === subject.uri || uri === modelOf(subject, choices)) panel.refreshSoon(subject);
  });
}

/** Refreshes a sentence's trellis when a newly trained model takes over in its file. */
function followTagger(panel: Panel, server: Server): Disposable {
  const training = new Set<string>();
  return server.onTaggerStatus(({ uri, status }) => {
    if (status?.isTraining) return void training.add(uri);
    const { subject } = panel;
    if (training.delete(uri) && subject?.kind === 'sentence' && subject.verb === 'tag' && subject.uri === uri)
      panel.refreshSoon(subject);
  });
}

/** The server reads a model's files again when they have changed, but only once it is asked. */
function followDisk(panel: Panel, choices: ModelChoices, changed: Uri): void {
  const { subject } = panel;
  if (!subject || isFileJob(subject) || subject.kind === 'tree') return;
  const model = modelOf(subject, choices);
  // An open document's changes come as edits.
  if (model === undefined || findOpenDocument(String(changed))) return;
  const corpus = corpusOf(Uri.parse(model));
  const isPart = corpus === undefined ? `${String(changed)}/`.startsWith(`${model}/`) : corpusOf(changed) === corpus;
  if (isPart) panel.refreshSoon(subject);
}

/** Only a file that has come back from a backup is unsaved without having been edited. */
const isRestored = ({ uri, isDirty, version }: TextDocument): boolean =>
  platform.isStored(uri) && isDirty && version === 1;

/** After a reload, VS Code restores the panel first, and only then the unsaved text of tabs in the background. */
async function followRestored(panel: Panel, document: TextDocument): Promise<void> {
  if (!isRestored(document)) return;
  await sleep(EDIT_AFTER_DIRTY_MS);
  if (!isRestored(document)) return;
  const { subject, concordance } = panel;
  if (subject && subjectAfterReload(subject) === subject) panel.refreshSoon(subject);
  if (concordance.search) await concordance.run(concordance.search);
}

/** Keeps the panel up to date with the cursor, the text, its review state, the disk, the chosen models and the settings. */
export function followEditor(panel: Panel, server: Server, choices: ModelChoices): Disposable {
  // A dead server is reported elsewhere, and not at every move of the cursor.
  const cursor = debounce(CURSOR_DELAY_MS, () => void followCursor(panel, server).catch(() => undefined));
  let disk: FileSystemWatcher | undefined;
  function watchDisk(): void {
    if (disk) return;
    disk = workspace.createFileSystemWatcher('**/*');
    for (const on of [disk.onDidCreate, disk.onDidChange, disk.onDidDelete])
      on((uri) => followDisk(panel, choices, uri));
  }
  return Disposable.from(
    server.onDidStart(watchDisk),
    new Disposable(() => void disk?.dispose()),
    window.onDidChangeTextEditorSelection(() => cursor.schedule()),
    window.onDidChangeActiveTextEditor((editor) => editor && cursor.schedule()),
    panel.onDidUnpin(() => cursor.schedule()),
    workspace.onDidChangeTextDocument((event) => followEdit(panel, choices, event)),
    workspace.onDidOpenTextDocument((document) => void followRestored(panel, document)),
    workspace.onDidChangeTextDocument(({ document }) => void followRestored(panel, document)),
    followReview(panel, server, choices),
    followTagger(panel, server),
    choices.onDidChange((verb) => {
      const { subject } = panel;
      if (subject?.verb !== verb || isFileJob(subject)) return;
      // Another model may have other tags, and no automaton.
      panel.refreshSoon({ ...withoutPins(subject), draw: fixedModelOf(subject) ? subject.draw : undefined });
    }),
    workspace.onDidChangeConfiguration((event) => {
      const { subject } = panel;
      if (subject && !isFileJob(subject) && event.affectsConfiguration('treellis')) panel.refreshSoon(subject);
    }),
    new Disposable(() => cursor.cancel()),
  );
}
