import type { Contraction } from '../text/contractions';
import type { LabelledSpan } from './spans';
import type { Tree } from './tree';

/** One value for each word of a sentence, or `null` where the word has none. */
export type Column = (string | null)[];

/** The columns that have a name. They are those of CoNLL-U, where `deps` is the enhanced graph. */
export type ColumnName = 'lemma' | 'upos' | 'xpos' | 'feats' | 'deps' | 'misc';

/** A kind of annotation. A model needs some layers to learn from, and assigns others. */
export type Layer = 'words' | 'tags' | ColumnName | 'tree' | 'dependencies' | 'spans';

/** The basic dependency tree. In “Owls hunt”, the heads are `[2, 0]` and the relations `['nsubj', 'root']`. */
export interface Dependencies {
  /** The number of each word's head, counted from 1 as in CoNLL-U. The root has 0, and an unattached word `null`. */
  heads: (number | null)[];
  relations: Column;
}

/** A sentence with its layers of annotation. */
export interface Sentence {
  words: string[];
  /** The tag column in use. */
  tags: Column;
  /** The sentence is unannotated text. Its `words` are only split at spaces. */
  isRaw?: boolean;
  columns?: Partial<Record<ColumnName, Column>>;
  tree?: Tree;
  dependencies?: Dependencies;
  spans?: LabelledSpan[];
  contractions?: readonly Contraction[];
  id?: string;
  text?: string;
}
