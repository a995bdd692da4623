type Measure = (text: string) => number;

/**
 * Characters that are one column wide: most Latin, Greek and Cyrillic, and those that our tables are drawn with. The
 * library takes far longer to measure them.
 */
const ONE_COLUMN_EACH = /^[ -~·«»■\u00c0-\u02ff\u0370-\u0482\u2010-\u2027]*$/;

let measure: Measure | undefined;

/** The columns that a text takes on a terminal. */
export function widthOf(text: string): number {
  if (ONE_COLUMN_EACH.test(text)) return text.length;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Loading it takes a tenth of a command's start.
  return (measure ??= (require('string-width') as { default: Measure }).default)(text);
}
