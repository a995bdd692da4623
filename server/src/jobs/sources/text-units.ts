import { isBlank, type Lines } from '../../formats/lines';

/** The first and last line of each stretch of plain text that no sentence leaves: a line, or if it is wrapped a paragraph. */
export function* textUnits(lines: Lines, isWrapped = false): Generator<[first: number, last: number]> {
  for (let first = 0, last = 0; last < lines.length; last++) {
    if (isWrapped && !isBlank(lines[last]) && !isBlank(lines[last + 1] ?? '')) continue;
    yield [first, last];
    first = last + 1;
  }
}
