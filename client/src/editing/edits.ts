import { type TextDocument, workspace, WorkspaceEdit } from 'vscode';
import type * as protocol from '../../../server/src/protocol/text';
import { nameOf, toRange } from '../text/documents';
import { isSynchronised } from '../text/languages';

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
