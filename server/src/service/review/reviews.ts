import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { UNREVIEWED_FILE } from '../../core/formats/unreviewed-list';
import { nameOf, pathOf, placeOf } from '../../core/files/file-uris';
import { moveEntries } from '../../core/files/unreviewed-lists';
import { UserError } from '../../core/util/errors';
import type { Document } from '../documents/document';
import type { Workspace } from '../documents/workspace';
import { Backups } from './backups';
import { entriesIn, fingerprintOf, mergeMarks, restoreMarks } from './document-entries';
import { ListedDocument } from './listed-document';
import { RecentGuesses } from './recent-guesses';
import { readSavedText } from './saved-text';

/** A renamed or newly saved document may open just after its original has closed. */
const MAX_CLOSED_KEPT = 3;
/** A file system's clock can be this far behind ours. */
const CLOCK_SLACK_MS = 20;

interface Tracked {
  document: Document;
  /** Absent for a document that is not on disk. */
  listed?: ListedDocument;
  /** When it was opened or last edited, in milliseconds since 1970. */
  changedAt: number;
  /** The version and the revision of marks that are on disk. */
  stored?: string;
  /** The last warning shown, so that it is not repeated. */
  lastWarning?: string;
}

const isUntitled = ({ uri }: Document): boolean => uri.startsWith('untitled:');

const stateOf = ({ version, guesses }: Document): string => `${version} ${guesses.revision}`;

/** Persists the marks of open documents: in the corpus's list for saved text, and in a backup for unsaved text. */
export class Reviews {
  readonly recent = new RecentGuesses();
  readonly backups = new Backups();
  /** Documents that a model annotated while they were plain text. */
  readonly annotatedAsText = new Set<string>();
  private readonly tracked = new Map<Document, Tracked>();
  private closed: Tracked[] = [];
  /** For each closed file, a tag that is being renamed and its new name. The editor opens the file to rename it. */
  private readonly pendingRenames = new Map<string, [tag: string, newName: string]>();

  constructor(private readonly workspace: Workspace) {}

  faultOf(document: Document): string | undefined {
    return this.tracked.get(document)?.listed?.fault;
  }

  open(document: Document): void {
    const path = pathOf(document.uri);
    const listed = path === undefined ? undefined : new ListedDocument(document, path);
    const tracked: Tracked = { document, listed, changedAt: Date.now() };
    this.tracked.set(document, tracked);
    this.attempt(tracked, () => {
      listed?.load();
      tracked.stored = stateOf(document);
      if (!this.restoreBackup(tracked)) this.inherit(tracked);
      if (this.annotatedAsText.delete(document.uri) && document.corpus) document.guesses.recallAll();
      const renaming = this.pendingRenames.get(placeOf(document.uri));
      if (renaming) document.guesses.rename(...renaming);
    });
    this.store(document);
  }

  /** Runs an edit. If the edit reloads the file after another program wrote it, the marks are loaded from the list. */
  change(document: Document, edit: () => void): void {
    const tracked = this.tracked.get(document)!;
    const { listed } = tracked;
    const isInStep = (): boolean => listed !== undefined && listed.hasFileChanged && listed.saved.equalsDocument();
    // Not every editor sends a notification when it saves.
    if (!document.guesses.isEmpty && isInStep()) this.store(document, { isSaved: true });
    const wasBlank = document.lines.length === 1 && document.lines[0] === '';
    edit();
    tracked.changedAt = Date.now();
    if (isInStep() && !listed!.isAhead) {
      this.attempt(tracked, () => {
        listed!.load();
        this.backups.remove(document.uri);
      });
      tracked.stored = stateOf(document);
    }
    this.pendingRenames.delete(placeOf(document.uri));
    // Save As may open the new file empty, and then fill it.
    if (wasBlank) this.inherit(tracked);
  }

  /** Writes the document's marks to the list or to a backup. `isSaved` means that the editor has just saved it. */
  store(document: Document, { isSaved = false } = {}): void {
    const tracked = this.tracked.get(document);
    if (!tracked || document.rightEncoding) return;
    const { listed } = tracked;
    if (!isSaved && tracked.stored === stateOf(document) && !listed?.hasFileChanged && !listed?.isAhead) return;
    const hasMarks = !document.guesses.isEmpty || document.guesses.missing.length > 0 || listed?.hasEntries;
    const isClean = (): boolean => listed?.saved.equalsDocument() ?? false;
    if (listed && (isSaved || (hasMarks && isClean())))
      this.attempt(tracked, () => listed.push(this.workspace.projectOf(document.uri)?.root));
    this.attempt(tracked, () => {
      if (hasMarks && (!isClean() || listed!.isAhead))
        this.backups.write(document.uri, { fingerprint: fingerprintOf(document), entries: entriesIn(document) });
      else this.backups.remove(document.uri);
    });
    tracked.stored = stateOf(document);
  }

