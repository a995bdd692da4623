import assert from 'node:assert/strict';
import {
  type CodeLens,
  commands,
  type Diagnostic,
  languages,
  Selection,
  type Tab,
  TabInputTextDiff,
  TabInputWebview,
  type TextDocument,
  type TextEditor,
  Uri,
  window,
  workspace,
} from 'vscode';
import { eventually } from '../../workbench/waiting';

const CURSOR = '$0';
const LENSES_TO_RESOLVE = 100;

export function inWorkspace(name: string): Uri {
  const [folder] = workspace.workspaceFolders ?? [];
  return Uri.joinPath(folder.uri, name);
}

export async function writeFile(name: string, text: string | Buffer): Promise<Uri> {
  await workspace.fs.writeFile(inWorkspace(name), Buffer.from(text));
  return inWorkspace(name);
}

/** Shows a new file, or an untitled document in a language. One `$0` marks the cursor, and two a selection. */
export async function edit(place: { name: string } | { language: string }, marked: string): Promise<TextEditor> {
  const content = marked.replaceAll(CURSOR, '');
  const document = await ('name' in place
    ? workspace.openTextDocument(await writeFile(place.name, content))
    : workspace.openTextDocument({ language: place.language, content }));
  const start = Math.max(0, marked.indexOf(CURSOR));
  const end = Math.max(start, marked.lastIndexOf(CURSOR) - CURSOR.length);
  const selection = new Selection(document.positionAt(start), document.positionAt(end));
  const editor = await window.showTextDocument(document, { selection });
  await eventually(() => assert.ok(window.activeTextEditor === editor && editor.selection.isEqual(selection)));
  return editor;
}

function codeOf({ code }: Diagnostic): string {
  return String(typeof code === 'object' ? code.value : code);
}

export async function waitForProblems(document: TextDocument, expected: string[]): Promise<void> {
  await eventually(() => assert.deepEqual(languages.getDiagnostics(document.uri).map(codeOf), expected));
}

/** Waits for a lens and does what a click on it does. */
export async function clickLens({ uri }: TextDocument, title: RegExp): Promise<void> {
  const { command, arguments: args = [] } = await eventually(async () => {
    const lenses = await commands.executeCommand<CodeLens[]>('vscode.executeCodeLensProvider', uri, LENSES_TO_RESOLVE);
    const found = lenses.find(({ command }) => title.test(command?.title ?? ''))?.command;
    assert.ok(found, `No lens ${title} among ${lenses.map(({ command }) => command?.title).join(', ')}`);
    return found;
  });
  await commands.executeCommand(command, ...args);
}

export async function undo(document: TextDocument): Promise<void> {
  const { version } = document;
  await window.showTextDocument(document);
  await commands.executeCommand('undo');
  await eventually(() => assert.notEqual(document.version, version));
}

/** The right side of the active diff. An extension hears of tabs some time after they have opened. */
export function proposalOnShow(): Promise<Uri> {
  return eventually(() => {
    const input = window.tabGroups.activeTabGroup.activeTab?.input;
    assert.ok(input instanceof TabInputTextDiff, 'The active tab is no diff.');
    return input.modified;
  });
}

export function untitledOnShow(language: string): Promise<TextDocument> {
  return eventually(() => {
    const document = window.activeTextEditor?.document;
    assert.deepEqual([document?.isUntitled, document?.languageId], [true, language]);
    return document;
  });
}

export function panelTabs(): Tab[] {
  return window.tabGroups.all.flatMap(({ tabs }) => tabs).filter(({ input }) => input instanceof TabInputWebview);
}
