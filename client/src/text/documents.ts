import { Range, TabInputText, type TextDocument, Uri, type ViewColumn, window, workspace } from 'vscode';
import { Utils } from 'vscode-uri';
import type * as protocol from '../../../server/src/protocol/text';
import { platform } from '../platform';

export function nameOf(uri: string): string {
  return Utils.basename(Uri.parse(uri));
}

/**
 * Returns the source's folder, or the source itself if it is a workspace folder. For a source that is not stored or is
 * a bundled example, returns the first workspace folder or the home folder.
 */
export function folderToSaveIn(source: string | undefined, examplesFolder: Uri): Uri {
  const roots = (workspace.workspaceFolders ?? []).map(({ uri }) => uri);
  const isStored = source !== undefined && platform.isStored(Uri.parse(source)) && !isBundled(source, examplesFolder);
  if (!isStored) return roots.at(0) ?? platform.homeFolder();
  return roots.find((root) => String(root) === source) ?? Uri.joinPath(Uri.parse(source), '..');
}

/** Whether a file is a bundled example. An edit to one would be lost with the next update. */
export function isBundled(uri: string, examplesFolder: Uri): boolean {
  return String(Uri.joinPath(Uri.parse(uri), '..')) === String(examplesFolder);
}

export function toRange({ start, end }: protocol.Range): Range {
  return new Range(start.line, start.character, end.line, end.character);
}

export function findOpenDocument(uri: string): TextDocument | undefined {
  return workspace.textDocuments.find((document) => document.uri.toString() === uri);
}

export function columnOf(uri: string): ViewColumn | undefined {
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
    () => !platform.isStored(parsed) && findOpenDocument(uri) !== undefined,
  );
}

/** Opens a document. Unlike `openTextDocument`, it never creates an empty untitled one in place of a closed one. */
export async function openDocument(uri: string): Promise<TextDocument> {
  const open = findOpenDocument(uri);
  if (open) return open;
  if (!(await exists(uri))) throw new Error(`${nameOf(uri)} no longer exists.`);
  return workspace.openTextDocument(Uri.parse(uri));
}
