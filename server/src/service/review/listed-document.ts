import { stampOf } from '../../core/files/files';
import { listedFor, writeEntries } from '../../core/files/unreviewed-lists';
import type { Entry } from '../../core/formats/unreviewed-list';
import { isKnownLayer } from '../../core/sources/review/marks';
import { locateListed } from '../../core/sources/review/moved-files';
import type { FileSystem } from '../../protocol/file-system';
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
    private readonly files: FileSystem,
    private readonly document: Document,
    private readonly place: string,
  ) {
    this.saved = new SavedText(files, document, place);
  }

  get hasEntries(): boolean {
    return this.known.length > 0;
  }

  /** Whether the file has been written since the list was last read or written. */
  async hasFileChanged(): Promise<boolean> {
    return (await stampOf(this.files, this.place)) !== this.stamp;
  }

  /** When the file was last written, if it exists. */
  async modifiedAt(): Promise<number | undefined> {
    return (await this.files.stat(this.place).catch(() => undefined))?.modifiedAt;
  }

  /** Replaces the document's marks with those in the list. */
  async load(): Promise<void> {
    [this.stamp, this.hasDiverged] = [await stampOf(this.files, this.place), false];
    const listed = await listedFor(this.files, this.place);
    const isEmpty = listed.entries.length === 0 && listed.orphans.length === 0;
    const { matches, adopted } = locateListed(listed, isEmpty ? [] : summariesIn(this.document));
    [this.fault, this.adopted, this.known] = [listed.fault, adopted, [...listed.entries, ...adopted]];
    if (this.fault) mergeMarks(this.document, [], this.known);
    else if (this.hasEntries || !this.document.guesses.isEmpty) restoreMarks(this.document, listed.entries, matches);
  }

  /** Merges in what another window, a command or a merge has changed in the list. Returns whether anything changed. */
  async pull(): Promise<boolean> {
    const listed = await listedFor(this.files, this.place);
    this.fault = listed.fault;
    const adopted = listed.orphans.length > 0 && this.adopted.length > 0 ? this.stillAdopted(listed.orphans) : [];
    const entries = [...listed.entries, ...adopted];
    if (this.fault || areEqual(entries, this.known)) return false;
    this.hasDiverged ||= (await this.hasFileChanged()) && !(await this.saved.equalsDocument());
    if (this.hasDiverged) return false;
    mergeMarks(this.document, this.known, entries);
    [this.known, this.adopted] = [entries, adopted];
    return true;
  }

  /** Writes the marks of the saved text to the list. The document has that text, or had it a few edits ago. */
  async push(root: string | undefined): Promise<void> {
    await this.pull();
    [this.stamp, this.hasDiverged] = [await stampOf(this.files, this.place), false];
    if (!this.hasEntries && !this.document.guesses.isFollowing) return;
    const asSaved = (await this.saved.equalsDocument()) ? this.document : await this.withSavedText();
    // If the text is not read as a corpus, its sentences are unknown, so the list stays as it is.
    if (!asSaved.corpus && asSaved.lines.some(Boolean)) return;
    const entries = [...entriesIn(asSaved), ...this.known.filter((entry) => !isKnownLayer(entry))];
    if (entries.length === 0 && !this.hasEntries && !this.isAhead) return;
    this.isAhead = true;
    await writeEntries(this.files, this.place, entries, { root, adopted: this.adopted });
    [this.isAhead, this.known, this.adopted] = [false, (await listedFor(this.files, this.place)).entries, []];
  }

  private stillAdopted(orphans: Entry[][]): Entry[] {
    return locateListed({ entries: [], orphans }, summariesIn(this.document)).adopted;
  }

  /** A copy of the document, edited back to the text on disk. */
  private async withSavedText(): Promise<Document> {
    const text = await this.saved.read();
    // The file may have been renamed just after the save. Its entries must be listed, so that they can follow it.
    if (text === undefined) return this.document;
    const copy = this.document.copy();
    restoreMarks(copy, entriesIn(this.document));
    copy.change([{ text }], copy.version + 1);
    return copy;
  }
}
