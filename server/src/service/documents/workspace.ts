import { EventEmitter } from 'eventemitter3';
import { formatOfName } from '../../core/formats/detect';
import { nameOf, pathForSettings, pathOf } from '../../core/files/file-uris';
import { corpusOf, isInside, readOptionsFor, type Project } from '../../core/files/project';
import { UserError } from '../../core/util/errors';
import { formatOfLanguage } from '../../protocol/languages';
import { DEFAULT_SETTINGS, type ReadOptions, type Settings } from '../../protocol/settings';
import type { Audit } from '../audit/audit';
import { Reviews } from '../review/reviews';
import { Document, type TextChange } from './document';
import { firstGarbledLine, rightEncoding } from './garbling';

/** The open documents, and the settings that say how to read them. */
export class Workspace {
  /** One for each workspace folder. */
  projects: readonly Project[] = [];
  private settingsOutside: Settings = DEFAULT_SETTINGS;
  readonly documents = new Map<string, Document>();
  /** Emits the changes that happen without an edit. */
  readonly changes = new EventEmitter<{ guesses: [Document]; audit: []; complaint: [message: string] }>();
  readonly reviews = new Reviews(this);
  /** The most recent audit. */
  audit?: Audit;

  setAudit(audit: Audit): void {
    this.audit = audit;
    for (const document of this.documents.values()) document.audit = audit.of(document.uri);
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

  open(uri: string, version: number, text: string, languageId = ''): Document {
    this.close(uri);
    const hint = formatOfLanguage(languageId) ?? formatOfName(uri);
    const document = new Document(uri, version, text, hint, this.reviews.recent);
    document.setOptions(this.readOptionsOf(uri));
    document.audit = this.audit?.of(uri);
    this.documents.set(uri, document);
    this.checkEncoding(document);
    this.reviews.open(document);
    return document;
  }

  close(uri: string): void {
    const document = this.documents.get(uri);
    if (document) this.reviews.close(document);
    this.documents.delete(uri);
  }

  /** Opening a document again in another encoding reaches us as a change. */
  change(uri: string, changes: readonly TextChange[], version: number): void {
    const document = this.documents.get(uri);
    if (document) this.reviews.change(document, () => document.change(changes, version));
    if (document && (document.rightEncoding || changes.some(({ text }) => firstGarbledLine([text]) === 0)))
      this.checkEncoding(document);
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

  /** The project that contains a path. If workspace folders are nested, the innermost one wins. */
  project(path: string): Project | undefined {
    return this.projects
      .filter(({ root }) => isInside(root, path))
      .sort((a, b) => b.root.length - a.root.length)
      .at(0);
  }

  projectOf(uri: string): Project | undefined {
    return this.project(pathForSettings(uri));
  }

  readOptions(path: string): ReadOptions {
    const project = this.project(path);
    return project ? readOptionsFor(project, path) : {};
  }

  readOptionsOf(uri: string): ReadOptions {
    return this.readOptions(pathForSettings(uri));
  }

  corpusOf(uri: string): string | undefined {
    const path = pathOf(uri);
    const project = path === undefined ? undefined : this.project(path);
    return project && corpusOf(project, path!);
  }

  private checkEncoding(document: Document): void {
    const path = pathOf(document.uri);
    const isSuspect = path !== undefined && firstGarbledLine(document.lines) >= 0;
    document.rightEncoding = isSuspect
      ? (document.rightEncoding ?? rightEncoding(path, this.readOptions(path).encoding))
      : undefined;
  }
}
