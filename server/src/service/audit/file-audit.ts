import { sentenceKey, siteOf, type Anchor } from '../../core/audit/anchor';
import type { AnchoredSuspect } from '../../core/audit/suspects';
import { rangeAt, shiftRange } from '../../core/formats/lines';
import { UserError } from '../../core/util/errors';
import { append } from '../../core/util/names';
import type { SuspectName } from '../../protocol/audit';
import type { Range, TextEdit } from '../../protocol/text';
import type { BlockContent } from '../documents/block-content';
import type { Document } from '../documents/document';
import { editTree } from '../trees/edit-tree';
import { findSentences, statusOf, type SuspectStatus } from './locate';

export interface Entry extends AnchoredSuspect {
  name: SuspectName;
  isDismissed: boolean;
  /** Its last known state. Its document may have been closed since. */
  lastState?: SuspectStatus['state'];
}

function shifted(status: SuspectStatus, lines: number): SuspectStatus {
  if (!status.site || lines === 0) return status;
  const { label, whole, blockLine } = status.site;
  return {
    state: 'open',
    site: { label: shiftRange(label, lines), whole: shiftRange(whole, lines), blockLine: blockLine + lines },
  };
}

const copyKey = ({ words, copy }: Anchor): string => `${copy} ${sentenceKey(words)}`;

/** The suspects of one file, followed through its edits. */
export class FileAudit {
  private readonly bySentence = new Map<string, Anchor[]>();
  /** Caches each entry's status. A block that no edit has touched keeps its content, and need not be read again. */
  private readonly known = new Map<
    Entry,
    { blockContent: BlockContent; index: number; line: number; status: SuspectStatus }
  >();

  constructor(readonly entries: readonly Entry[]) {
    for (const { anchor } of entries) append(this.bySentence, copyKey(anchor), anchor);
  }

  statuses(document: Document, entries = this.entries): SuspectStatus[] {
    const places = findSentences(
      document,
      entries.map(({ anchor }) => anchor),
    );
    return entries.map((entry, at) => {
      const [place, known] = [places[at], this.known.get(entry)];
      if (!place) return { state: 'changed' };
      const { block, index } = place;
      if (known?.blockContent === block.content && known.index === index)
        return shifted(known.status, block.line - known.line);
      const status = statusOf(document, place, entry.anchor, this.bySentence.get(copyKey(entry.anchor))!);
      this.known.set(entry, { blockContent: block.content, index, line: block.line, status });
      return status;
    });
  }

  /** The range of a suspect's label. Once that has changed, it gives its first tag or the start of its sentence. */
  rangeOf(document: Document, entry: Entry): Range | undefined {
    const [[{ site }], [place]] = [this.statuses(document, [entry]), findSentences(document, [entry.anchor])];
    if (site || !place) return site?.label;
    const sentence = document.corpus!.sentencesIn(place.block)[place.index];
    return (
      siteOf(sentence, document.lines, { start: entry.anchor.start, end: entry.anchor.end })?.label ??
      rangeAt(sentence.range.start)
    );
  }

  /** The edits that apply a suggestion. It throws if the sentence is no longer the one that was audited. */
  accept(document: Document, entry: Entry): TextEdit[] {
    const [{ state, site }] = this.statuses(document, [entry]);
    if (state === 'accepted') return [];
    if (!site) throw new UserError('This sentence has changed since the audit, so it was left as it is.');
    const { written, suggestion } = entry.suspect;
    if (suggestion === null) return editTree(document, site.whole, { kind: 'unwrap' }).edits;
    if (written === null) return editTree(document, site.whole, { kind: 'wrap', label: suggestion }).edits;
    return [{ range: site.label, newText: suggestion }];
  }
}

/** A short passage around a suspect. It is saved beside a dismissal, for people who read that file. */
export function excerptOf({ suspect: { before, words, after } }: AnchoredSuspect): string {
  return [...before.split(' ').slice(-3), `[${words}]`, ...after.split(' ').slice(0, 3)].join(' ').trim();
}

/** Each open document's suspects in the last audit. */
export const auditsOfDocuments = new WeakMap<Document, FileAudit | undefined>();
