import type { Contraction } from '../text/contractions';
import type { GivenBracket, TaggedWords, Tree } from '../corpus/tree';
import type { FormatName } from '../../protocol/request-parts';
import type { Range } from '../../protocol/text';
import { NO_PROBLEMS, type Block, type BlockReader } from './blocks';

export interface LocatedTree extends Tree {
  children: readonly LocatedTree[];
  range: Range;
}

/**
 * The place of a word's tag, which may be missing. To write a tag, replace `range` by `prefix`, the tag and `suffix`.
 */
export interface TagSlot {
  range: Range;
  prefix: string;
  suffix?: string;
  word: Range;
}

export interface Sentence {
  range: Range;
  words: string[];
  /** The tag of each word, or `null` if the word has none. */
  tags: (string | null)[];
  /** Computes the tag slot of each word. A word whose siblings are subtrees has none. */
  slots?: () => (TagSlot | undefined)[];
  /** The sentence is unannotated text. Its `words` are only split at spaces. */
  isRaw?: boolean;
  tree?: LocatedTree;
  contractions?: readonly Contraction[];
  /** What the sentence holds besides words and tags. A conversion warns that it loses these. */
  extras?: readonly string[];
}

/** A sentence to learn from or to score against. */
export type Example = Pick<Sentence, 'words' | 'tags' | 'tree' | 'contractions'>;

export interface Words {
  words: string[];
  /** Tags that the user has given. */
  tags?: (string | null)[];
  /** Constituents that the user has given. No two cross, and of two over the same words the outer comes first. */
  brackets?: GivenBracket[];
  /** The tags that `explain` must keep. It only displays `tags`. */
  pins?: (string | null)[];
}

export type CorpusBlock = Block<readonly Sentence[]>;

/** A format whose files hold sentences, in one of its layouts. */
export interface CorpusFormat {
  name: Exclude<FormatName, 'pcfg' | 'hmm' | 'arpa' | 'text'>;
  /** A description for the user. Two formats with the same description and `variant` read a file in the same way. */
  description: string;
  /** A detail of the layout that only helps to tell pasted text from annotation. */
  variant?: string;
  /** A note for a file that could be read in another way. It says which reading was chosen, and how to change it. */
  doubt?: string;
  /** Like `Sentence.extras`, for every sentence in this format. */
  extras: readonly string[];
  read: BlockReader<readonly Sentence[]>;
  write: (sentence: Pick<Sentence, 'words' | 'tags'> & { tree?: Tree }) => string;
  /** The separator between a word and its tag, in a format with inline tags. */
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
