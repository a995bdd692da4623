import { forgetDismissal, saveDismissal } from '../../core/files/dismissal-files';
import { nameOf } from '../../core/files/file-uris';
import { UserError } from '../../core/util/errors';
import type { AuditRequests, SuspectName, SuspectState } from '../../protocol/audit';
import { oneAtATime } from '../../protocol/queue';
import type { Document } from '../documents/document';
import { modelPlaces } from '../models/model-files';
import { runOnModel, type RequestHandlers, type Services } from '../services';
import { Audit, uriOf } from './audit';
import { auditsOfDocuments, excerptOf, type Entry } from './file-audit';

/** VS Code marks 500 places in a file, and other problems need some of them. */
const MAX_SUSPECTS = 400;

/**
 * Ids start from the clock, so that a client that outlives a server cannot hit the next server's suspects by accident.
 */
let nextId = Date.now();

export function auditRequests(services: Services): Pick<RequestHandlers, keyof AuditRequests> {
  const { workspace } = services;
  /** Two quick dismissals change one file, so the second must read what the first wrote. */
  const inTurn = oneAtATime();

  function current(id: number): Audit {
    if (workspace.audit?.id !== id) throw new UserError('This audit is over. Run Find Likely Errors again.');
    return workspace.audit;
  }

  function entryOf({ audit, index }: SuspectName): Entry {
    const entry = current(audit).entries.at(index);
    if (!entry) throw new UserError('The audit has no such suspect.');
    return entry;
  }

  function holderOf(uri: string, entry: Entry): Document {
    const document = workspace.corpus(uri);
    if (!auditsOfDocuments.get(document)?.entries.includes(entry))
      throw new UserError(`This suspect is not in ${nameOf(uri)}.`);
    return document;
  }

  return {
    'treellis/audit': async ({ model }, control) => {
      const { suspects, summary } = await runOnModel(
        services,
        'audit',
        { model, verb: 'tag' },
        { top: MAX_SUSPECTS, stored: await modelPlaces(workspace, model.uri) },
        control,
      );
      const id = nextId++;
      workspace.setAudit(new Audit(id, suspects));
      const title = `Likely errors in ${workspace.corpusOf(model.uri) ?? nameOf(model.uri)}`;
      return { kind: 'audit', id, title, summary: `${summary}.`, suspects: suspects.map(({ suspect }) => suspect) };
    },

    'treellis/suspectStates': ({ audit }) => {
      const { entries } = current(audit);
      for (const document of workspace.documents.values()) {
        const fileAudit = document.rightEncoding ? undefined : auditsOfDocuments.get(document);
        fileAudit?.statuses(document).forEach(({ state }, at) => (fileAudit.entries[at].lastState = state));
      }
      return entries.map(({ isDismissed, lastState = 'open' }): SuspectState =>
        isDismissed && lastState !== 'accepted' ? 'dismissed' : lastState,
      );
    },

    'treellis/findSuspect': ({ uri, ...name }) => {
      const [entry, document] = [entryOf(name), workspace.documents.get(uri)];
      const fileAudit = document && auditsOfDocuments.get(document);
      return fileAudit?.entries.includes(entry) ? (fileAudit.rangeOf(document!, entry) ?? null) : null;
    },

    'treellis/acceptSuspect': ({ uri, ...name }) => {
      const entry = entryOf(name);
      const document = holderOf(uri, entry);
      return { version: document.version, edits: auditsOfDocuments.get(document)!.accept(document, entry) };
    },

    'treellis/dismissSuspect': async ({ isDismissed, ...name }) => {
      const entry = entryOf(name);
      const [{ files }, { key }, place] = [workspace, entry, workspace.storedPlaceOf(uriOf(entry))];
      const [root, excerpt] = [workspace.projectOf(uriOf(entry))?.root, excerptOf(entry)];
      if (place !== undefined)
        await inTurn(() =>
          isDismissed ? saveDismissal(files, place, root, { key, excerpt }) : forgetDismissal(files, place, key),
        );
      // One saved dismissal applies to the same place in every copy of the sentence.
      for (const other of current(name.audit).entries) if (other.key === entry.key) other.isDismissed = isDismissed;
      workspace.changes.emit('audit');
      return { isSaved: place !== undefined };
    },
  };
}
