import type { Contraction } from '../models/text/contractions';
import type { TaggedWords, Tree } from '../models/tree';
import type { FormatName } from '../protocol/request-parts';
import type { Range } from '../protocol/text';
import { NO_PROBLEMS, type Block, type BlockReader } from './blocks';

export interface LocatedTree extends Tree {
  children: readonly LocatedTree[];
  range: Range;
}

/** Where a word's tag stands, or would: replace `range` by `prefix`, the tag and `suffix`. */
export interface TagSlot {
  range: Range;
  prefix: string;
  suffix?: string;
  word: Range;
}

export interface Sentence {
  range: Range;
  words: string[];
  /** `null` for a word that lacks its tag. */
  tags: (string | null)[];
  /** By word, computed on request. A word that stands beside subtrees has none. */
  slots?: () => (TagSlot | undefined)[];
  /** Text that nobody has annotated. Its `words` are only split at spaces. */
  isRaw?: boolean;
  tree?: LocatedTree;
  contractions?: readonly Contraction[];
  /** What it holds besides words and tags, for a conversion to warn of. */
  extras?: readonly string[];
}

export type CorpusBlock = Block<readonly Sentence[]>;

/** A format whose files hold sentences, in one of its layouts. */
export interface CorpusFormat {
  name: Exclude<FormatName, 'pcfg' | 'hmm' | 'arpa' | 'text'>;
  /** In words for the user. Two formats with the same description and `variant` read alike. */
  description: string;
  /** A detail of the layout that only helps to tell pasted text from annotation. */
  variant?: string;
  /** Where the file could be read otherwise: which reading this is, and how to change it. */
  doubt?: string;
  /** As in `Sentence`, for all of them. */
  extras: readonly string[];
  read: BlockReader<readonly Sentence[]>;
  write: (sentence: Pick<Sentence, 'words' | 'tags'> & { tree?: Tree }) => string;
  /** Where tags are written inline: what stands between a word and its tag. */
  separator?: string;
  /** What stands between two written sentences. */
  gap: string;
}

export const NO_SENTENCES: readonly Sentence[] = [];

export function emptyBlock(line: number, lineCount = 1): CorpusBlock {
  return { line, lineCount, content: NO_SENTENCES, problems: NO_PROBLEMS };
}

export function isFullyTagged<S extends Pick<Sentence, 'words' | 'tags'>>(sentence: S): sentence is S & TaggedWords {
  return sentence.words.length > 0 && !sentence.tags.includes(null);
}
