/** A `part` is the first children of a long phrase, which has the same `label`. A word beside subtrees has a tag without one. */
export interface BaseSymbol {
  role: 'none' | 'start' | 'phrase' | 'part' | 'tag';
  label: string | null;
}

/** The left child of a rule that has one child. It has one state, so that such rules need no code of their own. */
export const NONE = 0;
/** Stands above each tree, and is never split. */
export const START = 1;

/** A whole chain of single children is one rule, with the labels between its ends in `via`. So no span has two. */
export interface BaseRule {
  parent: number;
  left: number;
  right: number;
  via: string[];
}

export interface WordEntry {
  word: string;
  tag: number;
}

/** A binarised treebank's symbols, rules and words, before any symbol is split. Tags come after all other symbols. */
export interface Skeleton {
  symbols: BaseSymbol[];
  rules: BaseRule[];
  entries: WordEntry[];
}

/** What a tree shows for this symbol. */
export function shownLabel({ role, label }: BaseSymbol): string | null {
  return role === 'part' ? null : label;
}

export function firstTag({ symbols }: Skeleton): number {
  return symbols.findIndex(({ role }) => role === 'tag');
}
