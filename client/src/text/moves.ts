import { Disposable, type TextDocument, workspace } from 'vscode';

/** Gives the present URI for any earlier one. */
export type Moved = (uri: string) => string;

/** Maps URIs for one move. Moving a folder moves everything in it. */
const moving =
  (from: string, to: string): Moved =>
  (uri) =>
    uri === from || uri.startsWith(`${from}/`) ? to + uri.slice(from.length) : uri;

const textOf = (document: TextDocument): string => document.getText().replaceAll('\r\n', '\n');

/** Tells when files are renamed or moved in the editor, and when an untitled document is saved as a file. */
export function onDidMove(listener: (moved: Moved) => void): Disposable {
  // VS Code has no event for the latter. It saves a file with the same text, and then closes the untitled document.
  const savedAs = new WeakMap<TextDocument, string>();
  function noteSave(file: TextDocument): void {
    for (const untitled of workspace.textDocuments) {
      const isSame = untitled.isUntitled && untitled.lineCount === file.lineCount && textOf(untitled) === textOf(file);
      if (isSame) savedAs.set(untitled, file.uri.toString());
    }
  }
  return Disposable.from(
    workspace.onDidRenameFiles(({ files }) => {
      for (const { oldUri, newUri } of files) listener(moving(oldUri.toString(), newUri.toString()));
    }),
    // The text is also compared before the save, since Format on Save may change it.
    workspace.onWillSaveTextDocument(({ document }) => noteSave(document)),
    workspace.onDidSaveTextDocument(noteSave),
    workspace.onDidCloseTextDocument((document) => {
      // A change of language also reports a close.
      const file = document.isClosed ? savedAs.get(document) : undefined;
      if (file) listener(moving(document.uri.toString(), file));
    }),
  );
}
