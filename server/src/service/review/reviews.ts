import { nameOf, placeOf } from '../../core/files/file-uris';
import { moveEntries } from '../../core/files/unreviewed-lists';
import { UNREVIEWED_FILE } from '../../core/formats/unreviewed-list';
import { UserError } from '../../core/util/errors';
import type { FileSystem } from '../../protocol/file-system';
import { oneAtATime } from '../../protocol/queue';
import type { Document } from '../documents/document';
import { Backups } from './backups';
import { entriesIn, fingerprintOf, mergeMarks, restoreMarks } from './document-entries';
import { ListedDocument } from './listed-document';
import { RecentGuesses } from './recent-guesses';

/** A renamed or newly saved document may open just after its original has closed. */
const MAX_CLOSED_KEPT = 3;
/** A file system's clock can be this far behind ours. */
const CLOCK_SLACK_MS = 20;

/** What `Reviews` needs from the workspace. */
export interface ReviewedWorkspace {
  readonly files: FileSystem;
  readonly documents: ReadonlyMap<string, Document>;
  readonly changes: {
    emit(event: 'guesses', document: Document): void;
    emit(event: 'complaint', message: string): void;
  };
  storedPlaceOf(uri: string): string | undefined;
  projectOf(uri: string): { root: string } | undefined;
}

interface Tracked {
  document: Document;
  /** Absent for a document that is not a stored file. */
  listed?: ListedDocument;
  /** When it was opened or last edited, in milliseconds since 1970. */
  changedAt: number;
  /** The version and the revision of the marks that are stored. */
  stored?: string;
  /** The last warning shown, so that it is not repeated. */
  lastWarning?: string;
}

const isUntitled = ({ uri }: Document): boolean => uri.startsWith('untitled:');

const stateOf = ({ version, guesses }: Document): string => `${version} ${guesses.revision}`;

/** Persists the marks of open documents: in the corpus's list for saved text, and in a backup for unsaved text. */
export class Reviews {
  readonly recent = new RecentGuesses();
  readonly backups: Backups;
  /** Documents that a model annotated while they were plain text. */
  readonly annotatedAsText = new Set<string>();
  private readonly tracked = new Map<Document, Tracked>();
  private closed: Tracked[] = [];
  /** For each closed file, a tag that is being renamed and its new name. The editor opens the file to rename it. */
  private readonly pendingRenames = new Map<string, [tag: string, newName: string]>();
  /** Edits and all work on files take turns, so that no text changes while its marks are read or written. */
  private readonly inTurn = oneAtATime();

  constructor(private readonly workspace: ReviewedWorkspace) {
    this.backups = new Backups(workspace.files);
  }

  faultOf(document: Document): string | undefined {
    return this.tracked.get(document)?.listed?.fault;
  }

  /** Loads a new document's marks, once `prepare` has run. */
  open(document: Document, prepare: () => Promise<void>): Promise<void> {
    const place = this.workspace.storedPlaceOf(document.uri);
    const listed = place === undefined ? undefined : new ListedDocument(this.workspace.files, document, place);
    const tracked: Tracked = { document, listed, changedAt: Date.now() };
    return this.inTurn(async () => {
      this.tracked.set(document, tracked);
      await prepare();
      await this.attempt(tracked, async () => {
        await listed?.load();
        tracked.stored = stateOf(document);
        if (!(await this.restoreBackup(tracked))) await this.inherit(tracked);
        if (this.annotatedAsText.delete(document.uri) && document.corpus) document.guesses.recallAll();
        const renaming = this.pendingRenames.get(placeOf(document.uri));
        if (renaming) document.guesses.rename(...renaming);
      });
      await this.write(tracked);
    });
  }

  /**
   * Runs an edit. If the edit reloads the file after another program wrote it, the marks are loaded from the list.
   * `isTyped` means that the edit is no reload and that the editor reports its saves, so the file is not looked at.
   */
  change(document: Document, isTyped: boolean, edit: () => Promise<void>): Promise<void> {
    return this.inTurn(async () => {
      const tracked = this.tracked.get(document)!;
      const { listed } = tracked;
      const hasFileChanged = !isTyped && (await listed?.hasFileChanged());
      // Not every editor sends a notification when it saves.
      const wasSaved = hasFileChanged && !document.guesses.isEmpty && (await listed!.saved.equalsDocument());
      if (wasSaved) await this.write(tracked, { isSaved: true });
      const wasBlank = document.lines.length === 1 && document.lines[0] === '';
      await edit();
      tracked.changedAt = Date.now();
      if (hasFileChanged && !wasSaved && !listed!.isAhead && (await listed!.saved.equalsDocument())) {
        await this.attempt(tracked, async () => {
          await listed!.load();
          await this.backups.remove(document.uri);
        });
        tracked.stored = stateOf(document);
      }
      this.pendingRenames.delete(placeOf(document.uri));
      // Save As may open the new file empty, and then fill it.
      if (wasBlank) await this.inherit(tracked);
    });
  }

  /** Writes the document's marks to the list or to a backup. `isSaved` means that the editor has just saved it. */
  store(document: Document, options?: { isSaved: boolean }): Promise<void> {
    return this.inTurn(() => this.write(this.tracked.get(document), options));
  }

  /** Renames a tag in a file's marks, so that a guess stays a guess under its new name. */
  renameTag(uri: string, tag: string, newName: string): void {
    const document = this.workspace.documents.get(uri);
    if (document) document.guesses.rename(tag, newName);
    else this.pendingRenames.set(placeOf(uri), [tag, newName]);
  }

