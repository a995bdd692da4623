import type { Sentence } from '../formats/corpus';
import type { Lines } from '../formats/lines';

/** What an open corpus keeps of a sentence. It never changes: an edit makes a new one. */
export interface Gist extends Pick<Sentence, 'range' | 'words' | 'tags' | 'isRaw' | 'contractions'> {
  /** Gists made later have higher ones. */
  serial: number;
}

/** What an open corpus keeps of a block. With its lines, it can be read again even after they have changed. */
export interface Digest {
  gists: readonly Gist[];
  lines: Lines;
}

export const EMPTY_DIGEST: Digest = { gists: [], lines: [] };

let serial = 0;

export const nextSerial = (): number => serial++;
