import { fileURLToPath } from 'node:url';
import type { AnchoredSuspect } from '../../jobs/audit/suspects';
import { append } from '../../models/names';
import { FileAudit, type Entry } from './file-audit';

/** The server and the editor escape a path differently. */
const fileKey = (uri: string): string => (uri.startsWith('file:') ? fileURLToPath(uri) : uri);

export const uriOf = ({ suspect }: Entry): string => suspect.place!.uri;

/** The suspects of one audit, over all its files. */
export class Audit {
  readonly entries: Entry[];
  private readonly files = new Map<string, FileAudit>();

  constructor(
    readonly id: number,
    suspects: readonly AnchoredSuspect[],
  ) {
    this.entries = suspects.map((own, index) => ({ ...own, name: { audit: id, index }, isDismissed: false }));
    const byFile = new Map<string, Entry[]>();
    for (const entry of this.entries) append(byFile, fileKey(uriOf(entry)), entry);
    for (const [key, entries] of byFile) this.files.set(key, new FileAudit(entries));
  }

  of(uri: string): FileAudit | undefined {
    return this.files.get(fileKey(uri));
  }
}
