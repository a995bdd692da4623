import {
  Selection,
  type TabGroup,
  TabInputText,
  TabInputWebview,
  type TextDocument,
  type TextEditor,
  TextEditorRevealType,
  type Uri,
  ViewColumn,
  window,
  workspace,
} from 'vscode';
import type * as protocol from '../../../server/src/protocol/text';
import { columnOf, findOpenDocument, toRange } from './documents';

export const PANEL_VIEW_TYPE = 'treellis.panel';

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

/** A tab's view type has a prefix of VS Code's own. */
function showsPanel({ activeTab }: TabGroup): boolean {
  return activeTab?.input instanceof TabInputWebview && activeTab.input.viewType.endsWith(PANEL_VIEW_TYPE);
}

function columnForText(): ViewColumn {
  const free = window.tabGroups.all.find((group) => !showsPanel(group));
  return currentEditor()?.viewColumn ?? free?.viewColumn ?? ViewColumn.Beside;
}

/** Shows a document where it already is, or else among the other text editors, so that it does not cover the panel. */
export function showDocument(document: TextDocument, { preserveFocus = false } = {}): Thenable<TextEditor> {
  const viewColumn = columnOf(document.uri.toString()) ?? columnForText();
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