  /** Renames a tag in a file's marks, so that a guess stays a guess under its new name. */
  renameTag(uri: string, tag: string, newName: string): void {
    const document = this.workspace.documents.get(uri);
    if (document) document.guesses.rename(tag, newName);
    else this.pendingRenames.set(placeOf(uri), [tag, newName]);
  }

  storeAll(): void {
    for (const document of this.tracked.keys()) this.store(document);
  }

  close(document: Document): void {
    const tracked = this.tracked.get(document);
    if (!tracked) return;
    this.store(document);
    // The editor reuses the name of an untitled document, so its backup must not outlive it.
    if (isUntitled(document)) this.attempt(tracked, () => this.backups.remove(document.uri));
    this.tracked.delete(document);
    if (!document.guesses.isEmpty) this.closed = [tracked, ...this.closed].slice(0, MAX_CLOSED_KEPT);
  }

  /** Merges in the changes that other programs have made to the lists. */
  refresh(): void {
    for (const tracked of this.tracked.values()) {
      const { document, listed } = tracked;
      const wasStored = tracked.stored === stateOf(document);
      this.attempt(tracked, () => {
        if (!listed?.pull()) return;
        // Marks that were just read from the list need not be written back.
        if (wasStored && listed.saved.equalsDocument()) tracked.stored = stateOf(document);
        this.workspace.changes.emit('guesses', document);
      });
      if (listed?.isAhead) this.store(document);
    }
  }

  filesChanged(uris: readonly string[]): void {
    const places = new Set(uris.map(placeOf));
    for (const document of this.tracked.keys()) if (places.has(placeOf(document.uri))) this.store(document);
    for (const uri of [...this.annotatedAsText]) if (places.has(placeOf(uri))) this.listPlainText(uri);
    if (uris.some((uri) => nameOf(uri) === UNREVIEWED_FILE)) this.refresh();
  }

  renamed(oldUri: string, newUri: string): void {
    const [from, to] = [pathOf(oldUri), pathOf(newUri)];
    try {
      if (from && to) moveEntries(from, to, this.workspace.project(to)?.root);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const message = `The unreviewed sentences of ${basename(to!)} are still listed under its old name. ${error.message}.`;
      this.workspace.changes.emit('complaint', message);
    }
  }

  /** The editor does not send us a plain-text document, so the guesses in it are listed when its file is written. */
  private listPlainText(uri: string): void {
    const [{ workspace }, path] = [this, pathOf(uri)!];
    const text = workspace.documents.has(uri) ? undefined : readSavedText(path, workspace.readOptions(path));
    if (text === undefined) return;
    const { guesses } = workspace.open(uri, 0, text);
    workspace.close(uri);
    // The user may not have applied the model's output yet.
    if (guesses.isEmpty) this.annotatedAsText.add(uri);
  }

  private restoreBackup({ document, listed }: Tracked): boolean {
    const backup = this.backups.read(document.uri);
    if (!backup) return false;
    const isExact = backup.fingerprint === fingerprintOf(document);
    if (isExact) restoreMarks(document, backup.entries);
    // After a crash, the editor's copy of the text may be a few edits older or newer than ours.
    else if (!listed?.saved.equalsDocument()) mergeMarks(document, [], backup.entries);
    else this.backups.remove(document.uri);
    return isExact;
  }

  /** Copies the marks of another document that has the same text, as after Save As or a rename. */
  private inherit(target: Tracked): void {
    const { document, listed } = target;
    // A document that is neither on disk nor untitled, such as an old revision in a diff, inherits nothing.
    if (!listed && !isUntitled(document)) return;
    const writtenAt = (path: string): number | undefined => statSync(path, { throwIfNoEntry: false })?.mtimeMs;
    function mayBeCopyOf({ document: other, listed: source, changedAt }: Tracked): boolean {
      if (other === document || other.guesses.isEmpty) return false;
      if (other.uri === document.uri) return !listed?.saved.equalsDocument();
      if (!listed || (source && writtenAt(source.path) === undefined)) return true;
      // An older file with the same text is somebody's own work.
      return (writtenAt(listed.path) ?? Infinity) >= changedAt - CLOCK_SLACK_MS;
    }
    const candidates = [...this.tracked.values(), ...this.closed].filter(mayBeCopyOf);
    const fingerprint = candidates.length > 0 && fingerprintOf(document);
    const original = candidates.find((other) => fingerprintOf(other.document) === fingerprint);
    if (original) restoreMarks(document, entriesIn(original.document));
  }

  /** Runs work on disk and turns a failure into a warning. The document keeps its marks, so the user can go on. */
  private attempt(tracked: Tracked, work: () => unknown): void {
    let message: string | undefined;
    const name = nameOf(tracked.document.uri);
    try {
      work();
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
