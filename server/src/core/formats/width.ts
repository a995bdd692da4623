import { runtime } from '#runtime';

/**
 * Characters that are one column wide: most Latin, Greek and Cyrillic, and those that our tables are drawn with. The
 * library takes far longer to measure them.
 */
const ONE_COLUMN_EACH = /^[ -~·«»■\u00c0-\u02ff\u0370-\u0482\u2010-\u2027]*$/;

/** The columns that a text takes on a terminal. */
export function widthOf(text: string): number {
  return ONE_COLUMN_EACH.test(text) ? text.length : runtime.stringWidth(text);
}
