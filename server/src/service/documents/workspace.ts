import { EventEmitter } from 'eventemitter3';
import { isInside, nameOf, placeOf, schemeOf } from '../../core/files/file-uris';
import { corpusOf, readOptionsFor, type Project } from '../../core/files/project';
import { formatOfName } from '../../core/formats/detect';
import { UserError } from '../../core/util/errors';
import type { FileSystem } from '../../protocol/file-system';
import { formatOfLanguage } from '../../protocol/languages';
import { DEFAULT_SETTINGS, type ReadOptions, type Settings } from '../../protocol/settings';
import type { Audit } from '../audit/audit';
import { auditsOfDocuments } from '../audit/file-audit';
import { Reviews } from '../review/reviews';
import { readSavedText } from '../review/saved-text';
import { Document, type TextChange } from './document';
import { firstGarbledLine, rightEncoding } from './garbling';

const isWithinLine = ({ range, text }: TextChange): boolean =>
  range !== undefined && range.start.line === range.end.line && !/[\r\n]/.test(text);

/** The open documents, and the settings that say how to read them. */
export class Workspace {
  /** One for each workspace folder. */
  projects: readonly Project[] = [];
  private settingsOutside: Settings = DEFAULT_SETTINGS;
  readonly documents = new Map<string, Document>();
  /** Emits the changes that happen without an edit. */
  readonly changes = new EventEmitter<{ guesses: [Document]; audit: []; complaint: [message: string] }>();
  readonly reviews: Reviews;
  /** The schemes that `files` serves besides `file` and those of the projects. A disk serves no others at all. */
  schemes?: readonly string[];
  /** The most recent audit. */
  audit?: Audit;

  constructor(readonly files: FileSystem) {
    this.reviews = new Reviews(this);
  }

  setAudit(audit: Audit): void {
    this.audit = audit;
    for (const document of this.documents.values()) auditsOfDocuments.set(document, audit.of(document.uri));
    this.changes.emit('audit');
  }

  /** Sets the settings. `settings` apply to documents outside all `projects`, such as an untitled document. */
  configure(settings: Settings, projects = this.projects): void {
    [this.settingsOutside, this.projects] = [settings, projects];
    for (const document of this.documents.values()) document.setOptions(this.readOptionsOf(document.uri));
  }

  settingsOf(uri: string): Settings {
    return this.projectOf(uri)?.settings ?? this.settingsOutside;
  }

  async open(uri: string, version: number, text: string, languageId = ''): Promise<Document> {
    const previous = this.documents.get(uri);
    const hint = formatOfLanguage(languageId) ?? formatOfName(uri);
    const document = new Document(uri, version, text, hint, this.reviews.recent);
    document.setOptions(this.readOptionsOf(uri));
    auditsOfDocuments.set(document, this.audit?.of(uri));
    this.documents.set(uri, document);
    await Promise.all([
      previous && this.reviews.close(previous),
      this.reviews.open(document, () => this.checkEncoding(document)),
    ]);
    return document;
  }

  async close(uri: string): Promise<void> {
    const document = this.documents.get(uri);
    this.documents.delete(uri);
    if (document) await this.reviews.close(document);
  }

  /** Opening a document again in another encoding reaches us as a change. */
  async change(uri: string, changes: readonly TextChange[], version: number): Promise<void> {
    const document = this.documents.get(uri);
    if (!document) return;
    // A browser's files may be across a network, and a keystroke must not wait for them. VS Code reloads whole lines.
    const isTyped = this.schemes !== undefined && document.lines.length > 1 && changes.every(isWithinLine);
    await this.reviews.change(document, isTyped, async () => {
      document.change(changes, version);
      if (document.rightEncoding || changes.some(({ text }) => firstGarbledLine([text]) === 0))
        await this.checkEncoding(document);
    });
  }

  /** Takes note of files that were written, created or deleted. */
  async filesChanged(uris: readonly string[]): Promise<void> {
    const places = new Set(uris.map(placeOf));
    for (const uri of [...this.reviews.annotatedAsText]) if (places.has(placeOf(uri))) await this.listPlainText(uri);
    await this.reviews.filesChanged(uris);
  }

  /** The open document at `uri`. It throws if there is none, or if it is open in the wrong encoding. */
  editable(uri: string): Document {
    const document = this.documents.get(uri);
    if (!document) throw new UserError(`${nameOf(uri)} is not open as a corpus, a treebank or a grammar.`);
    if (document.rightEncoding) {
      throw new UserError(
        `Reopen ${nameOf(uri)} as ${document.rightEncoding.label} first. Saving it as it is would destroy characters.`,
      );
    }
    return document;
  }

  /** Like `editable`, but it also throws if the document is not a corpus. */
  corpus(uri: string): Document {
    const document = this.editable(uri);
    if (!document.corpus) throw new UserError(`${nameOf(uri)} is not a corpus.`);
    return document;
  }

  /** The place of a URI that `files` serves. An untitled document has none, and nor has an old revision in a diff. */
  storedPlaceOf(uri: string): string | undefined {
    const others = this.schemes ? [...this.schemes, ...this.projects.map(({ root }) => schemeOf(root))] : [];
    return ['file', ...others].includes(schemeOf(uri)) ? placeOf(uri) : undefined;
  }

  /** The project that contains a file. If workspace folders are nested, the innermost one wins. */
  projectOf(uri: string): Project | undefined {
    const place = placeOf(uri);
    return this.projects
      .filter(({ root }) => isInside(root, place))
      .sort((a, b) => b.root.length - a.root.length)
      .at(0);
  }

  readOptionsOf(uri: string): ReadOptions {
    const project = this.projectOf(uri);
    return project ? readOptionsFor(project, placeOf(uri)) : {};
  }

  corpusOf(uri: string): string | undefined {
    const [place, project] = [this.storedPlaceOf(uri), this.projectOf(uri)];
    return place && project && corpusOf(project, place);
  }

  private async checkEncoding(document: Document): Promise<void> {
    const place = firstGarbledLine(document.lines) >= 0 ? this.storedPlaceOf(document.uri) : undefined;
    document.rightEncoding =
      place === undefined
        ? undefined
        : (document.rightEncoding ?? (await rightEncoding(this.files, place, document.options.encoding)));
  }

  /** The editor does not send us a plain-text document, so the guesses in it are listed when its file is written. */
  private async listPlainText(uri: string): Promise<void> {
    const place = this.documents.has(uri) ? undefined : this.storedPlaceOf(uri);
    const text = place && (await readSavedText(this.files, place, this.readOptionsOf(uri)));
    if (text === undefined) return;
    const { guesses } = await this.open(uri, 0, text);
    await this.close(uri);
    // The user may not have applied the model's output yet.
    if (guesses.isEmpty) this.reviews.annotatedAsText.add(uri);
  }
}
