import type { Edits } from '../../../server/src/protocol/request-parts';
import { openDocument } from '../text/documents';
import { bringIntoView } from '../text/editors';
import { inform } from '../ui/notify';
import { inTurn } from './edits';

/** Applies the edits that `request` gives, and tells the user of what it left alone. */
export function applyRequested(uri: string, request: () => Promise<Edits>, ifUnchanged: string): Promise<void> {
  return inTurn(async (apply) => {
    const document = await openDocument(uri);
    await bringIntoView(document);
    const { version, edits, note } = await request();
    const hasChanged = edits.length > 0 && (await apply({ document, version, edits }));
    if (note) inform(note);
    else if (!hasChanged) inform(ifUnchanged);
  });
}
