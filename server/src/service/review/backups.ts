/**
 * Keeps the marks of unsaved text, which an editor may restore after a reload or a crash. They stay out of the corpus's
 * list, since that describes the saved file.
 */
import { childOf, pathOf, placeOf } from '../../core/files/file-uris';
import { exists, named, readText, writeFile } from '../../core/files/files';
import { sha256 } from '../../core/formats/saved/container';
import { readUnreviewedList, writeUnreviewedList, type Entry } from '../../core/formats/unreviewed-list';
import { aboutFile } from '../../core/util/file-errors';
import type { FileSystem } from '../../protocol/file-system';

/** A backup has the format of an unreviewed list with a single file, which has this name. */
const NAME = 'document';

export interface Backup {
  /** Identifies the text that the entries describe. */
  fingerprint: string;
  entries: Entry[];
}

export class Backups {
  /** The URI of the folder for backups. Without it, no backups are kept. */
  folder?: string;

  constructor(private readonly files: FileSystem) {}

  async read(uri: string): Promise<Backup | undefined> {
    const file = this.fileOf(uri);
    if (!file || !(await exists(this.files, file))) return undefined;
    const text = await readText(this.files, file);
    const end = text.indexOf('\n');
    const { list, fault } = readUnreviewedList(text.slice(end + 1));
    return fault ? undefined : { fingerprint: text.slice(0, end), entries: list.get(NAME)?.entries ?? [] };
  }

  async write(uri: string, { fingerprint, entries }: Backup): Promise<void> {
    const file = this.fileOf(uri);
    if (!file) return;
    await aboutFile(pathOf(file), () => this.files.createFolder(this.folder!));
    const list = writeUnreviewedList(new Map([[NAME, { entries, reviews: [] }]]));
    await writeFile(this.files, named(file), `${fingerprint}\n${list}`);
  }

  async remove(uri: string): Promise<void> {
    const file = this.fileOf(uri);
    if (file && (await exists(this.files, file))) await aboutFile(pathOf(file), () => this.files.remove(file));
  }

  private fileOf(uri: string): string | undefined {
    return this.folder && childOf(this.folder, `unreviewed-${sha256(pathOf(placeOf(uri))).slice(0, 24)}.txt`);
  }
}
