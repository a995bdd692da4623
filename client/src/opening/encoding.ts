import { type Disposable, type TextDocument, workspace } from 'vscode';
import type { Server } from '../connection/server';
import { findOpenDocument, nameOf, openDocument } from '../text/documents';
import { warn } from '../ui/notify';

export async function reopenWithEncoding(uri: string, encoding: string): Promise<void> {
  const document = await openDocument(uri);
  // Reopening would lose the edits, and saving them first would write the garbled text over the good bytes.
  if (document.isDirty) {
    throw new Error(
      `${nameOf(uri)} has unsaved edits, so it was not reopened. Do not save it: that would destroy the garbled ` +
        'characters. Copy what you want to keep, undo the edits or run Revert File, and try again.',
    );
  }
  await workspace.openTextDocument(document.uri, { encoding });
}

export function offerRightEncodings(server: Server): Disposable {
  /** The encoding that each document was warned about. The server notifies again when a document's language changes. */
  const warnedIn = new WeakMap<TextDocument, string>();
  return server.onWrongEncoding(({ uri, encoding, label }) => {
    const document = findOpenDocument(uri);
    if (!document || document.encoding === encoding || warnedIn.get(document) === document.encoding) return;
    warnedIn.set(document, document.encoding);
    warn(`${nameOf(uri)} seems to be in ${label}, and is shown garbled. Saving it now would damage it.`, {
      title: `Reopen in ${label}`,
      action: () => reopenWithEncoding(uri, encoding),
    });
  });
}
