import type { Sentence } from '../../formats/corpus';
import type { Lines } from '../../formats/lines';

/** What an open corpus keeps of a sentence. Its words and tags never change: an edit makes a new summary. */
export interface Gist extends Pick<Sentence, 'range' | 'words' | 'tags' | 'isRaw' | 'contractions'> {
  /** A sentence that got its tags later has a higher one. */
  serial: number;
}

/** What an open corpus keeps of a block. The copy of its lines lets it be read again after the document has changed. */
export interface Digest {
  gists: readonly Gist[];
  lines: Lines;
}

export const EMPTY_DIGEST: Digest = { gists: [], lines: [] };

let serial = 0;

export const nextSerial = (): number => serial++;
