import type { FormatName } from '../../protocol/request-parts';
import type { Range } from '../../protocol/text';
import type { Column, ColumnKey, Layer, Sentence, TaggedSentence } from '../corpus/sentence';
import type { GivenBracket, Tree } from '../corpus/tree';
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

/**
 * A sentence as a reader gives it, with its positions in the text. Most work needs only words, tags, contractions and
 * trees, so a reader leaves the other layers to `withAllLayers`.
 */
export interface LocatedSentence extends Sentence {
  range: Range;
  tree?: LocatedTree;
  /** Computes the tag slot of each word. A word whose siblings are subtrees has none. */
  slots?: () => (TagSlot | undefined)[];
  /** Computes the other layers. It shares the reader's rows with `slots`, so it keeps no more of them alive. */
  moreLayers?: () => Omit<Sentence, 'words' | 'tags' | 'tree'>;
  /** What the reader passed over in this sentence, besides the `layers` of its format. */
  skipped?: readonly Layer[];
}

/** A sentence for a model to annotate. Its tags are those that the user has given. */
export interface Words extends Pick<Sentence, 'words'>, Partial<Pick<Sentence, 'tags'>> {
  /** Constituents that the user has given. No two cross, and of two over the same words the outer comes first. */
  brackets?: GivenBracket[];
  /** The tags that `explain` must keep. It only displays `tags`. */
  pins?: Column;
}

export type CorpusBlock = Block<readonly LocatedSentence[]>;

/** A format whose files hold sentences, in one of its layouts. */
export interface CorpusFormat {
  name: Exclude<FormatName, 'pcfg' | 'hmm' | 'arpa' | 'text'>;
  /** A description for the user. Two formats with the same description and `variant` read a file in the same way. */
  description: string;
  /** A detail of the layout that only helps to tell pasted text from annotation. */
  variant?: string;
  /** A note for a file that could be read in another way. It says which reading was chosen, and how to change it. */
  doubt?: string;
  /** The layers that files in this format are made to hold, besides words and tags. */
  layers: readonly Layer[];
  /** In a format with columns: the one that the tags are read from, and all that the “column” option can name. */
  tagColumn?: ColumnKey;
  tagColumns?: readonly ColumnKey[];
  read: BlockReader<readonly LocatedSentence[]>;
  write: (sentence: Sentence) => string;
  /** The separator between a word and its tag, in a format with inline tags. */
  separator?: string;
  /** What stands between two written sentences. */
  gap: string;
}

export const NO_SENTENCES: readonly LocatedSentence[] = [];

export function emptyBlock(line: number, lineCount = 1): CorpusBlock {
  return { line, lineCount, content: NO_SENTENCES, problems: NO_PROBLEMS };
}

/** Returns the sentence with the layers that its reader left for later, except `spans`, which depend on the whole file. */
export function withAllLayers<S extends Pick<LocatedSentence, 'moreLayers'>>(sentence: S): S {
  // With object spread, V8 moves these short-lived copies to the old heap, and a search takes a sixth more memory.
  return sentence.moreLayers ? Object.assign({}, sentence, sentence.moreLayers(), { moreLayers: undefined }) : sentence;
}

export function isFullyTagged<S extends Sentence>(sentence: S): sentence is S & TaggedSentence {
  return sentence.words.length > 0 && !sentence.tags.includes(null);
}
