import type { LocatedSentence } from '../../core/formats/corpus';
import type { Lines } from '../../core/formats/lines';

/** What an open corpus keeps of a sentence. Its words and tags never change: an edit makes a new summary. */
export type SentenceSummary = Pick<LocatedSentence, 'range' | 'words' | 'tags' | 'isRaw' | 'contractions'>;

/** What an open corpus keeps of a block. The copy of its lines lets it be read again after the document has changed. */
export interface BlockContent {
  summaries: readonly SentenceSummary[];
  lines: Lines;
}

export const EMPTY_CONTENT: BlockContent = { summaries: [], lines: [] };