  storeAll(): Promise<void> {
    return this.inTurn(async () => {
      for (const tracked of this.tracked.values()) await this.write(tracked);
    });
  }

  close(document: Document): Promise<void> {
    return this.inTurn(async () => {
      const tracked = this.tracked.get(document);
      if (!tracked) return;
      await this.write(tracked);
      // The editor reuses the name of an untitled document, so its backup must not outlive it.
      if (isUntitled(document)) await this.attempt(tracked, () => this.backups.remove(document.uri));
      this.tracked.delete(document);
      if (!document.guesses.isEmpty) this.closed = [tracked, ...this.closed].slice(0, MAX_CLOSED_KEPT);
    });
  }

  /** Merges in the changes that other programs have made to the lists. */
  refresh(): Promise<void> {
    return this.inTurn(async () => {
      for (const tracked of this.tracked.values()) {
        const { document, listed } = tracked;
        const wasStored = tracked.stored === stateOf(document);
        await this.attempt(tracked, async () => {
          if (!(await listed?.pull())) return;
          // Marks that were just read from the list need not be written back.
          const state = stateOf(document);
          if (wasStored && (await listed!.saved.equalsDocument())) tracked.stored = state;
          this.workspace.changes.emit('guesses', document);
        });
        if (listed?.isAhead) await this.write(tracked);
      }
    });
  }

  async filesChanged(uris: readonly string[]): Promise<void> {
    const places = new Set(uris.map(placeOf));
    for (const document of this.tracked.keys()) if (places.has(placeOf(document.uri))) await this.store(document);
    if (uris.some((uri) => nameOf(uri) === UNREVIEWED_FILE)) await this.refresh();
  }

  async renamed(oldUri: string, newUri: string): Promise<void> {
    const { workspace } = this;
    const [from, to] = [workspace.storedPlaceOf(oldUri), workspace.storedPlaceOf(newUri)];
    try {
      if (from && to) await this.inTurn(() => moveEntries(workspace.files, from, to, workspace.projectOf(to)?.root));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const message = `The unreviewed sentences of ${nameOf(newUri)} are still listed under its old name. ${error.message}.`;
      workspace.changes.emit('complaint', message);
    }
  }

  private async write(tracked: Tracked | undefined, { isSaved = false } = {}): Promise<void> {
    if (!tracked || tracked.document.rightEncoding) return;
    const { document, listed } = tracked;
    if (!isSaved && tracked.stored === stateOf(document) && !listed?.isAhead && !(await listed?.hasFileChanged()))
      return;
    // A request may change the marks while they are written. The next call then writes them again.
    const state = stateOf(document);
    const hasMarks = !document.guesses.isEmpty || document.guesses.missing.length > 0 || listed?.hasEntries;
    const isClean = hasMarks && (await listed?.saved.equalsDocument());
    if (listed && (isSaved || isClean))
      await this.attempt(tracked, () => listed.push(this.workspace.projectOf(document.uri)?.root));
    await this.attempt(tracked, () =>
      hasMarks && (!isClean || listed!.isAhead)
        ? this.backups.write(document.uri, { fingerprint: fingerprintOf(document), entries: entriesIn(document) })
        : this.backups.remove(document.uri),
    );
    tracked.stored = state;
  }

  private async restoreBackup({ document, listed }: Tracked): Promise<boolean> {
    const backup = await this.backups.read(document.uri);
    if (!backup) return false;
    const isExact = backup.fingerprint === fingerprintOf(document);
    if (isExact) restoreMarks(document, backup.entries);
    // After a crash, the editor's copy of the text may be a few edits older or newer than ours.
    else if (!(await listed?.saved.equalsDocument())) mergeMarks(document, [], backup.entries);
    else await this.backups.remove(document.uri);
    return isExact;
  }

  /** Copies the marks of another document that has the same text, as after Save As or a rename. */
  private async inherit({ document, listed }: Tracked): Promise<void> {
    // A document that is neither stored nor untitled, such as an old revision in a diff, inherits nothing.
    if (!listed && !isUntitled(document)) return;
    async function mayBeCopyOf({ document: other, listed: source, changedAt }: Tracked): Promise<boolean> {
      if (other === document || other.guesses.isEmpty) return false;
      if (other.uri === document.uri) return !(await listed?.saved.equalsDocument());
      if (!listed || (source && (await source.modifiedAt()) === undefined)) return true;
      // An older file with the same text is somebody's own work.
      return ((await listed.modifiedAt()) ?? Infinity) >= changedAt - CLOCK_SLACK_MS;
    }
    let fingerprint: string | undefined;
    for (const other of [...this.tracked.values(), ...this.closed]) {
      if ((await mayBeCopyOf(other)) && fingerprintOf(other.document) === (fingerprint ??= fingerprintOf(document)))
        return restoreMarks(document, entriesIn(other.document));
    }
  }

  /** Runs work on files and turns a failure into a warning. The document keeps its marks, so the user can go on. */
  private async attempt(tracked: Tracked, work: () => Promise<void>): Promise<void> {
    let message: string | undefined;
    const name = nameOf(tracked.document.uri);
    try {
      await work();
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      message = `Only this editor knows which sentences of ${name} are unreviewed, since the list could not be written. ${error.message}.`;
    }
    const fault = tracked.listed?.fault;
    if (fault && tracked.document.corpus)
      message = `${fault}. The file is left as it is. Until it is mended, guesses in ${name} may not be marked.`;
    if (message && message !== tracked.lastWarning)
      this.workspace.changes.emit('complaint', (tracked.lastWarning = message));
  }
}
