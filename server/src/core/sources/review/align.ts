import { sharedEnds } from '../../util/shared-ends';

/** The limit on the table's size. A larger one would delay typing, so only the shared start and end are aligned. */
const MAX_CELLS = 1e6;

/** Aligns by a longest common subsequence. Each item of `after` gets its index in `before`, or -1 if it is new. */
export function align<Item>(before: ArrayLike<Item>, after: ArrayLike<Item>): number[] {
  const { head, tail } = sharedEnds(before, after);
  const [rows, columns] = [before.length - head - tail, after.length - head - tail];
  const sources = Array.from(after, (_, at) => (at < head ? at : at >= head + columns ? at + rows - columns : -1));
  if (rows * columns > MAX_CELLS) return sources;
  const width = columns + 1;
  const lengths = new Uint16Array((rows + 1) * width);
  for (let row = rows - 1; row >= 0; row--) {
    for (let column = columns - 1; column >= 0; column--) {
      const cell = row * width + column;
      lengths[cell] =
        before[head + row] === after[head + column]
          ? lengths[cell + width + 1] + 1
          : Math.max(lengths[cell + width], lengths[cell + 1]);
    }
  }
  for (let row = 0, column = 0; row < rows && column < columns;) {
    if (before[head + row] === after[head + column]) sources[head + column++] = head + row++;
    else if (lengths[(row + 1) * width + column] >= lengths[row * width + column + 1]) row++;
    else column++;
  }
  return sources;
}

/**
 * Extends an alignment: a run of new items is aligned with an equally long run that it replaced, as after a respelling.
 */
export function withReplacements(sources: readonly number[], lengthBefore: number): number[] {
  const filled = [...sources];
  for (let start = 0, end = 0; start < sources.length; start = ++end) {
    while (sources[end] === -1) end++;
    const from = start === 0 ? 0 : sources[start - 1] + 1;
    if ((sources[end] ?? lengthBefore) - from !== end - start) continue;
    for (let at = start; at < end; at++) filled[at] = from + at - start;
  }
  return filled;
}
