import type { Edits } from '../../../server/src/protocol/request-parts';
import { inform } from '../notify';
import { openDocument } from '../text/documents';
import { bringIntoView } from '../text/editors';
import { applyEdits } from './edits';

/** Applies the edits that `request` gives, and tells the user of what it left alone. */
export async function applyRequested(uri: string, request: () => Promise<Edits>, ifUnchanged: string): Promise<void> {
  const document = await openDocument(uri);
  await bringIntoView(document);
  const { version, edits, note } = await request();
  if (edits.length > 0) await applyEdits(document, version, edits);
  if (note) inform(note);
  else if (edits.length === 0) inform(ifUnchanged);
}
