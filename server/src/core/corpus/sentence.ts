import type { Contraction } from '../text/contractions';
import type { LabelledSpan } from './spans';
import type { Tree } from './tree';

/** One value for each word of a sentence, or `null` where the word has none. */
export type Column = (string | null)[];

/** The columns that have a name. They are those of CoNLL-U, where `deps` is the enhanced graph. */
export type ColumnName = 'lemma' | 'upos' | 'xpos' | 'feats' | 'deps' | 'misc';

/** A column's name, or in a file of unnamed columns its number, counted from 1. */
export type ColumnKey = ColumnName | `${number}`;

/** The basic dependency tree. In “Owls hunt”, the heads are `[2, 0]` and the relations `['nsubj', 'root']`. */
export interface Dependencies {
  /** The number of each word's head, counted from 1 as in CoNLL-U. The root has 0, and an unattached word `null`. */
  heads: (number | null)[];
  relations: Column;
}

/** A node of the enhanced graph that is no word of the sentence, such as a verb that is left out. */
export interface EmptyNode {
  /** The id `8.1` is that of the first empty node after word 8. */
  id: string;
  word: string;
  columns: Partial<Record<ColumnName, string>>;
}

/** A sentence with its layers of annotation. A layer or a column without any value is absent. */
export interface Sentence {
  words: string[];
  /** The tag column in use. */
  tags: Column;
  /** The sentence is unannotated text. Its `words` are only split at spaces. */
  isRaw?: boolean;
  /** The columns of a file that has more than words and tags. The column in use is among them. */
  columns?: Partial<Record<ColumnKey, Column>>;
  tree?: Tree;
  dependencies?: Dependencies;
  /** The spans that tags such as `B-PER` mark. */
  spans?: LabelledSpan[];
  contractions?: readonly Contraction[];
  emptyNodes?: EmptyNode[];
  /** The comment lines as they are written, with their `#`. */
  comments?: string[];
  /** The id, from a comment or from a tree's `ID` node. */
  id?: string;
  /** The text before it was split into words, from a comment. */
  text?: string;
}

/** A sentence in which every word has a tag. */
export interface TaggedSentence extends Sentence {
  tags: string[];
}

/** Annotation that the readers recognise and pass over, so a `Sentence` does not hold it. */
export type SkippedLayer = 'alternativeTags' | 'compounds' | 'chunks' | 'sentenceMarkup' | 'markup';

/**
 * A kind of annotation. A new field of `Sentence` is a new layer, so the compiler asks for it in every table of type
 * `Record<Layer, …>`. The id and the text are no layers of their own, since they are parts of others.
 */
export type Layer =
  | Exclude<keyof Sentence, 'isRaw' | 'columns' | 'id' | 'text'>
  | ColumnName
  | 'numberedColumns'
  | SkippedLayer;
