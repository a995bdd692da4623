import { Disposable, type TextDocumentChangeEvent, window, workspace } from 'vscode';
import { debounce } from '../debounce';
import { currentEditor } from '../documents';
import { hasSentences } from '../languages';
import type { ModelChoices } from '../models/choices';
import { comparePositions, plainPosition } from '../ranges';
import type { Server } from '../server';
import type { Panel } from './panel';
import { subjectAfterChanges, subjectAtCursor } from './subjects';

const CURSOR_DELAY_MS = 120;

async function followCursor(panel: Panel, server: Server): Promise<void> {
  const editor = currentEditor();
  if (!panel.followsCursor() || !editor || !hasSentences(editor.document)) return;
  const uri = editor.document.uri.toString();
  const cursor = editor.selection.active;
  const found = await server.request('treellis/sentenceAt', { uri, position: plainPosition(cursor) });
  const previous = panel.subject;
  // Between sentences the last view stays. If the cursor has moved on, another call is on its way.
  if (!found || !previous || !panel.followsCursor() || !editor.selection.active.isEqual(cursor)) return;
  const { start, end } = found.range;
  const isOnShow =
    'position' in previous &&
    previous.uri === uri &&
    comparePositions(start, previous.position) <= 0 &&
    comparePositions(previous.position, end) < 0;
  if (!isOnShow) panel.moveTo(subjectAtCursor(previous, { uri, position: start, isOnTree: found.tree !== undefined }));
}

function followEdit(panel: Panel, choices: ModelChoices, { document, contentChanges }: TextDocumentChangeEvent): void {
  const { subject } = panel;
  if (!subject || contentChanges.length === 0) return;
  const uri = document.uri.toString();
  const model = subject.kind === 'tree' ? undefined : (choices.get(subject.verb) ?? subject.uri);
  if (uri === subject.uri && subject.kind !== 'typed') panel.refreshSoon(subjectAfterChanges(subject, contentChanges));
  else if (uri === model) panel.refreshSoon(subject);
}

/** Keeps the panel up to date with the cursor, the text, the chosen models and the settings. */
export function followEditor(panel: Panel, server: Server, choices: ModelChoices): Disposable {
  // A dead server is reported elsewhere, and not at every move of the cursor.
  const cursor = debounce(CURSOR_DELAY_MS, () => void followCursor(panel, server).catch(() => undefined));
  return Disposable.from(
    window.onDidChangeTextEditorSelection(() => cursor.schedule()),
    window.onDidChangeActiveTextEditor((editor) => editor && cursor.schedule()),
    panel.onDidUnpin(() => cursor.schedule()),
    workspace.onDidChangeTextDocument((event) => followEdit(panel, choices, event)),
    choices.onDidChange((verb) => {
      if (panel.subject?.verb === verb) panel.refreshSoon(panel.subject);
    }),
    workspace.onDidChangeConfiguration((event) => {
      if (panel.subject && event.affectsConfiguration('treellis')) panel.refreshSoon(panel.subject);
    }),
    new Disposable(() => cursor.cancel()),
  );
}
