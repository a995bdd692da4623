/**
 * An unsplit symbol. A `part` stands for the first children of a long phrase, and has that phrase's `label`. A word
 * that stands beside subtrees has a tag without a label.
 */
export interface BaseSymbol {
  role: 'none' | 'start' | 'phrase' | 'part' | 'tag';
  label: string | null;
}

/** The dummy left child of a unary rule. It has one state, so that unary rules need no separate code. */
export const NONE = 0;
/** The symbol above each tree. It is never split. */
export const START = 1;

/** An unsplit rule. A whole unary chain is one rule, with its inner labels in `via`, so no span has two unary rules. */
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

/** Returns the label that a tree shows for this symbol, or `null` if the symbol is hidden. */
export function shownLabel({ role, label }: BaseSymbol): string | null {
  return role === 'part' ? null : label;
}

export function firstTag({ symbols }: Skeleton): number {
  return symbols.findIndex(({ role }) => role === 'tag');
}
