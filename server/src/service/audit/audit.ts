import type { AnchoredSuspect } from '../../core/audit/suspects';
import { placeOf } from '../../core/files/file-uris';
import { append } from '../../core/util/names';
import { FileAudit, type Entry } from './file-audit';

export const uriOf = ({ suspect }: Entry): string => suspect.place!.uri;

/** The suspects of one audit, over all its files. */
export class Audit {
  readonly entries: Entry[];
  private readonly files = new Map<string, FileAudit>();

  constructor(
    readonly id: number,
    suspects: readonly AnchoredSuspect[],
  ) {
    this.entries = suspects.map((anchored, index) => ({ ...anchored, name: { audit: id, index }, isDismissed: false }));
    const byFile = new Map<string, Entry[]>();
    for (const entry of this.entries) append(byFile, placeOf(uriOf(entry)), entry);
    for (const [key, entries] of byFile) this.files.set(key, new FileAudit(entries));
  }

  of(uri: string): FileAudit | undefined {
    return this.files.get(placeOf(uri));
  }
}
