/**
 * Keeps the marks of unsaved text, which an editor may restore after a reload or a crash. They stay out of the corpus's
 * list, since that describes the saved file.
 */
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { readUnreviewedList, writeUnreviewedList, type Entry } from '../../core/formats/unreviewed-list';
import { sha256 } from '../../core/formats/saved/container';
import { placeOf } from '../../core/files/file-uris';
import { writeWhole } from '../../core/files/files';
import { aboutFile } from '../../core/util/file-errors';

/** A backup has the format of an unreviewed list with a single file, which has this name. */
const NAME = 'document';

export interface Backup {
  /** Identifies the text that the entries describe. */
  fingerprint: string;
  entries: Entry[];
}

/** The folder for backups when the editor does not name one. */
export function defaultStorageFolder(): string {
  const { XDG_STATE_HOME, LOCALAPPDATA } = process.env;
  return join(XDG_STATE_HOME ?? LOCALAPPDATA ?? join(homedir(), '.local', 'state'), 'treellis');
}

export class Backups {
  /** The folder for backups. Without it, no backups are kept. */
  folder?: string;

  read(uri: string): Backup | undefined {
    const file = this.fileOf(uri);
    if (!file || !existsSync(file)) return undefined;
    const text = aboutFile(file, () => readFileSync(file, 'utf8'));
    const end = text.indexOf('\n');
    const { list, fault } = readUnreviewedList(text.slice(end + 1));
    return fault ? undefined : { fingerprint: text.slice(0, end), entries: list.get(NAME)?.entries ?? [] };
  }

  write(uri: string, { fingerprint, entries }: Backup): void {
    const file = this.fileOf(uri);
    if (!file) return;
    aboutFile(file, () => mkdirSync(this.folder!, { recursive: true }));
    writeWhole(file, `${fingerprint}\n${writeUnreviewedList(new Map([[NAME, { entries, reviews: [] }]]))}`);
  }

  remove(uri: string): void {
    const file = this.fileOf(uri);
    if (file && existsSync(file)) aboutFile(file, () => rmSync(file));
  }

  private fileOf(uri: string): string | undefined {
    return this.folder && join(this.folder, `unreviewed-${sha256(placeOf(uri)).slice(0, 24)}.txt`);
  }
}
