import { homedir } from 'node:os';
import { posix } from 'node:path';
import {
  Range,
  Selection,
  TabInputText,
  type TextDocument,
  type TextEditor,
  TextEditorRevealType,
  Uri,
  ViewColumn,
  window,
  workspace,
  WorkspaceEdit,
} from 'vscode';
import type * as protocol from '../../server/src/protocol/text';
import { isSynchronised } from './languages';

export function nameOf(uri: string): string {
  return posix.basename(Uri.parse(uri).path);
}

/** Beside the source, unless that is an untitled document or a bundled example. */
export function folderToSaveIn(source: string | undefined, examplesFolder: Uri): Uri {
  const parent = source === undefined ? undefined : Uri.joinPath(Uri.parse(source), '..');
  if (parent?.scheme === 'file' && String(parent) !== String(examplesFolder)) return parent;
  return workspace.workspaceFolders?.at(0)?.uri ?? Uri.file(homedir());
}

/** An edit to a bundled example would be lost with the next update. */
export function isBundled(uri: string, examplesFolder: Uri): boolean {
  return String(Uri.joinPath(Uri.parse(uri), '..')) === String(examplesFolder);
}

export function toRange({ start, end }: protocol.Range): Range {
  return new Range(start.line, start.character, end.line, end.character);
}

export function findOpenDocument(uri: string): TextDocument | undefined {
  return workspace.textDocuments.find((document) => document.uri.toString() === uri);
}

/** The active editor, or the one beside the panel while the panel has the focus. */
export function currentEditor(): TextEditor | undefined {
  return window.activeTextEditor ?? window.visibleTextEditors.find(({ viewColumn }) => viewColumn !== undefined);
}

/** The file in the active tab, if VS Code keeps its text from extensions, as it does above 50 MB. */
export function withheldFile(): Uri | undefined {
  const input = window.tabGroups.activeTabGroup.activeTab?.input;
  const isWithheld = input instanceof TabInputText && !window.activeTextEditor && !findOpenDocument(String(input.uri));
  return isWithheld ? input.uri : undefined;
}

function columnOf(uri: string): ViewColumn | undefined {
  const tabs = window.tabGroups.all
    .flatMap((group) => group.tabs)
    .filter(({ input }) => input instanceof TabInputText && input.uri.toString() === uri);
  return (tabs.find((tab) => tab.isActive) ?? tabs.at(0))?.group.viewColumn;
}

export async function exists(uri: string): Promise<boolean> {
  const parsed = Uri.parse(uri);
  // After a reload, a tab in the background has no document yet.
  if (parsed.scheme === 'untitled') return columnOf(uri) !== undefined || findOpenDocument(uri) !== undefined;
  if (findOpenDocument(uri)?.isDirty) return true;
  return workspace.fs.stat(parsed).then(
    () => true,
    // Schemes without a file system, such as a notebook's cells, exist only as documents.
    () => parsed.scheme !== 'file' && findOpenDocument(uri) !== undefined,
  );
}

/** Unlike VS Code's own, it never creates an empty untitled document in place of one that was closed. */
export async function openDocument(uri: string): Promise<TextDocument> {
  const open = findOpenDocument(uri);
  if (open) return open;
  if (!(await exists(uri))) throw new Error(`${nameOf(uri)} no longer exists.`);
  return workspace.openTextDocument(Uri.parse(uri));
}

/** Shows a document where it already is, or else among the other text editors, so that it does not cover the panel. */
export function showDocument(document: TextDocument, { preserveFocus = false } = {}): Thenable<TextEditor> {
  const viewColumn = columnOf(document.uri.toString()) ?? currentEditor()?.viewColumn ?? ViewColumn.One;
  return window.showTextDocument(document, { viewColumn, preserveFocus });
}

export async function showUntitled(language: string, content: string): Promise<TextDocument> {
  return (await showDocument(await workspace.openTextDocument({ language, content }))).document;
}

export function visibleEditorOf(uri: string): TextEditor | undefined {
  const editors = [window.activeTextEditor, ...window.visibleTextEditors];
  return editors.find((editor) => editor?.document.uri.toString() === uri);
}

/** An editor in which the user can see a change and undo it. The focus stays where it is. */
export async function bringIntoView(document: TextDocument): Promise<TextEditor> {
  return visibleEditorOf(document.uri.toString()) ?? showDocument(document, { preserveFocus: true });
}

export function select(editor: TextEditor, plain: protocol.Range): void {
  const range = toRange(plain);
  editor.selection = new Selection(range.start, range.end);
  editor.revealRange(range, TextEditorRevealType.InCenterIfOutsideViewport);
}

/** U+FFFD stands where bytes could not be decoded. The server, which sees the bytes, judges the documents it holds. */
function seemsGarbled(document: TextDocument): boolean {
  return !document.isUntitled && !isSynchronised(document) && document.getText().includes('\uFFFD');
}

export function requireVersion(document: TextDocument, version: number): void {
  const name = nameOf(document.uri.toString());
  if (document.isClosed) throw new Error(`${name} was closed, so nothing was applied.`);
  if (document.version !== version) throw new Error(`${name} has changed, so nothing was applied. Try again.`);
}

/** Applies edits as one undo step, provided that the document is still the one they were computed for. */
export async function applyEdits(document: TextDocument, version: number, edits: protocol.TextEdit[]): Promise<void> {
  const name = nameOf(document.uri.toString());
  requireVersion(document, version);
  if (seemsGarbled(document)) {
    throw new Error(
      `${name} holds characters that could not be decoded (\uFFFD), and saving would destroy them, so nothing was ` +
        'applied. Reopen it in its own encoding with Change File Encoding, then try again.',
    );
  }
  const edit = new WorkspaceEdit();
  for (const { range, newText } of edits) edit.replace(document.uri, toRange(range), newText);
  // VS Code checks the version once more, for a keystroke that is still on its way here.
  if (!(await workspace.applyEdit(edit))) throw new Error(`${name} has changed or is read-only. Nothing was applied.`);
}
