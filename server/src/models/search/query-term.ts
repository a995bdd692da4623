import type { TextTest } from './text-test';

/** One thing that a pattern asks a node or a token to be, such as `NP` or `tag="N.*"`. An empty result is explained by them. */
export interface QueryTerm {
  /** `label` for a node of a tree, and otherwise a token's attribute, such as `word`. */
  attribute: string;
  /** The text without its quotation marks or slashes, or the text of each alternative. */
  values: string[];
  /** How the values are read. A `category` is a label after `@`, and in a `shorthand` only `*` is special. */
  syntax: 'literal' | 'category' | 'regex' | 'shorthand';
  test: TextTest;
  isNegated?: boolean;
  /** Set by a search that met the very text of the regular expression, such as `PRP$`, which that does not match. */
  missesItself?: boolean;
}
