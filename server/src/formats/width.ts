type Measure = (text: string) => number;

let measure: Measure | undefined;

/** The columns that a text takes on a terminal. */
export function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Loading it takes a tenth of a command's start.
  return (measure ??= (require('string-width') as { default: Measure }).default)(text);
}
