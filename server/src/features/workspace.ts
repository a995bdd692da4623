import { EventEmitter } from 'node:events';
import { fileURLToPath } from 'node:url';
import { basename } from 'node:path';
import { formatOfName } from '../formats/detect';
import { corpusOf, isInside, readOptionsFor, type Project } from '../jobs/project';
import { UserError } from '../models/errors';
import type { FormatName } from '../protocol/requests';
import { DEFAULT_SETTINGS, type ReadOptions, type Settings } from '../protocol/settings';
import type { Audit } from './audit/audit';
import { Document, type TextChange } from './document';
import { firstGarbledLine, rightEncoding } from './garbling';

const FORMAT_OF_LANGUAGE: ReadonlyMap<string, FormatName> = new Map([
  ['treellis-pcfg', 'pcfg'],
  ['treellis-hmm', 'hmm'],
  ['treellis-tagged', 'word-tag'],
  ['treellis-vertical', 'vertical'],
  ['treellis-conllu', 'conllu'],
  ['treellis-trees', 'trees'],
]);

export function pathOf(uri: string): string | undefined {
  return uri.startsWith('file:') ? fileURLToPath(uri) : undefined;
}

export function nameOf(uri: string): string {
  return basename(pathOf(uri) ?? decodeURIComponent(uri.slice(uri.indexOf(':') + 1)));
}

/** The open documents, and the settings that say how to read them. */
export class Workspace {
  settings: Settings = DEFAULT_SETTINGS;
  roots: string[] = [];
  readonly documents = new Map<string, Document>();
  /** Tells of changes that come with no edit. */
  readonly changes = new EventEmitter<{ guesses: [Document]; audit: [] }>();
  /** The last one that was asked for. */
  audit?: Audit;

  setAudit(audit: Audit): void {
    this.audit = audit;
    for (const document of this.documents.values()) document.audit = audit.of(document.uri);
    this.changes.emit('audit');
  }

  configure(settings: Settings): void {
    this.settings = settings;
    for (const document of this.documents.values()) document.setOptions(this.readOptions(pathOf(document.uri)));
  }

  open(uri: string, version: number, text: string, languageId = ''): Document {
    const document = new Document(uri, version, text, FORMAT_OF_LANGUAGE.get(languageId) ?? formatOfName(uri));
    document.setOptions(this.readOptions(pathOf(uri)));
    document.audit = this.audit?.of(uri);
    this.documents.set(uri, document);
    this.checkEncoding(document);
    return document;
  }

  /** Opening a document again in another encoding reaches us as a change. */
  change(uri: string, changes: readonly TextChange[], version: number): void {
    const document = this.documents.get(uri);
    document?.change(changes, version);
    if (document && (document.rightEncoding || changes.some(({ text }) => firstGarbledLine([text]) === 0)))
      this.checkEncoding(document);
  }

  /** A document that may be edited. */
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

  /** An editable document that holds sentences. */
  corpus(uri: string): Document {
    const document = this.editable(uri);
    if (!document.corpus) throw new UserError(`${nameOf(uri)} is not a corpus.`);
    return document;
  }

  project(path: string): Project | undefined {
    const root = this.roots.filter((folder) => isInside(folder, path)).sort((a, b) => b.length - a.length)[0] as
      string | undefined;
    return root === undefined ? undefined : { root, settings: this.settings };
  }

  readOptions(path: string | undefined): ReadOptions {
    const project = path === undefined ? undefined : this.project(path);
    return project ? readOptionsFor(project, path!) : {};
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
