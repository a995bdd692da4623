import type { TextTest } from './text-test';

/**
 * One condition that a pattern puts on a node or a token, such as `NP` or `tag="N.*"`. Terms are used to explain an
 * empty result.
 */
export interface QueryTerm {
  /** `label` for a node of a tree, and otherwise a token's attribute, such as `word`. */
  attribute: string;
  /** The text without its quotation marks or slashes, or the text of each alternative. */
  values: string[];
  /** How the values are read. A `category` is a label after `@`, and in a `shorthand` only `*` is special. */
  syntax: 'literal' | 'category' | 'regex' | 'shorthand';
  test: TextTest;
  isNegated?: boolean;
  /**
   * A search sets this if it met the regular expression's literal text, such as `PRP$`, and the expression did not
   * match it.
   */
  missesItself?: boolean;
}
