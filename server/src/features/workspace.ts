import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import { formatOfName } from '../formats/detect';
import { sha256 } from '../formats/saved/container';
import { aboutFile, FileError, filesIn } from '../jobs/files';
import type { ModelReference } from '../jobs/worker-lane';
import { UserError } from '../models/errors';
import type { FormatName, ModelFile } from '../protocol/requests';
import { DEFAULT_SETTINGS, type Settings } from '../protocol/settings';
import { Document } from './document';

const FORMAT_OF_LANGUAGE: ReadonlyMap<string, FormatName> = new Map([
  ['treellis-pcfg', 'pcfg'],
  ['treellis-tagged', 'word-tag'],
  ['treellis-trees', 'trees'],
]);

export function pathOf(uri: string): string | undefined {
  return uri.startsWith('file:') ? fileURLToPath(uri) : undefined;
}

function nameOf(uri: string): string {
  return basename(pathOf(uri) ?? decodeURIComponent(uri.slice(uri.indexOf(':') + 1)));
}

/** The open documents, the settings, and the way from a model's address to its current content. */
export class Workspace {
  settings: Settings = DEFAULT_SETTINGS;
  readonly documents = new Map<string, Document>();
  /** A document that is closed and opened again starts its versions again. */
  private readonly openings = new WeakMap<Document, number>();
  private openingCount = 0;

  open(uri: string, version: number, text: string, languageId = ''): Document {
    const document = new Document(uri, version, text, FORMAT_OF_LANGUAGE.get(languageId) ?? formatOfName(uri));
    this.documents.set(uri, document);
    this.openings.set(document, this.openingCount++);
    return document;
  }

  document(uri: string): Document {
    const document = this.documents.get(uri);
    if (!document) throw new UserError(`${nameOf(uri)} is not open as a corpus, a treebank or a grammar.`);
    return document;
  }

  /** Unsaved edits count: an open document is taken as it is now. */
  modelReference({ uri, text }: ModelFile): ModelReference {
    const identity = { id: uri, name: nameOf(uri) };
    const document = this.documents.get(uri);
    if (document) {
      // Copying the array of lines is quick, and joining them can wait until the worker needs them.
      const [lines, format] = [[...document.lines], document.format.name];
      const version = `${this.openings.get(document)}.${document.version}`;
      return { ...identity, version, content: () => ({ text: lines.join('\n'), format }) };
    }
    if (text !== undefined) return { ...identity, version: sha256(text), content: () => ({ text }) };
    const path = pathOf(uri);
    if (path === undefined) throw new FileError(identity.name, 'it is neither open nor on disk');
    const stamps = aboutFile(identity.name, () =>
      filesIn(path).map((file) => [file, statSync(file).mtimeMs, statSync(file).size]),
    );
    return { ...identity, version: sha256(stamps.join()), content: () => ({ path }) };
  }
}
