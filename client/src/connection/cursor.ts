import { Disposable, window, workspace } from 'vscode';
import { debounce } from '../debounce';
import { isSynchronised } from '../text/languages';
import { plainPosition } from '../text/ranges';
import type { Server } from './server';

const CURSOR_DELAY_MS = 80;

/** LSP has no cursor, and the server needs one to put lenses on the current sentence only. */
export function reportCursor(server: Server): Disposable {
  const report = debounce(CURSOR_DELAY_MS, () => {
    const editor = window.activeTextEditor;
    if (!editor || !isSynchronised(editor.document)) return;
    server.notify('treellis/cursor', {
      uri: editor.document.uri.toString(),
      position: plainPosition(editor.selection.active),
    });
  });
  return Disposable.from(
    server.onDidStart(() => report.schedule()),
    window.onDidChangeActiveTextEditor(() => report.schedule()),
    window.onDidChangeTextEditorSelection(() => report.schedule()),
    // A change of language reopens the document.
    workspace.onDidOpenTextDocument(() => report.schedule()),
    new Disposable(() => report.cancel()),
  );
}
