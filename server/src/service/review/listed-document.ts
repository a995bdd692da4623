import type { Entry } from '../../core/formats/unreviewed-list';
import { listedFor, stampOf, writeEntries } from '../../core/files/unreviewed-lists';
import { isKnownLayer } from '../../core/sources/review/marks';
import { locateListed } from '../../core/sources/review/moved-files';
import type { Document } from '../documents/document';
import { entriesIn, summariesIn, mergeMarks, restoreMarks } from './document-entries';
import { areEqual } from './pairing';
import { SavedText } from './saved-text';

/** Keeps an open document and the list of unreviewed sentences in step. The list always describes the saved file. */
export class ListedDocument {
  /** Why a list in one of the file's parent folders cannot be read. */
  fault?: string;
  /** Whether the last write of the list failed, so that only the document has the current marks. */
  isAhead = false;
  readonly saved: SavedText;
  /** The file's entries when the list was last read or written. `adopted` entries are listed under its old name. */
  private known: Entry[] = [];
  private adopted: Entry[] = [];
  /** The stamp of the version of the file that the list describes. */
  private stamp = '';
  /** Whether another program has saved a different text. Its reviews then do not apply to this document. */
  private hasDiverged = false;

  constructor(
    private readonly document: Document,
    readonly path: string,
  ) {
    this.saved = new SavedText(document, path);
  }

  get hasEntries(): boolean {
    return this.known.length > 0;
  }

  /** Whether the file has been written since the list was last read or written. */
  get hasFileChanged(): boolean {
    return stampOf(this.path) !== this.stamp;
  }

  /** Replaces the document's marks with those in the list. */
  load(): void {
    [this.stamp, this.hasDiverged] = [stampOf(this.path), false];
    const listed = listedFor(this.path);
    const isEmpty = listed.entries.length === 0 && listed.orphans.length === 0;
    const { matches, adopted } = locateListed(listed, isEmpty ? [] : summariesIn(this.document));
    [this.fault, this.adopted, this.known] = [listed.fault, adopted, [...listed.entries, ...adopted]];
    if (this.fault) mergeMarks(this.document, [], this.known);
    else if (this.hasEntries || !this.document.guesses.isEmpty) restoreMarks(this.document, listed.entries, matches);
  }

  /** Merges in what another window, a command or a merge has changed in the list. Returns whether anything changed. */
  pull(): boolean {
    const listed = listedFor(this.path);
    this.fault = listed.fault;
    const adopted = listed.orphans.length > 0 && this.adopted.length > 0 ? this.stillAdopted(listed.orphans) : [];
    const entries = [...listed.entries, ...adopted];
    if (this.fault || areEqual(entries, this.known)) return false;
    this.hasDiverged ||= this.hasFileChanged && !this.saved.equalsDocument();
    if (this.hasDiverged) return false;
    mergeMarks(this.document, this.known, entries);
    [this.known, this.adopted] = [entries, adopted];
    return true;
  }

  /** Writes the marks of the saved text to the list. The document has that text, or had it a few edits ago. */
  push(root: string | undefined): void {
    this.pull();
    [this.stamp, this.hasDiverged] = [stampOf(this.path), false];
    if (!this.hasEntries && !this.document.guesses.isFollowing) return;
    const asSaved = this.saved.equalsDocument() ? this.document : this.withSavedText();
    // If the text is not read as a corpus, its sentences are unknown, so the list stays as it is.
    if (!asSaved || (!asSaved.corpus && asSaved.lines.some(Boolean))) return;
    const entries = [...entriesIn(asSaved), ...this.known.filter((entry) => !isKnownLayer(entry))];
    if (entries.length === 0 && !this.hasEntries && !this.isAhead) return;
    this.isAhead = true;
    writeEntries(this.path, entries, { root, adopted: this.adopted });
    [this.isAhead, this.known, this.adopted] = [false, listedFor(this.path).entries, []];
  }

  private stillAdopted(orphans: Entry[][]): Entry[] {
    return locateListed({ entries: [], orphans }, summariesIn(this.document)).adopted;
  }

  /** A copy of the document, edited back to the text on disk. */
  private withSavedText(): Document | undefined {
    const text = this.saved.read();
    if (text === undefined) return undefined;
    const copy = this.document.copy();
    restoreMarks(copy, entriesIn(this.document));
    copy.change([{ text }], copy.version + 1);
    return copy;
  }
}
