import type { TaggedWords, Tree } from '../models/tree';
import type { FormatName } from '../protocol/requests';
import type { Range } from '../protocol/text';
import type { BlockReader } from './blocks';

export interface LocatedTree extends Tree {
  children: readonly LocatedTree[];
  range: Range;
}

export interface Sentence {
  range: Range;
  words: string[];
  /** `null` for a word that lacks its tag. */
  tags: (string | null)[];
  /** Text that nobody has annotated. Its `words` are only split at spaces. */
  isRaw?: boolean;
  tree?: LocatedTree;
}

/** A format whose files hold sentences. */
export interface CorpusFormat {
  name: Exclude<FormatName, 'pcfg' | 'text'>;
  read: BlockReader<readonly Sentence[]>;
}

export const NO_SENTENCES: readonly Sentence[] = [];

export function isFullyTagged(sentence: Sentence): sentence is Sentence & TaggedWords {
  return sentence.words.length > 0 && !sentence.tags.includes(null);
}
